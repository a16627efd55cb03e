package cupola.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Mixes one block of many signals to many outputs, with a gain from each signal to each output. It reads the signals
 * where they lie, without copying them. For each block, call {@link #begin}, {@link #add} for each signal, and
 * then {@link #finish} or {@link #finishOnto}. Only the audio thread uses it.
 *
 * <p>A row whose gains are constant in the block is <em>steady</em>, and one whose gains ramp is <em>gliding</em>. The
 * two kinds are batched apart, since steady rows cost less.
 *
 * <p>A mixer can have a <em>send</em>: a second mix of the same signals with the same gains, but each at a level of its
 * own. That about doubles its work.
 */
public final class MatrixMixer {
    /** The number of rows that are multiplied together, few enough to stay in the first-level cache. */
    static final int BATCH = 32;

    /** The length of a cache line, in floats. */
    private static final int CACHE_LINE = 16;

    /** How many cache lines of the next batch are prefetched before each tile. */
    private static final int LINES_AHEAD = Simd.LANES / 2;

    private final int outputs;

    /** The distance in {@link #steadyGains} from one row's gains to the next row's. */
    private final int stride;

    private final int[] steadyStarts = new int[BATCH];
    private final int[] glidingStarts = new int[BATCH];

    /** For each frame, its distance from the block's start, counted in vectors. */
    private final float[] steps = new float[Simd.BLOCK];

    private final float[] steadyGains;

    /** The gliding rows' gain ramps, as a panel that {@link MixKernel} describes. */
    private final float[] glidingGains;

    private final float[] sums;

    /** The array in which all the waiting rows lie. */
    private float[] signals = new float[0];

    private float share;
    private int steadyRows;
    private int glidingRows;
    /** Keeps the JIT from removing the reads that fill the cache. */
    @SuppressWarnings("UnusedVariable")
    private int touched;

    private @Nullable Send send;

    /** Gives a signal's level in the send. */
    public interface SendLevel {
        /** Returns the level for a signal with these gains, at the block's start or end. It must not allocate. */
        float of(float[] gains, boolean atEnd);
    }

    /** The send's own mixer, with scratch space for one signal's gains at the block's start and end. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Send(MatrixMixer mixer, SendLevel level, int firstRow, float[] first, float[] last) {}

    public MatrixMixer(int outputs) {
        this.outputs = outputs;
        int tiled = Math.ceilDiv(outputs, MixKernel.STEADY_OUTPUTS) * MixKernel.STEADY_OUTPUTS;
        stride = Simd.padded(tiled);
        sums = Simd.aligned(tiled * Simd.BLOCK);
        steadyGains = new float[BATCH * stride];
        glidingGains = newPanel(outputs);
        for (int i = 0; i < steps.length; i++) {
            steps[i] = (float) i / Simd.LANES;
        }
    }

    /** Adds a send, whose outputs go to the buses from {@code firstRow} on. Call it before the first block. */
    public void addSend(int firstRow, SendLevel level) {
        send = new Send(new MatrixMixer(outputs), level, firstRow, new float[stride], new float[stride]);
    }

    /** Allocates a panel for one batch's gain ramps, with room for the outputs that pad the last tile. */
    static float[] newPanel(int outputs) {
        return Simd.aligned(2 * BATCH * (outputs + MixKernel.GLIDING_OUTPUTS));
    }

    /** Returns the fraction of the current block, and so of a gain ramp, that one vector of frames covers. */
    float share() {
        return share;
    }

    /** Starts a block with silent outputs. In a short block, the outputs' frames past its length mean nothing. */
    public void begin(int frames) {
        share = (float) Simd.LANES / frames;
        Arrays.fill(sums, Simd.START, Simd.START + outputs * Simd.BLOCK, 0);
        if (send != null) {
            send.mixer.begin(frames);
        }
    }

    /**
     * Adds the row at the index {@code at} of {@code input}, which must stay unchanged until the block is finished. Its
     * gains ramp from {@code first} times {@code from} to {@code last} times {@code to}. Both arrays have a gain for
     * each output, and are {@link Simd#padded} with zeros. The row is steady only if they are the same array and the
     * two levels are equal.
     */
    public void add(float[] input, int at, float from, float to, float[] first, float[] last) {
        queue(input, at, from, to, first, last);
        if (send != null) {
            float atStart = send.level.of(first, false);
            send.mixer.queueIfHeard(input, at, from * atStart, to * send.level.of(last, true), first, last);
        }
    }

    /**
     * Adds a row as {@link #add} does, but takes its level in the send from the gains {@code whole}. It is for parts
     * of one sound, such as the tracks of an Ambisonic field, which must all get the same level.
     */
    public void addPart(float[] input, int at, float from, float to, float[] first, float[] last, float[] whole) {
        queue(input, at, from, to, first, last);
        if (send != null) {
            float atStart = send.level.of(whole, false);
            send.mixer.queueIfHeard(input, at, from * atStart, to * send.level.of(whole, true), first, last);
        }
    }

    private void queueIfHeard(float[] input, int at, float from, float to, float[] first, float[] last) {
        if (from != 0 || to != 0) {
            queue(input, at, from, to, first, last);
        }
    }

    private void queue(float[] input, int at, float from, float to, float[] first, float[] last) {
        if (input != signals || steadyRows == BATCH || glidingRows == BATCH) {
            flush();
            signals = input;
        }
        if (first == last && from == to) {
            MixKernel.levels(first, from, outputs, steadyGains, steadyRows * stride);
            steadyStarts[steadyRows++] = at;
        } else {
            for (int output = 0, slot = Simd.START + glidingRows; output < outputs; output++, slot += 2 * BATCH) {
                float start = first[output] * from;
                glidingGains[slot] = start;
                glidingGains[slot + BATCH] = (last[output] * to - start) * share;
            }
            glidingStarts[glidingRows++] = at;
        }
    }

    /** Ends the block, and overwrites the start of {@code buses} with one row for each output. */
    public void finish(float[] buses) {
        flush();
        System.arraycopy(sums, Simd.START, buses, 0, outputs * Simd.BLOCK);
        if (send != null) {
            send.mixer.flush();
            System.arraycopy(send.mixer.sums, Simd.START, buses, send.firstRow * Simd.BLOCK, outputs * Simd.BLOCK);
        }
    }

    /** Ends the block, and adds each output to its row of {@code buses}. */
    public void finishOnto(float[] buses) {
        addSums(buses, 0);
        if (send != null) {
            send.mixer.addSums(buses, send.firstRow * Simd.BLOCK);
        }
    }

    private void addSums(float[] buses, int at) {
        flush();
        for (int i = 0; i < outputs * Simd.BLOCK; i++) {
            buses[at + i] += sums[Simd.START + i];
        }
    }

    /** Multiplies all the waiting rows into the sums. */
    private void flush() {
        for (int output = 0; output < outputs && steadyRows > 0; output += MixKernel.STEADY_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 2 * Simd.LANES) {
                MixKernel.steady(signals, steadyStarts, steadyRows, steadyGains, stride, sums, output, frame);
            }
        }
        multiplyPanel(signals, glidingStarts, glidingRows, glidingGains);
        steadyRows = 0;
        glidingRows = 0;
    }

    /**
     * Adds a batch of gliding rows to the sums.
     *
     * @param starts the index in {@code input} at which each row's signal starts
     * @param rows how many of the panel's rows are used, from the first on
     */
    void multiply(float[] input, int[] starts, int rows, float[] panel) {
        multiplyPanel(input, starts, rows, panel);
        for (int row = 0; row < rows && send != null; row++) {
            for (int output = 0, slot = Simd.START + row; output < outputs; output++, slot += 2 * BATCH) {
                send.first[output] = panel[slot];
                send.last[output] = panel[slot] + panel[slot + BATCH] * (1 / share);
            }
            float from = send.level.of(send.first, false);
            send.mixer.queueIfHeard(input, starts[row], from, send.level.of(send.last, true), send.first, send.last);
        }
    }

    private void multiplyPanel(float[] input, int[] starts, int rows, float[] panel) {
        if (rows == 0) {
            return;
        }
        // The next batch usually follows this one in memory, so it is read into the cache meanwhile.
        int ahead = starts[rows - 1] + Simd.BLOCK;
        int end = Math.min(input.length, ahead + rows * Simd.BLOCK) - (LINES_AHEAD - 1) * CACHE_LINE;
        int bits = 0;
        for (int output = 0; output < outputs; output += MixKernel.GLIDING_OUTPUTS) {
            for (int frame = 0; frame < Simd.BLOCK; frame += 4 * Simd.LANES) {
                if (ahead < end) {
                    for (int line = 0; line < LINES_AHEAD; line++) {
                        bits |= Float.floatToRawIntBits(input[ahead + line * CACHE_LINE]);
                    }
                    ahead += LINES_AHEAD * CACHE_LINE;
                }
                if (MixKernel.GLIDING_OUTPUTS == 3) {
                    MixKernel.gliding(input, starts, rows, panel, steps, sums, output, frame);
                } else {
                    MixKernel.glidingNarrow(input, starts, rows, panel, steps, sums, output, frame);
                }
            }
        }
        touched = bits;
    }
}
