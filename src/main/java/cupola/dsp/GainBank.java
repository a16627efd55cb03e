package cupola.dsp;

import java.util.Arrays;

/**
 * Pans and mixes moving point sources by a power of their distance, a batch at a time. It keeps each one's gains from
 * block to block, between {@link #enter} and {@link #leave}. Audio thread.
 */
public final class GainBank {
    public static final int BATCH = MatrixMixer.BATCH;
    private final float[] speakers;
    private final int speakerCount;
    /** For each vector of sources, each speaker's gains times their levels. */
    private final float[] endGains;

    private final float[] values;
    private final float[] panel;
    private final float[] places = new float[4 * BATCH];
    private final float[] power = new float[Simd.LANES];
    private final int[] starts = new int[BATCH];
    /** A bit for each row that waits. */
    private int usedRows;

    /** {@code speakers} has x, y, z and weight for each in turn. */
    public GainBank(int sources, float[] speakers) {
        this.speakers = speakers;
        speakerCount = speakers.length / 4;
        endGains = Simd.aligned(Simd.padded(sources) * speakerCount);
        values = Simd.aligned(Simd.LANES * speakerCount);
        panel = MatrixMixer.newPanel(speakerCount);
    }

    public void enter(int source, float[] gains, float level) {
        for (int i = 0; i < speakerCount; i++) {
            endGains[endGainsIndex(source) + i * Simd.LANES] = gains[i] * level;
        }
    }

    /** Gives back its gains; the level is its last one. */
    public void leave(int source, float[] gains, float level) {
        for (int i = 0; i < speakerCount; i++) {
            gains[i] = endGains[endGainsIndex(source) + i * Simd.LANES] / level;
        }
    }

    /** A source of the present batch, whose row starts {@code at}, with its place and level at the block's end. */
    public void add(int source, int at, float x, float y, float z, float level) {
        int row = source & (BATCH - 1);
        places[row] = x;
        places[BATCH + row] = y;
        places[2 * BATCH + row] = z;
        places[3 * BATCH + row] = level;
        starts[row] = at;
        usedRows |= 1 << row;
    }

    /** Mixes the batch that starts with a source. The gains are (offset + sqrt(distance² + blur²)) ^ exponent. */
    public void mix(
            int batch,
            float blur,
            float offset,
            float exponent,
            boolean normalised,
            float[] signals,
            MatrixMixer into) {
        for (int lane = 0; lane < BATCH; lane += Simd.LANES) {
            if ((usedRows >>> lane & ((1 << Simd.LANES) - 1)) != 0) {
                BankKernel.distances(places, lane, speakers, blur, offset, values);
                BankKernel.logarithms(speakerCount, values);
                BankKernel.powers(speakers, exponent, values, power);
                if (!normalised) {
                    Arrays.fill(power, 1);
                }
                BankKernel.slopes(
                        values,
                        places,
                        lane,
                        power,
                        speakerCount,
                        into.share(),
                        endGains,
                        endGainsIndex(batch + lane),
                        panel);
            }
        }
        into.multiply(signals, starts, closeGaps(), panel);
        usedRows = 0;
    }

    /** Moves the last rows into the unused ones before them, and tells how many there are. */
    private int closeGaps() {
        int rows = Integer.bitCount(usedRows);
        for (int gap = Integer.numberOfTrailingZeros(~usedRows);
                gap < rows;
                gap = Integer.numberOfTrailingZeros(~usedRows)) {
            int last = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(usedRows);
            starts[gap] = starts[last];
            for (int at = Simd.START; at < Simd.START + 2 * BATCH * speakerCount; at += BATCH) {
                panel[at + gap] = panel[at + last];
            }
            usedRows ^= 1 << gap | 1 << last;
        }
        return rows;
    }

    private int endGainsIndex(int source) {
        return Simd.START + source / Simd.LANES * Simd.LANES * speakerCount + source % Simd.LANES;
    }
}
