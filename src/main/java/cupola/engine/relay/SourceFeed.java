package cupola.engine.relay;

import cupola.dsp.AudioRing;
import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.RowLimiter;
import cupola.dsp.Simd;
import cupola.engine.block.Block;

/**
 * The audio for netjuce nodes: each source's signal after its fader, the master and a limiter that all channels share,
 * on its own channel of a ring buffer. The audio thread writes the ring, and the thread that sends the packets reads
 * it. A block that does not fit in the ring is lost.
 */
public final class SourceFeed {
    private final AudioRing ring;
    private final float[][] rows;
    private final RowLimiter limiter;
    private final int rate;

    /** False until the limiter holds a block. */
    private boolean primed;

    private volatile long originNanos;

    public SourceFeed(int channels, int rate) {
        this.rate = rate;
        rows = new float[channels][Simd.BLOCK];
        limiter = new RowLimiter(channels, rate);
        ring = new AudioRing(channels, rate / 2);
    }

    /** Returns the ring buffer, which holds half a second and may have only one reader. */
    public AudioRing ring() {
        return ring;
    }

    /**
     * Returns the {@link System#nanoTime} of the first frame that was ever written, as estimated from the latest
     * callback. Any thread may call this.
     */
    public long originNanos() {
        return originNanos;
    }

    /**
     * Updates {@link #originNanos} at the end of a callback, given the {@link System#nanoTime} at which the callback
     * began.
     */
    public void updateOrigin(long nanos) {
        originNanos = nanos - (long) (1e9 * (double) ring.written() / rate);
    }

    /**
     * Takes one block from a relay's ports, and writes the block before it to the ring, limited at the header's
     * ceiling. Channel i carries the source {@code placed[i]}, and the channel test is added to the first channel.
     */
    void write(float[][] ports, Block block, int[] placed) {
        float from = ports[RelayFormat.HEADER_PORT][RelayFormat.MASTER_GAIN];
        float to = ports[RelayFormat.HEADER_PORT][RelayFormat.MASTER_GAIN + 1];
        float[] input = limiter.input();
        for (int channel = 0; channel < rows.length; channel++) {
            RowKernel.scale(
                    ports[RelayFormat.TEST_PORT],
                    0,
                    channel == 0 ? from : 0,
                    channel == 0 ? to : 0,
                    block.ramp,
                    input,
                    channel * Simd.BLOCK);
            int row = channel < placed.length ? RelayFormat.CUE_ROWS + placed[channel] : -1;
            if (row >= 0 && RelayFormat.signalPort(row) < ports.length) {
                float[] control = ports[RelayFormat.controlPort(row)];
                int at = RelayFormat.controlOffset(row);
                RowKernel.add(
                        ports[RelayFormat.signalPort(row)],
                        0,
                        from * control[at + 1],
                        to * control[at + 2],
                        block.ramp,
                        input,
                        channel * Simd.BLOCK);
            }
        }
        // Packets hold 16-bit samples, whose rounding must not pass the ceiling either.
        float[] limited =
                limiter.process(Limiter.onStep(ports[RelayFormat.HEADER_PORT][RelayFormat.CEILING], Short.SIZE));
        for (int channel = 0; channel < rows.length; channel++) {
            System.arraycopy(limited, channel * Simd.BLOCK, rows[channel], 0, Simd.BLOCK);
        }
        if (primed) {
            ring.write(rows, Simd.BLOCK);
        }
        primed = true;
    }
}
