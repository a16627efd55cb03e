package cupola.dsp;

/**
 * A delay line that can be read at any number of fractional, moving delays, with Catmull-Rom interpolation. For each
 * block, call {@link #write} once and then {@link #read} for each tap. Only the audio thread uses it.
 */
public final class TappedLine {
    /** The frames that the interpolation adds to every delay. */
    public static final int LATENCY = 1;

    /** The history, stored twice over so that a read never wraps. */
    private final float[] ring;

    private final int size;

    /** The index at which the latest block starts, in the second copy of the history. */
    private int start;

    /** The length of the latest block. */
    private int frames;

    /** Creates a line for delays of up to {@code longest} frames. */
    public TappedLine(int longest) {
        size = longest + 2 * Simd.BLOCK;
        ring = new float[2 * size + 2 * Simd.BLOCK];
        start = size;
    }

    /** Returns the number of frames after which everything that was written has left the line. */
    public int length() {
        return size;
    }

    /** Appends the first {@code count} frames of a row as the latest block. */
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

    /**
     * Writes the latest block to the start of {@code out}, at a delay in frames that moves between {@code from} and
     * {@code to}.
     */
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
