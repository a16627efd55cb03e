package cupola.net;

import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCParseException;
import com.illposed.osc.OSCParser;
import cupola.report.Words;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits an OSC packet, with any nested bundles, into its messages. Time tags are ignored. A message that cannot be
 * read is returned with its fault, and does not affect the others. A bundle whose sizes do not add up is one fault as a
 * whole, since a part of it is missing.
 *
 * <p>JavaOSC refuses an address that is a pattern, so the address is read here, and JavaOSC parses only the arguments,
 * behind a dummy address. Only one thread may use a reader.
 */
public final class PacketReader {
    private static final int MAX_DEPTH = 16;
    private static final int BUNDLE_HEADER = 16;
    private static final byte[] PLAIN_ADDRESS = {'/', 'x', 0, 0};
    private static final String CUT_SHORT = "its arguments are cut short";

    private final OSCParser parser;

    /**
     * One message of a packet.
     *
     * @param address its address, which may be a pattern; it is empty for bytes that are no message at all
     * @param fault why it cannot be read, or empty if it can
     */
    public record Message(String address, List<Object> arguments, String fault) {}

    public PacketReader(OSCParser parser) {
        this.parser = parser;
    }

    /** Returns the messages in a buffer, from 0 to its limit, in order. */
    public List<Message> read(ByteBuffer packet) {
        return read(packet.slice(0, packet.limit()), 0);
    }

    private List<Message> read(ByteBuffer packet, int depth) {
        String address = textAt(packet, 0);
        int next = afterText(packet, 0);
        if (address.equals("#bundle") && depth < MAX_DEPTH && packet.limit() >= BUNDLE_HEADER) {
            return readBundle(packet, depth);
        } else if (!address.startsWith("/") || next > packet.limit()) {
            return notOsc(packet);
        }
        return List.of(readMessage(address, packet.slice(next, packet.limit() - next)));
    }

    private List<Message> readBundle(ByteBuffer bundle, int depth) {
        List<Message> messages = new ArrayList<>();
        for (int at = BUNDLE_HEADER; at < bundle.limit(); at += Integer.BYTES + bundle.getInt(at)) {
            if (!hasSizedPartAt(bundle, at)) {
                return notOsc(bundle);
            }
            messages.addAll(read(bundle.slice(at + Integer.BYTES, bundle.getInt(at)), depth + 1));
        }
        return messages;
    }

    /** Reads what follows a message's address: its type tags and its arguments. */
    private Message readMessage(String address, ByteBuffer rest) {
        String fault = faultInArguments(rest);
        try {
            if (fault.isEmpty()
                    && parser.convert(ByteBuffer.allocate(PLAIN_ADDRESS.length + rest.limit())
                                    .put(PLAIN_ADDRESS)
                                    .put(rest)
                                    .flip())
                            instanceof OSCMessage message) {
                return new Message(address, message.getArguments(), "");
            }
        } catch (OSCParseException | RuntimeException malformed) {
            // JavaOSC's messages mean nothing to a user, so the general one below is given.
        }
        return new Message(address, List.of(), fault.isEmpty() ? "its arguments cannot be read" : fault);
    }

    /**
     * Returns what is wrong with a message's types and sizes, or an empty string. JavaOSC does not say which type it
     * does not know, and it allocates whatever size a blob claims to have.
     */
    private static String faultInArguments(ByteBuffer rest) {
        String tags = textAt(rest, 0);
        int at = afterText(rest, 0);
        for (int i = 1; tags.startsWith(",") && i < tags.length(); i++) {
            switch (tags.charAt(i)) {
                case 'i', 'f', 'c', 'r', 'm' -> at += Integer.BYTES;
                case 'h', 'd', 't' -> at += Long.BYTES;
                case 's', 'S' -> at = afterText(rest, at);
                case 'b' -> {
                    if (!hasSizedPartAt(rest, at)) {
                        return CUT_SHORT;
                    }
                    at += Integer.BYTES + ((rest.getInt(at) + 3) & ~3);
                }
                case 'T', 'F', 'N', 'I', '[', ']' -> {}
                default -> {
                    return "the type tag " + Words.quote(tags.substring(i, i + 1)) + " is not known";
                }
            }
        }
        return tags.length() > 1 && at > rest.limit() ? CUT_SHORT : "";
    }

    /** Returns true if a buffer has a size at an index, and then at least that many bytes. */
    private static boolean hasSizedPartAt(ByteBuffer bytes, int at) {
        int room = bytes.limit() - at - Integer.BYTES;
        return room >= 0 && bytes.getInt(at) >= 0 && bytes.getInt(at) <= room;
    }

    private static List<Message> notOsc(ByteBuffer bytes) {
        return List.of(new Message("", List.of(), bytes.limit() + " bytes that are not OSC"));
    }

    private static String textAt(ByteBuffer bytes, int at) {
        return StandardCharsets.UTF_8
                .decode(bytes.slice(at, endOfText(bytes, at) - at))
                .toString();
    }

    /** Returns the index after a string and its padding, which is beyond the limit if the string is cut short. */
    private static int afterText(ByteBuffer bytes, int at) {
        return (endOfText(bytes, at) + 4) & ~3;
    }

    private static int endOfText(ByteBuffer bytes, int at) {
        int end = at;
        while (end < bytes.limit() && bytes.get(end) != 0) {
            end++;
        }
        return end;
    }
}
