package cupola.engine.relay;

import cupola.dsp.AudioRing;
import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;

/** The sources' signals after their faders and the master, one on each channel of a ring. Audio thread. */
public final class SourceFeed {
    private final AudioRing ring;
    private final float[][] rows;
    private final int rate;
    private volatile long originNanos;

    public SourceFeed(int channels, int rate) {
        this.rate = rate;
        rows = new float[channels][Simd.BLOCK];
        ring = new AudioRing(channels, rate / 2);
    }

    public AudioRing ring() {
        return ring;
    }

    /** The {@link System#nanoTime} of the ring's first frame, as the latest callback makes it seem. Any thread. */
    public long origin() {
        return originNanos;
    }

    /** A callback that began at this time has ended. */
    public void stamp(long nanos) {
        originNanos = nanos - (long) (1e9 * (double) ring.written() / rate);
    }

    /** The channel test goes on the first channel. */
    void write(float[][] ports, Block block, int[] placed) {
        float from = ports[RelayFormat.HEADER][RelayFormat.GAIN];
        float to = ports[RelayFormat.HEADER][RelayFormat.GAIN + 1];
        for (int channel = 0; channel < rows.length; channel++) {
            RowKernel.scale(
                    ports[RelayFormat.TEST],
                    0,
                    channel == 0 ? from : 0,
                    channel == 0 ? to : 0,
                    block.ramp,
                    rows[channel],
                    0);
            int row = channel < placed.length ? RelayFormat.CUE_ROWS + placed[channel] : -1;
            if (row >= 0 && RelayFormat.signalPort(row) < ports.length) {
                float[] control = ports[RelayFormat.orderPort(row)];
                int at = RelayFormat.orderAt(row);
                RowKernel.add(
                        ports[RelayFormat.signalPort(row)],
                        0,
                        from * control[at + 1],
                        to * control[at + 2],
                        block.ramp,
                        rows[channel],
                        0);
            }
            Limiter.limit(rows[channel], 0);
        }
        ring.write(rows, Simd.BLOCK);
    }
}
