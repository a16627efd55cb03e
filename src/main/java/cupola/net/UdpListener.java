package cupola.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Takes what arrives on a socket, on a thread of its own, and closes the socket. */
public final class UdpListener implements AutoCloseable {
    public static final int MAX_PACKET = 1 << 16;

    private final DatagramChannel channel;
    private @Nullable Thread thread;

    public UdpListener(DatagramChannel channel) {
        this.channel = channel;
    }

    /** The handler gets each packet, in a buffer that is reused, and its sender. */
    public void start(String threadName, BiConsumer<ByteBuffer, InetSocketAddress> handler) {
        thread = Thread.ofPlatform().name(threadName).daemon().start(() -> {
            ByteBuffer packet = ByteBuffer.allocate(MAX_PACKET);
            while (channel.isOpen()) {
                try {
                    InetSocketAddress from = (InetSocketAddress) channel.receive(packet.clear());
                    handler.accept(packet.flip(), from);
                } catch (IOException closed) {
                    LockSupport.parkNanos(1_000_000);
                }
            }
        });
    }

    /** When it returns, the port is free. */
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
