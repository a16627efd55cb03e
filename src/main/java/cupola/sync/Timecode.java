package cupola.sync;

import cupola.report.Words;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A timecode label, such as 01:00:00:00. Which moment it names depends on the {@link FrameRate}. */
public record Timecode(int hours, int minutes, int seconds, int frames) {
    public static final Timecode ZERO = new Timecode(0, 0, 0, 0);

    private static final Pattern TEXT = Pattern.compile("([01]?\\d|2[0-3]):([0-5]\\d):([0-5]\\d)[:;.]([0-2]\\d)");

    /** Reads HH:MM:SS:FF. A semicolon or a full stop may stand before the frames, as drop-frame is often written. */
    public static Optional<Timecode> parse(String text) {
        Matcher parts = TEXT.matcher(text.strip());
        return parts.matches()
                ? Optional.of(new Timecode(
                        Integer.parseInt(parts.group(1)),
                        Integer.parseInt(parts.group(2)),
                        Integer.parseInt(parts.group(3)),
                        Integer.parseInt(parts.group(4))))
                : Optional.empty();
    }

    /** Returns the label of the frame that runs at some seconds after midnight. */
    public static Timecode at(double seconds, FrameRate rate) {
        // The allowance keeps a frame's own start from being rounded down into the frame before.
        int label = rate.labelOf((long) Math.floor(seconds * rate.perSecond() + 1e-6));
        return new Timecode(label >> 24, label >> 16 & 0xFF, label >> 8 & 0xFF, label & 0xFF);
    }

    /** Returns the seconds after midnight at which this frame begins. It does not allocate. */
    public double secondsAt(FrameRate rate) {
        return rate.frameOf(packed()) / rate.perSecond();
    }

    /** Returns false if the frames are too high for a rate, or drop-frame skips this label. */
    public boolean existsAt(FrameRate rate) {
        return rate.has(packed());
    }

    /** Returns the label as a display shows it, with a semicolon before the frames if the rate drops some. */
    public String text(FrameRate rate) {
        return Words.format("%02d:%02d:%02d%s%02d", hours, minutes, seconds, rate.isDropFrame() ? ";" : ":", frames);
    }

    @Override
    public String toString() {
        return text(FrameRate.FPS_30);
    }

    private int packed() {
        return FrameRate.label(hours, minutes, seconds, frames);
    }
}
