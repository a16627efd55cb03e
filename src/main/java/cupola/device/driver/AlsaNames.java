package cupola.device.driver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Makes lasting ids of the names that ALSA's cards have in PortAudio and Java Sound. */
public final class AlsaNames {
    private static final Pattern CARD_NUMBER = Pattern.compile("(?<=hw:)\\d+(?=,)");

    private AlsaNames() {}

    /**
     * Returns a name with the card's number, as in {@code hw:1,0}, replaced by the card's id, as in {@code hw:MADI,0}.
     * The number depends on the order in which the cards were found. Any other name is returned as it is.
     */
    public static String lasting(String name) {
        return lasting(name, Path.of("/proc/asound"));
    }

    static String lasting(String name, Path cards) {
        return CARD_NUMBER.matcher(name).replaceAll(number -> {
            try {
                return Matcher.quoteReplacement(Files.readString(cards.resolve("card" + number.group(), "id"))
                        .strip());
            } catch (IOException unknown) {
                return number.group();
            }
        });
    }
}
