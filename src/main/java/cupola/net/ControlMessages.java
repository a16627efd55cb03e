package cupola.net;

import com.illposed.osc.BufferBytesReceiver;
import com.illposed.osc.OSCBundle;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCSerializeException;
import com.illposed.osc.OSCSerializer;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import com.illposed.osc.argument.OSCTimeTag64;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * Encodes and decodes netjuce's control messages, and names their addresses. Each is an OSC message with one value, in
 * a bundle of its own. An instance reuses its buffer, so only one thread may use it at a time.
 */
public final class ControlMessages {
    /** The OSC address that sets the distance between neighbouring speakers, in metres. */
    public static final String SPACING = "/spacing";
    /** The prefix of the OSC address that assigns a module. Its number follows; the value is the node's IP address. */
    public static final String MODULE = "/module/";
    /**
     * The OSC address that picks a speaker to play channel 0 by itself, or -1 for none. Only Cupola's nodes know it,
     * and stock nodes ignore it.
     */
    public static final String IDENTIFY = "/cupola/identify";

    /**
     * The OSC address that says, as 0 or 1, whether channel 0 carries the measurement sawtooth. Only Cupola's nodes
     * know it, and stock nodes ignore it.
     */
    public static final String SYNC_TEST = "/cupola/sync-test";
    /** The number of speakers in the straight row that the protocol assumes. */
    public static final int SPEAKERS = 16;

    /** The number of speakers that one module, or stock node, plays. */
    public static final int PER_MODULE = 2;
    /** The metres behind the row that a source's y of 1 stands for. */
    public static final double DEPTH = 5;
    /** The distance between neighbouring speakers, in metres, that is assumed until one is known. */
    public static final double USUAL_SPACING = 0.2;

    private final OSCSerializerAndParserBuilder codec = new OSCSerializerAndParserBuilder();
    private final ByteBuffer outgoing = ByteBuffer.allocate(StreamFormat.MAX_BYTES);
    private final OSCSerializer serializer = codec.buildSerializer(new BufferBytesReceiver(outgoing));
    private final PacketReader reader = new PacketReader(codec.buildParser());

    /** Returns the OSC address that sets one coordinate, 0 to 1, of a channel's source. {@code axis} is x or y. */
    public static String source(int channel, char axis) {
        return "/source/" + channel + "/" + axis;
    }

    /** Returns the packet for one message. The buffer is reused, so it is valid only until the next call. */
    public ByteBuffer write(String address, Object value) {
        try {
            outgoing.clear();
            serializer.write(new OSCBundle(List.of(new OSCMessage(address, List.of(value))), OSCTimeTag64.IMMEDIATE));
            return outgoing.flip();
        } catch (OSCSerializeException fault) {
            throw new IllegalArgumentException(address, fault);
        }
    }

    /** Passes the address and first value of each message in a packet to a handler. Malformed messages are ignored. */
    public void read(ByteBuffer packet, BiConsumer<String, Object> handler) {
        for (PacketReader.Message message : reader.read(packet)) {
            if (!message.arguments().isEmpty() && message.arguments().getFirst() != null) {
                handler.accept(message.address(), message.arguments().getFirst());
            }
        }
    }
}
