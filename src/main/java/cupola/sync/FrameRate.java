package cupola.sync;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The frame rates of SMPTE timecode, with the arithmetic between labels and frame numbers. Frames are numbered from
 * midnight. A label travels as one int, with a byte each for the hours, minutes, seconds and frames, so that the audio
 * thread can use it without allocating.
 */
public enum FrameRate {
    FPS_23_976("23.976", 24, true),
    FPS_24("24", 24, false),
    FPS_25("25", 25, false),
    FPS_29_97("29.97", 30, true),
    /** Drop-frame skips the labels 00 and 01 in nine minutes out of ten, which keeps it close to the clock. */
    FPS_29_97_DROP("29.97df", 30, true),
    FPS_30("30", 30, false);

    private static final int DROP_MINUTE = 1798;
    private static final int DROP_TEN_MINUTES = 17_982;

    private final String title;
    private final int labels;
    private final double perSecond;

    FrameRate(String title, int labels, boolean pulledDown) {
        this.title = title;
        this.labels = labels;
        perSecond = pulledDown ? labels * 1000.0 / 1001 : labels;
    }

    /** Returns the rate with a title such as "29.97df", in any letter case. */
    public static Optional<FrameRate> titled(String text) {
        return Stream.of(values())
                .filter(rate -> rate.title.equalsIgnoreCase(text.strip()))
                .findFirst();
    }

    /** Returns all the titles, as a list for people to read. */
    public static String titles() {
        return Stream.of(values()).map(FrameRate::title).collect(Collectors.joining(", "));
    }

    public String title() {
        return title;
    }

    /** Returns how many frame labels a second has: 24, 25 or 30. */
    public int labels() {
        return labels;
    }

    public double perSecond() {
        return perSecond;
    }

    public boolean isDropFrame() {
        return this == FPS_29_97_DROP;
    }

    /** Returns true if another rate has the same labels, so that nothing in the code tells the two apart. */
    public boolean countsAs(FrameRate other) {
        return labels == other.labels && isDropFrame() == other.isDropFrame();
    }

    /** Returns the real seconds after which the labels begin again at 00:00:00:00. */
    public double secondsPerDay() {
        return framesPerDay() / perSecond;
    }

    /** Returns the number of the frame with a label. A label that drop-frame skips counts as the next one. */
    public int frameOf(int label) {
        int minutes = 60 * (label >> 24) + (label >> 16 & 0xFF);
        int seconds = label >> 8 & 0xFF;
        int frames = label & 0xFF;
        if (!isDropFrame()) {
            return labels * (60 * minutes + seconds) + frames;
        }
        int kept = seconds == 0 && minutes % 10 != 0 ? Math.max(2, frames) : frames;
        return labels * (60 * minutes + seconds) + kept - 2 * (minutes - minutes / 10);
    }

    /** Returns the label of a frame. Numbers before or after the day wrap round. */
    public int labelOf(long frame) {
        int number = Math.floorMod(frame, framesPerDay());
        if (isDropFrame()) {
            number += 18 * (number / DROP_TEN_MINUTES) + 2 * (Math.max(0, number % DROP_TEN_MINUTES - 2) / DROP_MINUTE);
        }
        int seconds = number / labels;
        return label(seconds / 3600, seconds / 60 % 60, seconds % 60, number % labels);
    }

    /** Returns true if a label is one that this rate counts through. */
    public boolean has(int label) {
        return labelOf(frameOf(label)) == label;
    }

    static int label(int hours, int minutes, int seconds, int frames) {
        return hours << 24 | minutes << 16 | seconds << 8 | frames;
    }

    private int framesPerDay() {
        return isDropFrame() ? 24 * 6 * DROP_TEN_MINUTES : 24 * 3600 * labels;
    }
}
