package cupola.mix;

import cupola.report.Limits;
import cupola.report.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * A sound file that is triggered over the scene, by hand or at a set time, with its own gain, trim and path. A cue is
 * immutable, and holds only settings; the samples are loaded elsewhere.
 *
 * @param id tells this cue from all others while the program runs. Edits keep it, and files do not store it.
 * @param key the letter or digit that triggers it, or empty
 * @param group the index of its group in {@link Mix#groups}, or -1 for none
 * @param values one value for each {@link Setting}, in their order
 */
public record Cue(long id, String name, Path file, String key, int group, boolean loop, List<Double> values) {
    /** The most cues in a project. */
    public static final int MAX_CUES = 256;
    /** The most voices that play cues at once. Triggering another steals the oldest. */
    public static final int VOICES = 32;
    /** The most voices that play the same clip at once. */
    public static final int VOICES_PER_CLIP = 4;
    /** The size of the arrays of voices: room for every voice, and for as many that fade out after being stolen. */
    public static final int SLOTS = 2 * VOICES;

    public static final int LONGEST_SECONDS = 600;

    private static final AtomicLong LAST_ID = new AtomicLong();

    /**
     * A numeric setting of a cue, with its label and range. The cue's path starts at {@link #AZIMUTH} and
     * {@link #ELEVATION}, and moves by {@link #TURN} and {@link #RISE} over the length of the trimmed clip.
     */
    @SuppressWarnings("ImmutableEnumChecker") // a range is immutable
    public enum Setting {
        GAIN_DB("Gain", ChannelStrip.FADER),
        AZIMUTH("Azimuth", new Range("°", -180, 180, 0)),
        ELEVATION("Elevation", new Range("°", -90, 90, 0)),
        TURN("Turn", new Range("°", -36_000, 36_000, 0, -360, 360)),
        RISE("Rise", new Range("°", -360, 360, 0, -180, 180)),
        TRIM_IN("Trim in", new Range("s", 0, LONGEST_SECONDS, 0, 0, 10)),
        /** The seconds that are cut from the end of the file. */
        TRIM_OUT("Trim out", new Range("s", 0, LONGEST_SECONDS, 0, 0, 10)),
        FADE_IN("Fade in", new Range("s", 0, 60, 0, 0, 5)),
        FADE_OUT("Fade out", new Range("s", 0, 60, 0, 0, 5)),
        /** The time in the piece at which the cue triggers by itself; below 0 for never. */
        AT("At", new Range("s", -1, Limits.SECONDS, -1));

        private final String label;
        private final Range range;

        Setting(String label, Range range) {
            this.label = label;
            this.range = range;
        }

        public String label() {
            return label;
        }

        public Range range() {
            return range;
        }
    }

    /** Returns a new cue, with an id of its own and the default settings. */
    public static Cue of(Path file, String key) {
        return new Cue(
                LAST_ID.incrementAndGet(),
                Words.baseName(file),
                file.toAbsolutePath(),
                key,
                -1,
                false,
                Stream.of(Setting.values()).map(one -> one.range.initial()).toList());
    }

    public double get(Setting setting) {
        return values.get(setting.ordinal());
    }

    /** Returns true if another cue is this one, perhaps before or after an edit. It does not allocate. */
    public boolean isSame(Cue other) {
        return id == other.id;
    }

    public Cue with(Setting setting, double value) {
        return new Cue(
                id,
                name,
                file,
                key,
                group,
                loop,
                Lists.changed(values, setting.ordinal(), _ -> setting.range.clamp(value)));
    }

    public Cue named(String otherName, String otherKey) {
        return new Cue(id, otherName, file, otherKey, group, loop, values);
    }

    public Cue withFileAndLoop(Path other, boolean looped) {
        return new Cue(id, name, other, key, group, looped, values);
    }

    public Cue inGroup(int other) {
        return new Cue(id, name, file, key, other, loop, values);
    }
}
