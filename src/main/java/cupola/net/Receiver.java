package cupola.net;

import cupola.dsp.AudioRing;
import cupola.dsp.Simd;
import cupola.report.BadInputException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SequencedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A node's end of the netjuce protocol. It receives audio into a {@link JitterBuffer}, keeps the latest control values,
 * and sends the return stream. It follows the first sender that it hears, until that has been silent for a second.
 *
 * <p>A sender's first control messages come before its audio, when it is not yet known whose audio will be played. So
 * each host's values are kept apart, and only those of the host that is followed take effect.
 *
 * <p>Each of its two sockets has a thread of its own. The audio thread calls {@link #queueReturnBlock}, and a
 * control thread polls the other methods.
 */
public final class Receiver implements AutoCloseable {
    /** The seconds without a packet after which the sender counts as gone. */
    private static final double TIME_OUT = 1;
    /** This many packets in a row that do not fit the stream mean that its sender has started again. */
    private static final int RESTART = 16;

    /** The most hosts whose control values are kept. */
    private static final int MOST_HOSTS = 16;

    private final InetAddress local;
    private final @Nullable InetAddress group;
    private final UdpPort audio;
    private final UdpPort control;
    private final AtomicLong ignored = new AtomicLong();

    /** Each host's control values, with the host that was heard longest ago first. This object's lock guards it. */
    private final SequencedMap<InetAddress, Controls> hosts = new LinkedHashMap<>();
    /** Carries the return stream's first two channels from the audio thread to the thread that sends them. */
    private final AudioRing returns = new AudioRing(2, 1 << 14);

    private final float[][] echo = new float[2][Simd.BLOCK];
    private final float[][] outgoing = new float[ReturnStream.CHANNELS][ReturnStream.FRAMES];
    private final ByteBuffer packet = ByteBuffer.allocate(StreamFormat.MAX_BYTES);
    private volatile @Nullable JitterBuffer stream;
    private volatile @Nullable InetSocketAddress sender;
    private volatile double heardAt = Double.NEGATIVE_INFINITY;

    /** The values of the host that is followed or, until there is one, of the last host that sent any. */
    private volatile Controls controls = new Controls();
    /** What the return stream reports: the first speaker, the number of speakers, and 1 if they are pinned. */
    private volatile int[] state = new int[3];

    private int mismatches;
    private long returned;

    /** What one host has set with its control messages. */
    private static final class Controls {
        final Map<String, Object> values = new ConcurrentHashMap<>();
        volatile int module = -1;
        volatile boolean syncTest;
    }

    /**
     * Opens the sockets and starts listening.
     *
     * @param address a multicast group or an address of this machine, with the audio port; control messages come to the
     *     port below it
     * @param onInterface the local address that picks the interface for a multicast group
     */
    public Receiver(InetSocketAddress address, InetAddress onInterface) throws BadInputException {
        group = address.getAddress().isMulticastAddress() ? address.getAddress() : null;
        local = group == null ? address.getAddress() : onInterface;
        audio = new UdpPort(local, address.getPort(), group);
        try {
            control = new UdpPort(local, address.getPort() - 1, group);
        } catch (BadInputException refused) {
            audio.close();
            throw refused;
        }
        ControlMessages codec = new ControlMessages();
        audio.listen(this::onAudioPacket);
        control.listen((bytes, from) -> {
            Controls own = controlsOf(from.getAddress());
            codec.read(bytes, (name, value) -> onControlMessage(own, name, value));
            if (own != controls && isHearing()) {
                ignored.incrementAndGet();
            }
        });
    }

    /** Returns the stream's buffer, or null until one is heard. It is a new instance whenever a stream starts again. */
    public @Nullable JitterBuffer stream() {
        return stream;
    }

    /** Returns true if the sender's audio has arrived within the last second. */
    public boolean isHearing() {
        return System.nanoTime() / 1e9 - heardAt < TIME_OUT;
    }

    /** Returns the number of packets that were dropped for being malformed, out of place or from another sender. */
    public long ignored() {
        return ignored.get();
    }

    /** Returns the module number that the sender last assigned to this node, or -1 if it has assigned none. */
    public int module() {
        return controls.module;
    }

    /**
     * Returns the latest value that was sent to an OSC address, or {@code otherwise} if that is not a finite number.
     */
    public double value(String address, double otherwise) {
        return controls.values.get(address) instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.doubleValue()
                : otherwise;
    }

    /** Returns true if the first channel carries the measurement sawtooth, which must not be played. */
    public boolean isSyncTest() {
        return controls.syncTest;
    }

    /**
     * Sets what the return stream reports of this node: its first speaker, its number of speakers, and whether those
     * were fixed when it was started.
     */
    public void setReportedState(int first, int count, boolean pinned) {
        state = new int[] {first, count, pinned ? 1 : 0};
    }

    /**
     * Queues the return stream for the block that was just read from the playout. The first channel echoes the
     * sawtooth: as it was received in a sync test, and otherwise as it would have been. The second is the node's own
     * sawtooth minus that one. Only the audio thread calls this. {@code rate} is the local device's.
     */
    public void queueReturnBlock(Playout playout, int rate) {
        long position = (long) playout.position();
        long own = playout.played() * playout.buffer().format.rate() / rate;
        for (int i = 0; i < Simd.BLOCK; i++) {
            if (playout.isLocked()) {
                echo[0][i] = controls.syncTest ? playout.raw(Simd.BLOCK - i) : saw(position - Simd.BLOCK + i);
            } else {
                echo[0][i] = 0;
            }
            echo[1][i] = saw(own - position);
        }
        returns.write(echo, Simd.BLOCK);
    }

    @Override
    public void close() {
        audio.close();
        control.close();
    }

    private void onAudioPacket(ByteBuffer bytes, InetSocketAddress from) {
        double now = System.nanoTime() / 1e9;
        StreamFormat stated = StreamFormat.of(bytes);
        if (stated == null || (isHearing() && !from.equals(sender))) {
            ignored.incrementAndGet();
            return;
        }
        // Both of netjuce's own programs send 192 kHz as an unknown rate.
        StreamFormat format = stated.rate() > 0
                ? stated
                : new StreamFormat(stated.frames(), StreamFormat.RATES.getLast(), stated.channels());
        JitterBuffer buffer = stream;
        if (buffer == null || !tryContinueStream(buffer, format, bytes, now)) {
            if (buffer != null && isHearing() && ++mismatches < RESTART) {
                ignored.incrementAndGet();
                return;
            }
            buffer = new JitterBuffer(format);
            buffer.put(bytes, now);
            follow(from);
            stream = buffer;
        }
        mismatches = 0;
        heardAt = now;
        sendReturnPackets(
                buffer,
                new InetSocketAddress(group != null ? group : from.getAddress(), Math.min(65_535, from.getPort() + 1)));
    }

    /** Stores a packet and returns true if the present stream is alive and the packet's format and number fit it. */
    private boolean tryContinueStream(JitterBuffer buffer, StreamFormat format, ByteBuffer bytes, double now) {
        return isHearing() && buffer.format.equals(format) && buffer.put(bytes, now);
    }

    private void sendReturnPackets(JitterBuffer buffer, InetSocketAddress target) {
        while (returns.read(outgoing, ReturnStream.FRAMES)) {
            int[] now = state;
            long[] fields = {ReturnStream.MARK, now[0], now[1], now[2], Math.min(Short.MAX_VALUE, buffer.lost())};
            for (int i = 0; i < fields.length; i++) {
                outgoing[2][i] = saw(fields[i]);
            }
            audio.send(
                    new StreamFormat(ReturnStream.FRAMES, buffer.format.rate(), outgoing.length)
                            .write(returned++, outgoing, packet),
                    target);
        }
    }

    private synchronized void follow(InetSocketAddress from) {
        controls = controlsOf(from.getAddress());
        sender = from;
    }

    /** Returns a host's control values, which are new if it is not known. Until a sender is heard they take effect. */
    private synchronized Controls controlsOf(InetAddress host) {
        InetSocketAddress followed = sender;
        Controls own = followed != null && followed.getAddress().equals(host)
                ? controls
                : Objects.requireNonNullElseGet(hosts.get(host), Controls::new);
        hosts.putLast(host, own);
        if (hosts.size() > MOST_HOSTS) {
            hosts.pollFirstEntry();
        }
        if (followed == null) {
            controls = own;
        }
        return own;
    }

    private void onControlMessage(Controls own, String address, Object value) {
        if (address.matches(ControlMessages.MODULE + "[0-7]") && isOwn(value.toString())) {
            own.module = Integer.parseInt(address.substring(ControlMessages.MODULE.length()));
        } else if (address.matches("/source/\\d{1,3}/[xy]")
                || address.equals(ControlMessages.SPACING)
                || address.equals(ControlMessages.IDENTIFY)) {
            own.values.put(address, value);
        } else if (address.equals(ControlMessages.SYNC_TEST)) {
            own.syncTest = value.equals(1);
        }
    }

    /** Returns true if some text is an IPv4 address of this node. */
    private boolean isOwn(String address) {
        try {
            InetAddress named = Inet4Address.ofLiteral(address);
            return local.isAnyLocalAddress() ? NetworkInterface.getByInetAddress(named) != null : local.equals(named);
        } catch (IllegalArgumentException | SocketException other) {
            return false;
        }
    }

    /** Returns the sample that goes into a packet as this count, modulo the sawtooth's period. */
    private static float saw(long count) {
        return (float) Math.floorMod(count, StreamFormat.SAWTOOTH) / StreamFormat.SAWTOOTH;
    }
}
