package cupola.workspace.piece;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.scene.Stem;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What is known of a source by which it can be found again after its piece has been exported anew. An id is not enough,
 * since most ids are track numbers. It is immutable.
 *
 * @param name the source's title in its files
 * @param numbered whether the name only counts the tracks, as "Object 3" does on track 3
 * @param sound a checksum of a few stretches of its audio, or empty if those are silent or cannot be read
 */
public record SourceKey(String id, String name, boolean numbered, String sound) {
    /** Where the stretches begin. They are fixed times, so that a longer ending changes none of the earlier ones. */
    private static final double[] SECONDS = {0, 0.7, 3, 11, 37, 113};

    private static final int FRAMES = 256;
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)(\\d{1,4})$");

    /** Returns the key of each source of a scene as its files describe it. It reads a little of each audio file. */
    static List<SourceKey> of(Scene scene) {
        Map<Path, List<String>> sounds = new HashMap<>();
        return scene.sources().stream()
                .map(source -> {
                    Stem stem = source.stem();
                    List<String> channels =
                            stem == null ? List.of() : sounds.computeIfAbsent(stem.file(), SourceKey::soundsOf);
                    int channel = stem == null ? 0 : Math.max(0, stem.channel());
                    boolean numbered = channels.size() > 2 || scene.sources().size() == channels.size();
                    return new SourceKey(
                            source.id(),
                            source.title(),
                            numbered && endsWithNumber(source.name(), channel + 1),
                            channel < channels.size() ? channels.get(channel) : "");
                })
                .toList();
    }

    /** Returns true if the keys have the same audio, and names that differ at most in the channel's role. */
    boolean isSameChannel(SourceKey other) {
        return sound.equals(other.sound) && !Collections.disjoint(namesWithoutRole(), other.namesWithoutRole());
    }

    /** Returns the name without the speaker label that a bed channel's title starts with. */
    String nameWithoutLabel() {
        return Normalizer.normalize(name, Normalizer.Form.NFC).replaceFirst("^\\S+ · ", "");
    }

    /** Returns the name without a speaker label before it, both with and without a component or a number after it. */
    private List<String> namesWithoutRole() {
        String bare = nameWithoutLabel();
        return List.of(bare, bare.replaceFirst(numbered ? " \\d+$" : " (ACN \\d+|[K-Z])$", ""));
    }

    private static boolean endsWithNumber(String name, int number) {
        Matcher digits = LAST_NUMBER.matcher(name);
        return digits.find() && Integer.parseInt(digits.group(1)) == number;
    }

    /** Returns the checksum of each channel of a file, or no checksums if it cannot be read. */
    private static List<String> soundsOf(Path file) {
        try (AudioReader reader = AudioFiles.open(file, new Warnings(""))) {
            float[][] samples = new float[reader.info().channels()][FRAMES];
            long[] sums = new long[samples.length];
            for (double seconds : SECONDS) {
                long first = (long) (seconds * reader.info().sampleRate());
                int count = first < reader.info().frames() ? reader.read(first, FRAMES, samples, 0) : 0;
                for (int channel = 0; channel < sums.length; channel++) {
                    for (int i = 0; i < count; i++) {
                        float sample = samples[channel][i];
                        sums[channel] =
                                sample == 0 ? sums[channel] : 1_000_003 * sums[channel] + Float.floatToIntBits(sample);
                    }
                }
            }
            return Arrays.stream(sums)
                    .mapToObj(sum -> sum == 0 ? "" : Long.toHexString(sum))
                    .toList();
        } catch (IOException unreadable) {
            return List.of();
        }
    }
}
