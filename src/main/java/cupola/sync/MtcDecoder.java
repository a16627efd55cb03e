package cupola.sync;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads MIDI timecode (MTC). Eight quarter-frame messages spell out a label, and from then on each one marks a quarter
 * of a frame. Code that runs backwards is ignored. An instance belongs to one thread and one sender.
 */
public final class MtcDecoder {
    private static final int PIECES = 8;
    private static final List<FrameRate> RATES =
            List.of(FrameRate.FPS_24, FrameRate.FPS_25, FrameRate.FPS_29_97_DROP, FrameRate.FPS_30);

    /** The nibbles that have come so far, with piece 0 lowest. */
    private int nibbles;

    /** The piece that must come next. */
    private int expected;

    /** What the last piece meant, or null until eight have come in turn. */
    private @Nullable MtcReading last;

    /** Takes the data byte of a quarter-frame message, and returns the position if that is known. */
    public @Nullable MtcReading quarterFrame(int data, long nanos) {
        int piece = data >> 4 & 7;
        if (piece != expected) {
            last = null;
            expected = 0;
            if (piece != 0) {
                return null;
            }
        }
        nibbles = (piece == 0 ? 0 : nibbles) | ((data & 0xF) << (4 * piece));
        expected = (piece + 1) % PIECES;
        if (piece == PIECES - 1) {
            // The label was fixed when piece 0 was sent, seven quarters of a frame ago.
            MtcReading whole = located(nibbles >> 24, nibbles >> 16, nibbles >> 8, nibbles, nanos);
            last = whole == null ? null : new MtcReading(whole.rate(), whole.frames() + 1.75, nanos, true);
        } else if (last != null) {
            last = new MtcReading(last.rate(), last.frames() + 0.25, nanos, true);
        }
        return last;
    }

    /** Takes the four time bytes of a full-frame message, and returns the position unless its label is impossible. */
    public @Nullable MtcReading fullFrame(int hoursAndRate, int minutes, int seconds, int frames, long nanos) {
        last = null;
        expected = 0;
        return located(hoursAndRate, minutes, seconds, frames, nanos);
    }

    /** Returns the position in four time bytes, as MTC and MIDI Machine Control write them, or null if it has none. */
    public static @Nullable MtcReading located(int hoursAndRate, int minutes, int seconds, int frames, long nanos) {
        FrameRate rate = RATES.get(hoursAndRate >> 5 & 3);
        int label = FrameRate.label(hoursAndRate & 0x1F, minutes & 0x3F, seconds & 0x3F, frames & 0x1F);
        return rate.has(label) ? new MtcReading(rate, rate.frameOf(label), nanos, false) : null;
    }
}
