package cupola.engine.relay;

import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.engine.panning.PanRequest;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes each source as it goes to the panner, for nodes to pan. Audio thread, unless said otherwise. */
public final class Relay {
    /** One block of each port. */
    public final float[][] ports;

    private final float[][] sends;
    private final @Nullable SourceFeed feed;
    private volatile int[] assignments = new int[0];
    private int sequence;

    /** {@code sends} are the device's arrays for the ports, if it has any; {@code feed} is for netjuce, or null. */
    public Relay(int sources, float[][] sends, @Nullable SourceFeed feed) {
        this.sends = sends;
        this.feed = feed;
        ports = new float[RelayFormat.ports(RelayFormat.CUE_ROWS + sources)][Simd.BLOCK];
    }

    /** Pairs of a node's id and its first output, from 0. Any thread. */
    public void assign(int[] pairs) {
        assignments = pairs;
    }

    public void begin() {
        for (float[] port : ports) {
            Arrays.fill(port, 0);
        }
    }

    public void add(int index, PanRequest request, SourceBlock sourceBlock) {
        if (RelayFormat.signalPort(index) < ports.length) {
            float[] control = ports[RelayFormat.orderPort(index)];
            int at = RelayFormat.orderAt(index);
            control[at] = sourceBlock.continues ? 2 : 1;
            control[at + 1] = sourceBlock.from;
            control[at + 2] = sourceBlock.to;
            request.write(control, at + RelayFormat.ROW_HEAD);
            System.arraycopy(sourceBlock.samples, sourceBlock.at, ports[RelayFormat.signalPort(index)], 0, Simd.BLOCK);
        }
    }

    /** Ends a block whose header the plan has filled in. {@code placed} are the sources that netjuce can carry. */
    public void finish(Block block, int[] placed) {
        float[] header = ports[RelayFormat.HEADER];
        int[] pairs = assignments;
        sequence = (sequence + 1) % RelayFormat.WRAP;
        header[RelayFormat.MARK_AT] = RelayFormat.MARK;
        header[RelayFormat.SEQUENCE] = sequence;
        for (int i = 0; i < 2; i++) {
            header[RelayFormat.ASSIGNMENT + i] = pairs.length == 0 ? -1 : pairs[2 * sequence % pairs.length + i];
        }

        if (feed != null) {
            feed.write(ports, block, placed);
        }
    }

    /** Returns the number of the block that was finished last. */
    public int sequence() {
        return sequence;
    }

    /** Copies frames of the block to the device's ports. */
    public void copy(int from, int at, int frames) {
        for (int port = 0; port < sends.length; port++) {
            System.arraycopy(ports[port], from, sends[port], at, frames);
        }
    }
}
