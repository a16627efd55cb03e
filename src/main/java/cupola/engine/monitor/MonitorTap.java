package cupola.engine.monitor;

import cupola.dsp.LoudnessMeter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.report.Limits;
import java.util.concurrent.atomic.AtomicLong;

/** Carries the monitor mix from the audio thread to one reader. What a slow reader has no room for is left out. */
public final class MonitorTap {
    private static final int FRAMES = 1 << 17;

    /** A long silence is cut short, once it has outlasted every meter's window at any rate. */
    private static final long MAX_SILENT_FRAMES = 4L * Limits.MAX_SAMPLE_RATE;

    private final float[] samples = new float[2 * FRAMES];
    private final AtomicLong written = new AtomicLong();
    private final AtomicLong read = new AtomicLong();

    private long silentFrames = MAX_SILENT_FRAMES;

    /** Audio thread. */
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

    /** Tells whether there was anything. */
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
