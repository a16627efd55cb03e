package cupola.net;

import cupola.report.Faults;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Receives the packets that arrive on a UDP socket, on a daemon thread of its own, and passes each to a handler. It
 * owns the socket, and closes it when it is closed itself.
 */
public final class UdpListener implements AutoCloseable {
    public static final int MAX_PACKET = 1 << 16;

    private final DatagramChannel channel;
    private @Nullable Thread thread;

    public UdpListener(DatagramChannel channel) {
        this.channel = channel;
    }

    /**
     * Starts the thread. The handler runs on it, and gets each packet and its sender's address. The packet's buffer is
     * reused, so the handler must not keep it. Whatever the handler throws is reported, and costs only that packet.
     */
    public void start(String threadName, BiConsumer<ByteBuffer, InetSocketAddress> handler) {
        thread = Faults.start(threadName, () -> {
            ByteBuffer packet = ByteBuffer.allocate(MAX_PACKET);
            while (channel.isOpen()) {
                try {
                    InetSocketAddress from = (InetSocketAddress) channel.receive(packet.clear());
                    Faults.survive("Handling a network packet", () -> handler.accept(packet.flip(), from));
                } catch (IOException closed) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        });
    }

    /** Closes the socket and waits for the thread to end, so that the port is free when this returns. */
    @Override
    public void close() {
        try {
            channel.close();
            if (thread != null) {
                thread.join(1000);
            }
        } catch (IOException fault) {
            // The socket is gone either way.
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
