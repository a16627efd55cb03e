package cupola.dsp;

/** A delay line that is read at any number of fractional, moving delays, by a Catmull-Rom cubic. Audio thread. */
public final class TappedLine {
    /** Frames that the cubic adds to every delay. */
    public static final int LATENCY = 1;
    /** The history twice over, so that a read never wraps. */
    private final float[] ring;

    private final int size;
    /** Where the latest block starts, in the second copy. */
    private int start;

    private int frames;

    /** For delays of up to so many frames. */
    public TappedLine(int longest) {
        size = longest + 2 * Simd.BLOCK;
        ring = new float[2 * size + 2 * Simd.BLOCK];
        start = size;
    }

    /** Frames after which all that was written has passed. */
    public int length() {
        return size;
    }

    public void write(float[] row, int count) {
        start += frames - (start + frames >= 2 * size ? size : 0);
        frames = count;
        for (int i = 0; i < count; i++) {
            ring[start + i] = row[i];
            ring[start + i - size] = row[i];
            if (start + i >= 2 * size) {
                ring[start + i - 2 * size] = row[i];
            }
        }
    }

    /** Writes the latest block at a delay that moves from one number of frames to another. */
    public void read(double from, double to, float[] out) {
        double at = start - LATENCY - from;
        double step = 1 + (from - to) / frames;
        if (!Simd.SSE_ONLY && Math.abs(step - 1) <= TapKernel.FASTEST) {
            TapKernel.read(ring, at, step - 1, out);
            return;
        }
        for (int i = 0; i < frames; i++, at += step) {
            int whole = (int) at;
            float t = (float) (at - whole);
            float a = ring[whole - 1];
            float b = ring[whole];
            float c = ring[whole + 1];
            float d = ring[whole + 2];
            out[i] = CatmullRom.between(a, b, c, d, t);
        }
    }
}
