package cupola.net;

import com.illposed.osc.BufferBytesReceiver;
import com.illposed.osc.OSCBundle;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCPacket;
import com.illposed.osc.OSCParseException;
import com.illposed.osc.OSCParser;
import com.illposed.osc.OSCSerializeException;
import com.illposed.osc.OSCSerializer;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import com.illposed.osc.argument.OSCTimeTag64;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The control messages: OSC, each in a bundle of its own. One thread. */
public final class ControlMessages {
    public static final String SPACING = "/spacing";
    public static final String MODULE = "/module/";
    /** Ours alone; stock nodes ignore them. The speaker that plays channel 0 by itself, or -1; and a switch. */
    public static final String IDENTIFY = "/cupola/identify";

    public static final String SYNC_TEST = "/cupola/sync-test";
    /** The row that the protocol knows: its speakers, its modules' share of them, and metres of depth. */
    public static final int SPEAKERS = 16;

    public static final int PER_MODULE = 2;
    public static final double DEPTH = 5;
    public static final double USUAL_SPACING = 0.2;
    private final OSCSerializerAndParserBuilder codec = new OSCSerializerAndParserBuilder();
    private final ByteBuffer outgoing = ByteBuffer.allocate(StreamFormat.MOST_BYTES);
    private final OSCSerializer serializer = codec.buildSerializer(new BufferBytesReceiver(outgoing));
    private final OSCParser parser = codec.buildParser();

    /** {@code axis} is x or y. */
    public static String source(int channel, char axis) {
        return "/source/" + channel + "/" + axis;
    }

    /** Valid until the next call. */
    public ByteBuffer write(String address, Object value) {
        try {
            outgoing.clear();
            serializer.write(new OSCBundle(List.of(new OSCMessage(address, List.of(value))), OSCTimeTag64.IMMEDIATE));
            return outgoing.flip();
        } catch (OSCSerializeException fault) {
            throw new IllegalArgumentException(address, fault);
        }
    }

    /** Gives the address and the first value of each message; what is malformed is ignored. */
    public void read(ByteBuffer packet, BiConsumer<String, Object> handler) {
        OSCPacket parsed;
        try {
            parsed = parser.convert(packet);
        } catch (OSCParseException | RuntimeException malformed) {
            return;
        }
        dispatch(parsed, handler);
    }

    private static void dispatch(@Nullable OSCPacket packet, BiConsumer<String, Object> handler) {
        if (packet instanceof OSCBundle bundle) {
            bundle.getPackets().forEach(part -> dispatch(part, handler));
        } else if (packet instanceof OSCMessage message
                && !message.getArguments().isEmpty()
                && message.getArguments().getFirst() != null) {
            handler.accept(message.getAddress(), message.getArguments().getFirst());
        }
    }
}
