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

/**
 * A bound IPv4 UDP socket for netjuce, which may be a member of a multicast group. It sends on the caller's thread and
 * receives on a thread of its own. Both calls can block, so the audio thread never uses it.
 */
final class UdpPort implements AutoCloseable {
    private final DatagramChannel channel;
    private final UdpListener listener;

    /**
     * Binds the socket. {@code local} is an address of this machine, or the wildcard. If there is a multicast
     * {@code group}, the socket is bound to the wildcard, and {@code local} picks the interface on which it joins.
     */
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

    /**
     * Starts passing each packet to a handler on the receiving thread. The buffer is reused, so it must not be kept.
     */
    void listen(BiConsumer<ByteBuffer, InetSocketAddress> handler) {
        listener.start("cupola-net", handler);
    }

    /** Sends a packet from the start of its buffer. Returns why it could not be sent, or an empty string if it was. */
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
                // Connecting a UDP socket sends nothing. It only asks the routing table for the local address.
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
