package cupola.osc;

import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCParseException;
import com.illposed.osc.OSCParser;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits an OSC packet, with any nested bundles, into its messages. Time tags are ignored. JavaOSC refuses an address
 * that is a pattern, so the address is read here, and JavaOSC parses only the arguments, behind a dummy address. Only
 * one thread may use a reader.
 */
final class PacketReader {
    private static final int MAX_DEPTH = 16;
    private static final int BUNDLE_HEADER = 16;
    private static final byte[] PLAIN_ADDRESS = {'/', 'x', 0, 0};

    private final OSCParser parser;

    /** One message of a packet. Its address may be a pattern. */
    record Message(String address, List<Object> arguments) {}

    PacketReader(OSCParser parser) {
        this.parser = parser;
    }

    /** Returns a packet's messages in order. A malformed packet may also cause an unchecked exception. */
    List<Message> read(ByteBuffer packet) throws OSCParseException {
        List<Message> messages = new ArrayList<>();
        read(packet, 0, messages);
        return messages;
    }

    private void read(ByteBuffer packet, int depth, List<Message> messages) throws OSCParseException {
        byte[] name = new byte
                [IntStream.range(0, packet.limit())
                        .filter(at -> packet.get(at) == 0)
                        .findFirst()
                        .orElseThrow()];
        packet.get(name);
        String address = new String(name, StandardCharsets.UTF_8);
        if (address.equals("#bundle") && depth < MAX_DEPTH) {
            for (int at = BUNDLE_HEADER; at < packet.limit(); at += Integer.BYTES + packet.getInt(at)) {
                read(packet.slice(at + Integer.BYTES, packet.getInt(at)), depth + 1, messages);
            }
            return;
        }
        packet.position((name.length + 4) & ~3);
        ByteBuffer renamed = ByteBuffer.allocate(PLAIN_ADDRESS.length + packet.remaining())
                .put(PLAIN_ADDRESS)
                .put(packet)
                .flip();
        // JavaOSC gives null for a message with an unknown type.
        if (!address.startsWith("/") || !(parser.convert(renamed) instanceof OSCMessage message)) {
            throw new IllegalArgumentException("not OSC");
        }
        messages.add(new Message(address, message.getArguments()));
    }
}
