package cupola.net;

import cupola.dsp.AudioRing;
import cupola.report.BadInputException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Sends a ring's audio in evenly paced packets, sends control messages, and listens to the nodes' return streams. */
public final class Sender implements AutoCloseable {
    /** Seconds allowed for a callback that comes late. */
    private static final double MARGIN = 0.002;

    private final StreamFormat format;
    private final List<InetSocketAddress> targets;
    private final UdpPort audio;
    private final UdpPort replies;
    private final ControlMessages control = new ControlMessages();
    private final Map<String, ReturnStream> nodes = new ConcurrentSkipListMap<>();
    private @Nullable Thread pacer;
    private volatile long sent;
    private volatile boolean closed;
    private volatile String fault = "";

    /** Audio leaves from {@code local}; control leaves from the next port, which the nodes answer to. */
    public Sender(StreamFormat format, List<InetSocketAddress> targets, InetSocketAddress local)
            throws BadInputException {
        format.check();
        this.format = format;
        this.targets = targets;
        InetAddress group = targets.stream()
                .map(InetSocketAddress::getAddress)
                .filter(InetAddress::isMulticastAddress)
                .findFirst()
                .orElse(null);
        audio = new UdpPort(local.getAddress(), local.getPort(), group);
        try {
            replies = new UdpPort(local.getAddress(), local.getPort() + 1, group);
        } catch (BadInputException refused) {
            audio.close();
            throw refused;
        }
        replies.listen(this::onReturnPacket);
    }

    /**
     * Starts sending.
     *
     * @param origin gives the {@link System#nanoTime} of the ring's first frame, as its latest write makes it seem
     * @param burst the frames that are written at a time
     * @param sawtooth whether the first channel carries the measurement's ramp instead
     */
    public void start(AudioRing ring, LongSupplier origin, int burst, boolean sawtooth) {
        pacer = Thread.ofPlatform()
                .name("cupola-sender")
                .daemon()
                .start(() -> sendPackets(ring, origin, burst, sawtooth));
    }

    /** One thread at a time. */
    public void tell(String address, Object value) {
        targets.forEach(target -> replies.send(
                control.write(address, value), new InetSocketAddress(target.getAddress(), target.getPort() - 1)));
    }

    /** Every node that has ever answered, by its address. */
    public Map<String, ReturnStream> nodes() {
        return nodes;
    }

    /** Why the last packet did not leave, or empty. */
    public String fault() {
        return fault;
    }

    @Override
    public void close() {
        closed = true;
        try {
            if (pacer != null) {
                pacer.join(1000);
            }
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        audio.close();
        replies.close();
    }

    private void sendPackets(AudioRing ring, LongSupplier origin, int burst, boolean sawtooth) {
        ClockLoop clock = new ClockLoop(format.rate());
        float[][] samples = new float[format.channels()][format.frames()];
        ByteBuffer packet = ByteBuffer.allocateDirect(format.bytes());
        for (long number = 0; !closed; ) {
            long written = ring.written();
            if (written > 0 && origin.getAsLong() != 0) {
                clock.observe(written, origin.getAsLong() / 1e9 + (double) written / format.rate());
            }
            double early = clock.timeOf(sent + format.frames() + burst) + MARGIN - System.nanoTime() / 1e9;
            if (!(early <= 0) || !ring.read(samples, format.frames())) {
                LockSupport.parkNanos(early > 0 ? (long) (Math.min(early, 0.01) * 1e9) : 200_000);
                continue;
            }
            for (int i = 0; sawtooth && i < format.frames(); i++) {
                samples[0][i] = (float) ((sent + i) % StreamFormat.SAWTOOTH) / StreamFormat.SAWTOOTH;
            }
            format.write(number++, samples, packet);
            String refusal = "";
            for (InetSocketAddress target : targets) {
                String why = audio.send(packet, target);
                refusal = why.isEmpty() ? refusal : target.getHostString() + ": " + why;
            }
            fault = refusal;
            sent = number * format.frames();
        }
    }

    private void onReturnPacket(ByteBuffer packet, InetSocketAddress from) {
        StreamFormat shape = StreamFormat.of(packet);
        String address = from.getAddress().getHostAddress();
        if (shape != null && (nodes.size() < 256 || nodes.containsKey(address))) {
            nodes.computeIfAbsent(address, _ -> new ReturnStream(format.rate()))
                    .take(shape, packet, sent, System.nanoTime() / 1e9);
        }
    }
}
