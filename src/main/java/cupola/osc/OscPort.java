package cupola.osc;

import com.illposed.osc.BufferBytesReceiver;
import com.illposed.osc.OSCMessage;
import com.illposed.osc.OSCPacket;
import com.illposed.osc.OSCParseException;
import com.illposed.osc.OSCSerializeException;
import com.illposed.osc.OSCSerializer;
import com.illposed.osc.OSCSerializerAndParserBuilder;
import cupola.net.UdpListener;
import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A UDP socket that speaks OSC. Messages are handled as they arrive, so there is no queue of ours to grow. */
final class OscPort implements AutoCloseable {
    private static final int RECEIVE_BUFFER = 1 << 20;

    private final DatagramChannel channel;
    private final OSCSerializerAndParserBuilder codec = new OSCSerializerAndParserBuilder();
    private final ByteBuffer outgoing = ByteBuffer.allocate(UdpListener.MAX_PACKET);
    private final OSCSerializer serializer = codec.buildSerializer(new BufferBytesReceiver(outgoing));
    private final UdpListener listener;

    /** Bound to an address, or to none for a socket that only sends. */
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

    /** {@code together} runs the handling of one packet so that it takes effect at once. */
    void listen(String name, Consumer<IncomingMessage> handler, Consumer<Runnable> atomically, OscMonitor monitor) {
        PacketReader reader = new PacketReader(codec.buildParser());
        listener.start("cupola-osc", (packet, sender) -> {
            try {
                List<PacketReader.Message> messages = reader.read(packet);
                atomically.accept(() -> messages.forEach(message -> dispatch(
                        name,
                        handler,
                        monitor,
                        new IncomingMessage(message.address(), message.arguments(), sender, this))));
            } catch (OSCParseException | RuntimeException fault) {
                monitor.malformed(name, packet.limit());
            }
        });
    }

    /** A failure is dropped, as UDP itself may drop it; tells whether the packet left. */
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

    /** When it returns, the port is free. */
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

    private static void dispatch(
            String name, Consumer<IncomingMessage> handler, OscMonitor monitor, IncomingMessage message) {
        try {
            handler.accept(message);
            monitor.handled(name, message, "");
        } catch (IllegalArgumentException fault) {
            monitor.handled(name, message, String.valueOf(fault.getMessage()));
        }
    }
}
