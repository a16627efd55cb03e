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
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A node's sockets. It plays the first sender that it hears, until that has been silent for a second. */
public final class Receiver implements AutoCloseable {
    private static final double TIME_OUT = 1;
    /** So many packets in a row that do not fit the stream are its sender starting again. */
    private static final int RESTART = 16;

    private static final int RETURN_FRAMES = 32;
    private final InetAddress local;
    private final @Nullable InetAddress group;
    private final UdpPort audio;
    private final UdpPort control;
    private final AtomicLong ignored = new AtomicLong();
    private final Map<String, Object> values = new ConcurrentHashMap<>();
    private final AudioRing returns = new AudioRing(2, 1 << 14);
    private final float[][] echo = new float[2][Simd.BLOCK];
    private final float[][] outgoing = new float[3][RETURN_FRAMES];
    private final ByteBuffer packet = ByteBuffer.allocate(StreamFormat.MOST_BYTES);
    private volatile @Nullable JitterBuffer stream;
    private volatile @Nullable InetSocketAddress sender;
    private volatile double heardAt = Double.NEGATIVE_INFINITY;
    private volatile int module = -1;
    private volatile boolean syncTest;
    private volatile int[] state = new int[3];
    private int mismatches;
    private long returned;

    /** {@code address} is a group or an address of this machine's; control comes to the port below it. */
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
            if (acceptsControlFrom(from)) {
                codec.read(bytes, this::onControlMessage);
            } else {
                ignored.incrementAndGet();
            }
        });
    }

    /** Null until one is heard; another instance whenever a stream starts again. */
    public @Nullable JitterBuffer stream() {
        return stream;
    }

    public boolean isHearing() {
        return System.nanoTime() / 1e9 - heardAt < TIME_OUT;
    }

    /** Packets that were malformed or another sender's. */
    public long ignored() {
        return ignored.get();
    }

    /** The module that it was last named as, or -1. */
    public int module() {
        return module;
    }

    /** The latest number that was sent to an address. */
    public double value(String address, double otherwise) {
        return values.get(address) instanceof Number number && Double.isFinite(number.doubleValue())
                ? number.doubleValue()
                : otherwise;
    }

    /** Whether the first channel is the measurement's ramp, and not to be heard. */
    public boolean isSyncTest() {
        return syncTest;
    }

    /** What the return stream says of the node. */
    public void describe(int first, int count, boolean pinned) {
        state = new int[] {first, count, pinned ? 1 : 0};
    }

    /**
     * Returns the sawtooth for the block that was just read: as it came in a sync test, else as it would. Audio thread.
     */
    public void answer(Playout playout, int rate) {
        long position = (long) playout.position();
        long own = playout.played() * playout.buffer().format.rate() / rate;
        for (int i = 0; i < Simd.BLOCK; i++) {
            if (playout.isLocked()) {
                echo[0][i] = syncTest ? playout.raw(Simd.BLOCK - i) : saw(position - Simd.BLOCK + i);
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
        // Both of the protocol's own programs send 192 kHz as unknown.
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
            stream = buffer;
            sender = from;
        }
        mismatches = 0;
        heardAt = now;
        sendReturnPackets(
                buffer,
                new InetSocketAddress(group != null ? group : from.getAddress(), Math.min(65_535, from.getPort() + 1)));
    }

    private boolean tryContinueStream(JitterBuffer buffer, StreamFormat format, ByteBuffer bytes, double now) {
        return isHearing() && buffer.format.equals(format) && buffer.put(bytes, now);
    }

    private void sendReturnPackets(JitterBuffer buffer, InetSocketAddress target) {
        while (returns.read(outgoing, RETURN_FRAMES)) {
            int[] now = state;
            long[] fields = {ReturnStream.MARK, now[0], now[1], now[2], Math.min(Short.MAX_VALUE, buffer.lost())};
            for (int i = 0; i < fields.length; i++) {
                outgoing[2][i] = saw(fields[i]);
            }
            audio.send(
                    new StreamFormat(RETURN_FRAMES, buffer.format.rate(), outgoing.length)
                            .write(returned++, outgoing, packet),
                    target);
        }
    }

    private boolean acceptsControlFrom(InetSocketAddress from) {
        InetSocketAddress known = sender;
        return known == null || !isHearing() || known.getAddress().equals(from.getAddress());
    }

    private void onControlMessage(String address, Object value) {
        if (address.matches(ControlMessages.MODULE + "[0-7]") && isOwn(value.toString())) {
            module = Integer.parseInt(address.substring(ControlMessages.MODULE.length()));
        } else if (address.matches("/source/\\d{1,3}/[xy]")
                || address.equals(ControlMessages.SPACING)
                || address.equals(ControlMessages.IDENTIFY)) {
            values.put(address, value);
        } else if (address.equals(ControlMessages.SYNC_TEST)) {
            syncTest = value.equals(1);
        }
    }

    private boolean isOwn(String address) {
        try {
            InetAddress named = Inet4Address.ofLiteral(address);
            return local.isAnyLocalAddress() ? NetworkInterface.getByInetAddress(named) != null : local.equals(named);
        } catch (IllegalArgumentException | SocketException other) {
            return false;
        }
    }

    private static float saw(long count) {
        return (float) Math.floorMod(count, StreamFormat.SAWTOOTH) / StreamFormat.SAWTOOTH;
    }
}
