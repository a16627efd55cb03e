package cupola.format.plain;

import cupola.scene.Position;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The usual orders of channels, from which the user can choose when the files do not say, or say it wrongly. */
public enum Arrangement {
    RING("ring", "Ring, clockwise", ""),
    RING_FROM_FRONT("ring-front", "Ring, 1 in front", ""),
    PAIRS("pairs", "Ring in pairs", ""),
    LCR("lcr", "L C R", "L C R"),
    FIVE("5.0", "5.0", "L R C Ls Rs"),
    FIVE_ONE("5.1", "5.1", "L R C LFE Ls Rs"),
    FIVE_ONE_FILM("5.1-film", "5.1, film order", "L C R Ls Rs LFE"),
    SEVEN_ONE("7.1", "7.1, sides first", "L R C LFE Lss Rss Lrs Rrs"),
    SEVEN_ONE_WAV("7.1-wav", "7.1, rears first", "L R C LFE Lrs Rrs Lss Rss"),
    SEVEN_ONE_FILM("7.1-film", "7.1, film order", "L C R Lss Rss Lrs Rrs LFE"),
    FIVE_ONE_FOUR("5.1.4", "5.1.4", "L R C LFE Ls Rs Ltf Rtf Ltr Rtr"),
    SEVEN_ONE_TWO("7.1.2", "7.1.2", "L R C LFE Lss Rss Lrs Rrs Lts Rts"),
    SEVEN_ONE_FOUR("7.1.4", "7.1.4", "L R C LFE Lss Rss Lrs Rrs Ltf Rtf Ltr Rtr"),
    NINE_ONE_SIX("9.1.6", "9.1.6", "L R C LFE Lss Rss Lrs Rrs Lw Rw Ltf Rtf Lts Rts Ltr Rtr"),
    AMBIX("ambix", "AmbiX", ""),
    N3D("n3d", "ACN with N3D", ""),
    FUMA("fuma", "FuMa", "");

    /** The Furse-Malham letter of each Ambisonic channel number (ACN). */
    static final String FUMA_LETTERS = "WYZXVTRSUQOMKLNP";

    /** The Furse-Malham channels that a file holds, by its channel count, as the AMB format defines them. */
    static final Map<Integer, String> FUMA_CHANNELS = Map.of(
            3, "WXY",
            4, "WXYZ",
            5, "WXYUV",
            6, "WXYZUV",
            7, "WXYUVPQ",
            8, "WXYZUVPQ",
            9, "WXYZRSTUV",
            11, "WXYZRSTUVPQ",
            16, "WXYZRSTUVKLMNOPQ");

    private final String id;
    private final String title;
    private final String speakers;

    Arrangement(String id, String title, String speakers) {
        this.id = id;
        this.title = title;
        this.speakers = speakers;
    }

    /** Returns the arrangement with an id, in any letter case. */
    public static Optional<Arrangement> withId(String id) {
        return Stream.of(values()).filter(one -> one.id.equalsIgnoreCase(id)).findFirst();
    }

    /** Returns the arrangements that a number of channels can have. */
    public static List<Arrangement> fitting(int channels) {
        return Stream.of(values()).filter(one -> one.fits(channels)).toList();
    }

    /** Returns its name in {@code --format} and in projects. */
    public String id() {
        return id;
    }

    public String title() {
        return title;
    }

    /** A sound field in ACN order may be followed by a stereo pair, which video players lock to the listener's head. */
    public boolean fits(int channels) {
        return switch (this) {
            case RING, RING_FROM_FRONT -> channels > 2;
            case PAIRS -> channels > 2 && channels % 2 == 0;
            case AMBIX, N3D -> isWholeField(channels) || isWholeField(channels - 2);
            case FUMA -> FUMA_CHANNELS.containsKey(channels);
            default -> speakers.split(" ").length == channels;
        };
    }

    /**
     * Returns the role of each of a number of channels, which must fit.
     *
     * @param field the name of the sound field, if the channels are one
     */
    public List<Role> roles(int channels, String field) {
        return speakers.isEmpty()
                ? IntStream.range(0, channels)
                        .mapToObj(channel -> role(channel, channels, field))
                        .toList()
                : SpeakerNames.roles(List.of(speakers.split(" ")));
    }

    /** Returns the Ambisonic normalisation of this arrangement, which must be an Ambisonic one. */
    String normalization() {
        return switch (this) {
            case FUMA -> "FuMa";
            case N3D -> "N3D";
            default -> "SN3D";
        };
    }

    /** Returns true if the channels are all the components up to some order above 0. */
    static boolean isWholeField(int channels) {
        int root = (int) Math.sqrt(channels);
        return root > 1 && root * root == channels;
    }

    private Role role(int channel, int channels, String field) {
        double step = 360.0 / channels;
        return switch (this) {
            case RING -> feedAt(step * (0.5 - channel));
            case RING_FROM_FRONT -> feedAt(-step * channel);
            case PAIRS -> feedAt((channel % 2 == 0 ? step : -step) * (Math.floor(channel / 2.0) + 0.5));
            case FUMA ->
                new Role.Component(
                        field,
                        FUMA_LETTERS.indexOf(
                                FUMA_CHANNELS.getOrDefault(channels, "").charAt(channel)),
                        normalization());
            default ->
                isWholeField(channels) || channel < channels - 2
                        ? new Role.Component(field, channel, normalization())
                        : Role.labelled(List.of("M+030", "M-030").get(channel - channels + 2));
        };
    }

    private static Role feedAt(double azimuth) {
        return new Role.Feed("", Position.polar(azimuth, 0, 1));
    }
}
