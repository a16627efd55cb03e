package cupola.engine.source;

import cupola.dsp.AudioRing;
import cupola.dsp.Simd;
import cupola.report.Limits;
import java.util.Arrays;

/** Brings a device's inputs onto the control grid, one block late. Audio thread. */
public final class LiveInputs {
    /** A block of each input. */
    final float[][] rows;

    private final AudioRing ring;

    public LiveInputs(int channels) {
        rows = new float[channels][Simd.BLOCK];
        ring = new AudioRing(channels, Limits.MAX_BUFFER + 2 * Simd.BLOCK);
        ring.write(rows, Simd.BLOCK);
    }

    /** Call it before the engine renders as many frames. */
    public void push(float[][] inputs, int frames) {
        ring.write(inputs, frames);
    }

    /** Returns how many samples were not finite, and became silence. */
    int pull(int frames) {
        int faults = 0;
        boolean whole = ring.read(rows, frames);
        for (float[] row : rows) {
            Arrays.fill(row, whole ? frames : 0, Simd.BLOCK, 0);
            for (int i = 0; i < frames; i++) {
                float size = Math.abs(row[i]);
                faults += size < 1e6f ? 0 : 1;
                row[i] = size < 1e6f && size > 1e-18f ? row[i] : 0;
            }
        }
        return faults;
    }
}
