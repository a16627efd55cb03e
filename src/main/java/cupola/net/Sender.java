package cupola.net;

import cupola.dsp.AudioRing;
import cupola.report.BadInputException;
import cupola.report.Faults;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The workstation's end of the netjuce protocol. It sends the audio from a ring buffer in evenly paced packets, sends
 * control messages, and listens to the nodes' return streams.
 *
 * <p>It has one thread for pacing and one for listening, so the audio thread only writes to the ring and never touches
 * a socket. A control thread calls its methods.
 */
public final class Sender implements AutoCloseable {
    /** The seconds by which packets are held back, to allow for an audio callback that comes late. */
    private static final double MARGIN = 0.002;

    /** The pause before the sending starts again after a fault. */
    private static final long FAULT_PAUSE_NANOS = 100_000_000;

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

    /**
     * Opens the sockets and starts listening. Audio leaves from {@code local}. Control messages leave from the next
     * port up, to which the nodes also send their return streams.
     */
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
     * Starts the thread that sends the ring's audio.
     *
     * @param origin gives the {@link System#nanoTime} of the ring's first frame, as worked back from the latest write,
     *     or 0 before the first write
     * @param burst the number of frames that the audio thread writes at a time
     * @param sawtooth whether the first channel carries the measurement sawtooth in place of its audio
     */
    public void start(AudioRing ring, LongSupplier origin, int burst, boolean sawtooth) {
        pacer = Faults.start("cupola-sender", () -> {
            while (!closed
                    && !Faults.survive(
                            "Sending audio to the nodes", () -> sendPackets(ring, origin, burst, sawtooth))) {
                LockSupport.parkNanos(FAULT_PAUSE_NANOS);
            }
        });
    }

    /** Sends one OSC control message to every target. Only one thread may call it at a time. */
    public void sendControl(String address, Object value) {
        targets.forEach(target -> replies.send(
                control.write(address, value), new InetSocketAddress(target.getAddress(), target.getPort() - 1)));
    }

    /** Returns a live map of every node that has ever answered, by its IP address. */
    public Map<String, ReturnStream> nodes() {
        return nodes;
    }

    /** Returns why the last audio packet could not be sent, or an empty string if it was. */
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
        for (long number = sent / format.frames(); !closed; ) {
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
                    .onPacket(shape, packet, sent, System.nanoTime() / 1e9);
        }
    }
}
