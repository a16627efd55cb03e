package cupola.engine.relay;

import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.engine.panning.PanRequest;
import cupola.pan.ZoneMask;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Collects each source's signal, level and pan request as they go to the panner, so that nodes can pan them too. It
 * lays them out as {@link RelayFormat} describes, for JACK's ports or for a netjuce {@link SourceFeed}.
 *
 * <p>For each block, call {@link #begin}, {@link #add} for each sounding row, and {@link #finish}. Like the device's
 * own outputs, a block is sent only once the next has been rendered, when its limiter gains are known. It belongs to
 * the audio thread, except for {@link #assign} and {@link #hasDroppedZones}.
 */
public final class Relay {
    /** The block of each port that is being filled. */
    private float[][] ports;

    /** The block before it, which is the one that is sent. */
    private float[][] held;

    private final float[][] sends;
    private final @Nullable SourceFeed feed;
    private volatile int[] assignments = new int[0];
    private int sequence;

    /** How much of this block of the zones' port has been filled. */
    private int zonesLength;

    private volatile boolean droppedZones;

    /**
     * Creates a relay with ports for the cues' voices and for a number of sources.
     *
     * @param sends the device's buffer for each port, or an empty array if it has no such ports
     * @param feed the feed for netjuce nodes, or null
     */
    public Relay(int sources, float[][] sends, @Nullable SourceFeed feed) {
        this.sends = sends;
        this.feed = feed;
        ports = new float[RelayFormat.portCount(RelayFormat.CUE_ROWS + sources)][Simd.BLOCK];
        held = new float[ports.length][Simd.BLOCK];
    }

    /** Returns the ports of the block that was begun last. The plan writes the header and the other fixed ports. */
    public float[][] ports() {
        return ports;
    }

    /** Returns the ports of the block before that, which is sent next. The engine adds the limiter's gains to it. */
    public float[][] heldPorts() {
        return held;
    }

    /**
     * Sets which outputs the nodes are told to play, as pairs of a node's id and its first output, counted from 0. The
     * array must not be changed afterwards. Any thread may call this.
     */
    public void assign(int[] pairs) {
        assignments = pairs;
    }

    /** Returns true once a source has been sent without its excluded zones, because a block had no room for them. */
    public boolean hasDroppedZones() {
        return droppedZones;
    }

    /** Starts a block by clearing every port, which marks every row as silent. */
    public void begin() {
        float[][] free = held;
        held = ports;
        ports = free;
        zonesLength = 0;
        for (float[] port : ports) {
            Arrays.fill(port, 0);
        }
    }

    /** Writes one row's signal, level and pan request. A row that the relay has no ports for is left out. */
    public void add(int index, PanRequest request, SourceBlock sourceBlock) {
        if (RelayFormat.signalPort(index) < ports.length) {
            float[] control = ports[RelayFormat.controlPort(index)];
            int at = RelayFormat.controlOffset(index);
            control[at] = RelayFormat.state(sourceBlock.continues, request, addZones(request.excluded));
            control[at + 1] = sourceBlock.levelFrom;
            control[at + 2] = sourceBlock.levelTo;
            request.write(control, at + RelayFormat.REQUEST_OFFSET);
            System.arraycopy(sourceBlock.samples, sourceBlock.at, ports[RelayFormat.signalPort(index)], 0, Simd.BLOCK);
        }
    }

    /**
     * Returns a mask's index in the zones' port, to which it is added if it is new; or -1 if it is empty or has no
     * room.
     */
    private int addZones(ZoneMask mask) {
        float[] port = ports[RelayFormat.ZONES_PORT];
        for (int at = 0; mask.length() > 0 && at + mask.length() <= port.length; at += mask.length()) {
            if (at == zonesLength) {
                mask.write(port, at);
                zonesLength += mask.length();
            }
            if (mask.isWrittenAt(port, at)) {
                return at;
            }
        }
        if (mask.length() > 0) {
            droppedZones = true;
        }
        return -1;
    }

    /**
     * Ends a block whose header the plan has filled in. It adds the mark, the sequence number and one node's
     * assignment, taking the nodes in turn, and passes the block to the netjuce feed if there is one.
     *
     * @param placed the indices of the sources that netjuce can carry, in the order of its channels
     */
    public void finish(Block block, int[] placed) {
        float[] header = ports[RelayFormat.HEADER_PORT];
        int[] pairs = assignments;
        sequence = (sequence + 1) % RelayFormat.COUNTER_WRAP;
        header[RelayFormat.MARK_AT] = RelayFormat.MARK;
        header[RelayFormat.SEQUENCE] = sequence;
        for (int i = 0; i < 2; i++) {
            header[RelayFormat.ASSIGNMENT + i] = pairs.length == 0 ? -1 : pairs[2 * sequence % pairs.length + i];
        }

        if (feed != null) {
            feed.write(ports, block, placed);
        }
    }

    /** Returns the sequence number of the block that was finished last. */
    public int sequence() {
        return sequence;
    }

    /** Copies frames from the index {@code from} of the held block to the index {@code at} of the device's buffers. */
    public void copyToSends(int from, int at, int frames) {
        for (int port = 0; port < sends.length; port++) {
            System.arraycopy(held[port], from, sends[port], at, frames);
        }
    }
}
