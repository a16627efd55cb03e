package cupola.dsp;

import java.util.Arrays;

/**
 * Pans and mixes moving point sources with gains that are a power of their distance to each speaker, as in DBAP. It
 * works on a batch of sources at a time: {@link #add} each one, and then {@link #mix} the batch. Only the audio
 * thread uses it.
 *
 * <p>It keeps each source's gains from block to block, between {@link #importGains} and {@link #exportGains}. In
 * that time the source must be added in every block, since mixing overwrites the gains of a whole vector of sources.
 */
public final class GainBank {
    /** The number of sources in a batch. Each batch starts with a source whose index is a multiple of this. */
    public static final int BATCH = MatrixMixer.BATCH;

    private final float[] speakers;
    private final int speakerCount;

    /**
     * The gains times the levels at the end of the last block: for each vector of sources, a vector for each speaker.
     */
    private final float[] endGains;

    private final float[] values;

    /** The batch's gain ramps, laid out as {@link MixKernel} describes. */
    private final float[] panel;

    /** The batch's x coordinates, then its y coordinates, z coordinates and levels. */
    private final float[] places = new float[4 * BATCH];

    private final float[] power = new float[Simd.LANES];
    private final int[] starts = new int[BATCH];

    /** A bit for each source of the batch that has been added and is waiting to be mixed. */
    private int usedRows;

    /** Creates a bank for a number of sources. {@code speakers} has x, y, z and weight for each speaker in turn. */
    public GainBank(int sources, float[] speakers) {
        this.speakers = speakers;
        speakerCount = speakers.length / 4;
        endGains = Simd.aligned(Simd.padded(sources) * speakerCount);
        values = Simd.aligned(Simd.LANES * speakerCount);
        panel = MatrixMixer.newPanel(speakerCount);
    }

    /**
     * Takes over a source's speaker gains and level from the end of the last block, for the next block to ramp from.
     */
    public void importGains(int source, float[] gains, float level) {
        for (int i = 0; i < speakerCount; i++) {
            endGains[endGainsIndex(source) + i * Simd.LANES] = gains[i] * level;
        }
    }

    /**
     * Writes a source's latest speaker gains to {@code gains}. They are stored with the level applied, so {@code level}
     * must be the source's last one, and must not be zero.
     */
    public void exportGains(int source, float[] gains, float level) {
        for (int i = 0; i < speakerCount; i++) {
            gains[i] = endGains[endGainsIndex(source) + i * Simd.LANES] / level;
        }
    }

    /**
     * Adds a source to the current batch, with its position in metres and its level at the block's end. Its signal
     * starts at the index {@code at} of the array that {@link #mix} will be given.
     */
    public void add(int source, int at, float x, float y, float z, float level) {
        int row = source & (BATCH - 1);
        places[row] = x;
        places[BATCH + row] = y;
        places[2 * BATCH + row] = z;
        places[3 * BATCH + row] = level;
        starts[row] = at;
        usedRows |= 1 << row;
    }

    /**
     * Mixes the sources that were added, and empties the batch. Each speaker's gain is its weight times (offset +
     * sqrt(distance² + blur²)) ^ exponent.
     *
     * @param batch the index of the batch's first source
     * @param normalised whether each source's gains are scaled to unit power
     * @param into a mixer that has begun the block
     */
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

    /** Moves the last used rows into the unused ones before them, and returns the number of used rows. */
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

    /** Returns the index in {@link #endGains} of a source's gain for the first speaker. */
    private int endGainsIndex(int source) {
        return Simd.START + source / Simd.LANES * Simd.LANES * speakerCount + source % Simd.LANES;
    }
}
