package cupola.engine.monitor;

import cupola.dsp.LoudnessMeter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.report.Limits;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A lock-free ring buffer that carries the monitor mix from the audio thread to one reader, which measures its
 * loudness. If the reader is so slow that the ring fills, further blocks are left out.
 */
public final class MonitorTap {
    private static final int FRAMES = 1 << 17;

    /** Silence is no longer passed on after this many frames, which outlast every meter's window at any sample rate. */
    private static final long MAX_SILENT_FRAMES = 4L * Limits.MAX_SAMPLE_RATE;

    /** The ring, with left and right interleaved. */
    private final float[] samples = new float[2 * FRAMES];

    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    private long silentFrames = MAX_SILENT_FRAMES;

    /** Adds a block, given as a left row followed by a right row. Only the audio thread calls this. */
    public void write(float[] pair, int frames) {
        long at = written.getPlain();
        silentFrames = RowKernel.peak(pair, 0) + RowKernel.peak(pair, Simd.BLOCK) > 0 ? 0 : silentFrames + frames;
        if (silentFrames < MAX_SILENT_FRAMES && at + frames - read.getAcquire() <= FRAMES) {
            for (int i = 0; i < frames; i++) {
                int slot = 2 * (int) ((at + i) & (FRAMES - 1));
                samples[slot] = pair[i];
                samples[slot + 1] = pair[Simd.BLOCK + i];
            }
            written.setRelease(at + frames);
        }
    }

    /** Passes all waiting frames to a meter, and returns true if there were any. Only the one reader calls this. */
    public boolean drain(LoudnessMeter meter) {
        long end = written.getAcquire();
        boolean any = end > read.getPlain();
        for (long at = read.getPlain(); at < end; at++) {
            int slot = 2 * (int) (at & (FRAMES - 1));
            meter.add(samples[slot], samples[slot + 1]);
        }
        read.setRelease(end);
        return any;
    }
}
