package cupola.mix;

import cupola.report.Limits;
import cupola.report.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * A sound file that is fired over the scene.
 *
 * @param key the letter or digit that fires it, or empty
 * @param group its group's place in the mix's list, or -1
 * @param values one for each {@link Setting}
 */
public record Cue(String name, Path file, String key, int group, boolean loop, List<Double> values) {
    public static final int MOST = 256;
    public static final int VOICES = 32;
    public static final int VOICES_PER_CLIP = 4;
    /** Room for every voice and as many that fade out after being stolen. */
    public static final int SLOTS = 2 * VOICES;

    public static final int LONGEST_SECONDS = 600;

    /** A cue's numbers. Its path starts at the azimuth and elevation, and turns and rises over the trimmed clip. */
    @SuppressWarnings("ImmutableEnumChecker") // a range is immutable
    public enum Setting {
        GAIN_DB("Gain", ChannelStrip.FADER),
        AZIMUTH("Azimuth", new Range("°", -180, 180, 0)),
        ELEVATION("Elevation", new Range("°", -90, 90, 0)),
        TURN("Turn", new Range("°", -36_000, 36_000, 0, -360, 360)),
        RISE("Rise", new Range("°", -360, 360, 0, -180, 180)),
        TRIM_IN("Trim in", new Range("s", 0, LONGEST_SECONDS, 0, 0, 10)),
        /** Cut from the end. */
        TRIM_OUT("Trim out", new Range("s", 0, LONGEST_SECONDS, 0, 0, 10)),
        FADE_IN("Fade in", new Range("s", 0, 60, 0, 0, 5)),
        FADE_OUT("Fade out", new Range("s", 0, 60, 0, 0, 5)),
        /** When in the piece it fires by itself; below 0 for never. */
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

    public static Cue of(Path file, String key) {
        return new Cue(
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

    /** Whether another is this cue, perhaps before an edit. No allocation. */
    public boolean isSame(Cue other) {
        return file.equals(other.file) && name.equals(other.name);
    }

    public Cue with(Setting setting, double value) {
        return new Cue(
                name,
                file,
                key,
                group,
                loop,
                Lists.changed(values, setting.ordinal(), _ -> setting.range.clamp(value)));
    }

    public Cue named(String otherName, String otherKey) {
        return new Cue(otherName, file, otherKey, group, loop, values);
    }

    public Cue playing(Path other, boolean looped) {
        return new Cue(name, other, key, group, looped, values);
    }

    public Cue inGroup(int other) {
        return new Cue(name, file, key, other, loop, values);
    }
}
