package cupola.net;

import cupola.report.BadInputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A UDP socket on IPv4, with a thread that takes what arrives. */
final class UdpPort implements AutoCloseable {
    private final DatagramChannel channel;
    private final UdpListener listener;

    /** {@code local} is an address of this machine's, or the wildcard; it picks the interface for a {@code group}. */
    UdpPort(InetAddress local, int port, @Nullable InetAddress group) throws BadInputException {
        String where = "netjuce port " + port + " on " + local.getHostAddress();
        try {
            channel = DatagramChannel.open(StandardProtocolFamily.INET);
        } catch (IOException fault) {
            throw BadInputException.of(where, fault);
        }
        listener = new UdpListener(channel);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, 1 << 20)
                    .setOption(StandardSocketOptions.SO_REUSEADDR, group != null);
            channel.bind(group == null ? new InetSocketAddress(local, port) : new InetSocketAddress(port));
            if (group != null) {
                NetworkInterface route = interfaceFor(local, group);
                channel.setOption(StandardSocketOptions.IP_MULTICAST_IF, route).join(group, route);
            }
        } catch (IOException fault) {
            close();
            throw BadInputException.of(where, fault);
        }
    }

    /** The buffer is reused. */
    void listen(BiConsumer<ByteBuffer, InetSocketAddress> handler) {
        listener.start("cupola-net", handler);
    }

    /** Gives why the packet did not leave, or nothing. */
    String send(ByteBuffer packet, InetSocketAddress target) {
        try {
            channel.send(packet.rewind(), target);
            return "";
        } catch (IOException fault) {
            return String.valueOf(fault.getMessage());
        }
    }

    @Override
    public void close() {
        listener.close();
    }

    private static NetworkInterface interfaceFor(InetAddress local, InetAddress group) throws IOException {
        InetAddress address = local;
        if (local.isAnyLocalAddress()) {
            try (DatagramChannel probe = DatagramChannel.open(StandardProtocolFamily.INET)) {
                // Connecting sends nothing; it asks the routing table.
                address = ((InetSocketAddress)
                                probe.connect(new InetSocketAddress(group, 1)).getLocalAddress())
                        .getAddress();
            }
        }
        NetworkInterface found = NetworkInterface.getByInetAddress(address);
        if (found == null) {
            throw new IOException(
                    "no interface leads to " + group.getHostAddress() + "; name one by its address with --interface");
        }
        return found;
    }
}
