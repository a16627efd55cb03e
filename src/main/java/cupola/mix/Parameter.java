package cupola.mix;

import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.Spatializer;
import cupola.report.Words;
import java.util.Arrays;
import java.util.List;

/**
 * The parameters of the whole mix that can change during playback. Each is declared only here: its control in the
 * window, its command-line flag and its OSC address are all derived from the constant.
 *
 * <p>A {@link Mix} holds every value as a double. A switch is 0 or 1, and a choice is an index into {@link #choices}.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum Parameter {
    GAIN_DB("Master", "Master gain", new Range("dB", Decibels.OFF, 12, Decibels.of(0.5), -60, 12)),
    SPATIALIZER("Panner", "How sources are panned", Spatializer.values(), Spatializer.DBAP),
    FOCUS("Focus", "How tightly a source gathers on its nearest speakers", new Range("", 0.1, 5, 1.5)),
    SPEAKER_MIX("Speakers", "Trim of the main speakers", new Range("dB", -60, 12, 0, -10, 10)),
    SUB_MIX("Subs", "Trim of the LFE", new Range("dB", -60, 12, 0, -10, 10)),
    BLUR("Blur", "Spatial blur of the classic law", new Range("m", 0.01, 5, 0.2, 0.01, 2)),
    DBAP_LAW("Law", "How gain falls with distance", DbapLaw.values(), DbapLaw.CONSTANT_POWER),
    ELEVATION_MODE("Elevation", "How heights are fitted to the layout", ElevationMode.values(), ElevationMode.NATURAL),
    HULL_PROJECTION(
            "Project onto the hull", "Let DBAP pan a source outside the speakers from the nearest point on them"),
    LBAP_DISPERSION(
            "Dispersion",
            "How far toward a pole LBAP starts to share a source with the whole ring",
            new Range("", 0, 1, 0.5)),
    AMBISONIC_ORDER(
            "Order",
            "The order of the Ambisonic panner",
            Kind.CHOICE,
            new Range("", 0, 7, 0),
            List.of("auto", "1", "2", "3", "4", "5", "6", "7")),
    FIELD_YAW("Yaw", "Turn Ambisonic tracks to the left", new Range("°", -180, 180, 0)),
    FIELD_PITCH("Pitch", "Raise the front of Ambisonic tracks", new Range("°", -180, 180, 0)),
    FIELD_ROLL("Roll", "Raise the left of Ambisonic tracks", new Range("°", -180, 180, 0)),
    AUTO_COMPENSATION("Auto-compensation", "Keep a front source at unit power under the legacy law"),
    LFE_TO_MAINS("LFE to mains", "Spread the LFE over the main speakers when the layout has no subwoofer"),
    BASS_MANAGEMENT("Bass", "Send the mains' bass to the subwoofers", BassMode.values(), BassMode.OFF),
    CROSSOVER("Crossover", "Frequency of the bass management", new Range("Hz", 40, 200, 80)),
    SEAT_X("Right", "How far right of the centre the listener sits", new Range("m", -100, 100, 0, -10, 10)),
    SEAT_Y("Front", "How far in front of the centre the listener sits", new Range("m", -100, 100, 0, -10, 10)),
    SEAT_Z("Up", "How far above the centre the listener's ears are", new Range("m", -100, 100, 0, -5, 5)),
    // The parameters from here on affect only monitoring. isMonitoring() relies on this order.
    ALLOW_THINNING("Thin out under overload", "Let an overloaded engine use fewer speakers and drop quiet sources"),
    FOLLOW_JACK("Follow JACK transport", "Play, stop and seek with JACK's transport"),
    FOLLOW_TIMECODE("Follow timecode", "Play, stop and seek with the room's LTC input or with MTC"),
    MUTE_ALL("Mute all", "Silence every output"),
    DIM("Dim", "Lower every output by 20 dB"),
    EXCLUSIVE_SOLO("Exclusive solo", "Let a solo clear the others"),
    HEAD_YAW("Yaw", "Turn the binaural listener's head to the left", new Range("°", -180, 180, 0)),
    HEAD_PITCH("Pitch", "Tilt the head up", new Range("°", -180, 180, 0, -90, 90)),
    HEAD_ROLL("Roll", "Lean the head to the right", new Range("°", -180, 180, 0, -90, 90));

    /** The type of a parameter's value, which decides what control it gets. */
    public enum Kind {
        NUMBER,
        SWITCH,
        CHOICE
    }

    private final String label;
    private final String description;
    private final Kind kind;
    private final Range range;
    private final List<String> choices;

    Parameter(String label, String description, Range range) {
        this(label, description, Kind.NUMBER, range, List.of());
    }

    Parameter(String label, String description) {
        this(label, description, Kind.SWITCH, new Range("", 0, 1, 0), List.of());
    }

    Parameter(String label, String description, Enum<?>[] choices, Enum<?> initial) {
        this(
                label,
                description,
                Kind.CHOICE,
                new Range("", 0, choices.length - 1, initial.ordinal()),
                Arrays.stream(choices).map(Words::of).toList());
    }

    Parameter(String label, String description, Kind kind, Range range, List<String> choices) {
        this.label = label;
        this.description = description;
        this.kind = kind;
        this.range = range;
        this.choices = choices;
    }

    /** Returns the parameter's name in flags and OSC addresses, such as {@code speaker-mix}. */
    public String key() {
        return Words.of(this);
    }

    /** Returns true if the parameter affects only monitoring, so that snapshots and projects leave it out. */
    public boolean isMonitoring() {
        return compareTo(ALLOW_THINNING) >= 0;
    }

    /** Returns true for the seat's coordinates. Projects keep them, but snapshots do not, and they share one flag. */
    public boolean isSeat() {
        return this == SEAT_X || this == SEAT_Y || this == SEAT_Z;
    }

    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    public Kind kind() {
        return kind;
    }

    public Range range() {
        return range;
    }

    /** Returns the names of a choice's values, or an empty list for a number or a switch. */
    public List<String> choices() {
        return choices;
    }

    /** Returns the nearest valid value: within the range, and a whole number for a switch or a choice. */
    public double clamp(double value) {
        return kind == Kind.NUMBER ? range.clamp(value) : Math.floor(range.clamp(value) + 0.5);
    }

    /** Returns a value as it is written in a command-line flag. */
    public String text(double value) {
        return kind == Kind.CHOICE ? choices.get((int) value) : Words.number(value);
    }
}
