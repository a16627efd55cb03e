package cupola.osc;

import com.illposed.osc.BufferBytesReceiver;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCPacket;
import com.illposed.osc.OSCSerializeException;
import com.illposed.osc.OSCSerializer;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import cupola.net.PacketReader;
import cupola.net.UdpListener;
import cupola.report.Faults;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A UDP socket that sends and receives OSC. Its listening thread handles each packet as it arrives, so there is no
 * queue that a flood of messages could grow. Any thread may send.
 */
final class OscPort implements AutoCloseable {
    private static final int RECEIVE_BUFFER = 1 << 20;

    private final DatagramChannel channel;
    private final OSCSerializerAndParserBuilder codec = new OSCSerializerAndParserBuilder();
    private final ByteBuffer outgoing = ByteBuffer.allocate(UdpListener.MAX_PACKET);
    private final OSCSerializer serializer = codec.buildSerializer(new BufferBytesReceiver(outgoing));
    private final UdpListener listener;

    /** Opens a socket that is bound to a local address or, if that is null, one that only sends. */
    OscPort(@Nullable InetSocketAddress local) throws IOException {
        channel = openChannel(local);
        listener = new UdpListener(channel);
        try {
            if (local != null) {
                channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER)
                        .bind(local);
            }
        } catch (IOException fault) {
            channel.close();
            throw fault;
        }
    }

    /**
     * Starts the listening thread, which passes each message to the handler and records the outcome in the monitor.
     *
     * @param name the port's name in the monitor
     * @param atomically runs the handling of one packet, so that all the messages of a bundle take effect together
     */
    void listen(String name, Consumer<IncomingMessage> handler, Consumer<Runnable> atomically, OscMonitor monitor) {
        PacketReader reader = new PacketReader(codec.buildParser());
        listener.start("cupola-osc", (packet, sender) -> {
            List<PacketReader.Message> messages = reader.read(packet);
            atomically.accept(() -> messages.forEach(read -> {
                IncomingMessage message = new IncomingMessage(read.address(), read.arguments(), sender, this);
                monitor.handled(name, message, read.fault().isEmpty() ? dispatch(handler, message) : read.fault());
            }));
        });
    }

    /** Sends a packet, and returns true if it left. A failure is not reported, since UDP may drop a packet anyway. */
    synchronized boolean send(InetSocketAddress target, OSCPacket packet) {
        try {
            outgoing.clear();
            serializer.write(packet);
            return channel.send(outgoing.flip(), target) > 0;
        } catch (IOException | OSCSerializeException | IllegalArgumentException fault) {
            return false;
        }
    }

    void send(InetSocketAddress target, String address, Object... arguments) {
        send(target, new OSCMessage(address, List.of(arguments)));
    }

    /** Closes the socket. When this returns, the port can be bound again. */
    @Override
    public void close() {
        listener.close();
    }

    private static DatagramChannel openChannel(@Nullable InetSocketAddress local) throws IOException {
        if (local == null) {
            return DatagramChannel.open();
        }
        return DatagramChannel.open(
                local.getAddress() instanceof Inet4Address
                        ? StandardProtocolFamily.INET
                        : StandardProtocolFamily.INET6);
    }

    /** Passes a message to its handler, and returns why it was rejected, or an empty string. */
    private static String dispatch(Consumer<IncomingMessage> handler, IncomingMessage message) {
        try {
            handler.accept(message);
            return "";
        } catch (IllegalArgumentException refusal) {
            return Objects.requireNonNullElse(refusal.getMessage(), "it is not valid");
        } catch (RuntimeException | Error fault) {
            Faults.report("Handling an OSC message", fault);
            return "an internal fault: " + fault;
        }
    }
}
