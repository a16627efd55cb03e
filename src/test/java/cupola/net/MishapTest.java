package cupola.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.dsp.AudioRing;
import cupola.fixture.Await;
import cupola.fixture.OscClient;
import cupola.report.Faults;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** What goes wrong on a network: packets that mislead, a second sender, and faults on the threads. */
class MishapTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    private static final List<Object> UNKNOWN = List.of(-1, 0, false, 0.0);

    private final List<Faults.Fault> faults = new CopyOnWriteArrayList<>();
    private final Consumer<Faults.Fault> listener = faults::add;
    private final ReturnStream node = new ReturnStream(48_000);
    private int sequence;

    @BeforeEach
    void listen() {
        Faults.addListener(listener);
    }

    @AfterEach
    void stopListening() {
        Faults.removeListener(listener);
    }

    @Test
    void audioThatStartsWithTheMarkIsNotTakenForANodesState() {
        assertEquals(UNKNOWN, stateAfter(0, 3, ReturnStream.MARK, 17_235, 17_238, 17_240, 17_241));
        assertEquals(UNKNOWN, stateAfter(0, 8, ReturnStream.MARK, 2, 2, 1, 0));
        assertEquals(UNKNOWN, stateAfter(0, 3, ReturnStream.MARK, 15, 2, 1, 0));
        assertEquals(UNKNOWN, stateAfter(0, 3, ReturnStream.MARK, 2, 2, 1, 0, 0, 5));
        assertEquals(List.of(14, 2, true, 0.0), stateAfter(0, 3, ReturnStream.MARK, 14, 2, 1, 0));
    }

    @Test
    void aNodesStateDoesNotOutliveIt() {
        assertEquals(List.of(4, 2, true, 1.0), stateAfter(0, 3, ReturnStream.MARK, 4, 2, 1, 500));
        assertEquals(UNKNOWN, stateAfter(5, 2));
    }

    @Test
    void aBadControlMessageDoesNotTakeItsNeighboursWithIt() {
        List<String> read = new ArrayList<>();
        byte[] bundle = OscClient.bundle(List.of(
                OscClient.mistyped("/a", 'Q', 1),
                OscClient.mistyped("/b", 'b', Integer.MAX_VALUE),
                OscClient.message("/c", 1)));
        new ControlMessages().read(ByteBuffer.wrap(bundle), (address, _) -> read.add(address));
        assertEquals(List.of("/c"), read);
    }

    @Test
    void aListenerReportsItsHandlersFaultAndGoesOn() throws IOException {
        List<Byte> handled = new CopyOnWriteArrayList<>();
        DatagramChannel channel = DatagramChannel.open().bind(new InetSocketAddress(LOOPBACK, 0));
        try (UdpListener udp = new UdpListener(channel);
                OscClient client = new OscClient()) {
            udp.start("test", (packet, _) -> handled.add(packet.get(1)));
            client.send(channel.socket().getLocalPort(), new byte[] {1});
            client.send(channel.socket().getLocalPort(), new byte[] {1, 2});
            Await.until("the second packet is handled", () -> !handled.isEmpty());
        }
        assertEquals(1, faults.size());
    }

    @Test
    void theSenderReportsAFaultAndGoesOnSending() throws IOException {
        StreamFormat format = new StreamFormat(32, 48_000, 1);
        AudioRing ring = new AudioRing(1, 1024);
        ring.write(new float[1][256], 256);
        long origin = System.nanoTime();
        AtomicBoolean failed = new AtomicBoolean();
        InetSocketAddress target = new InetSocketAddress(LOOPBACK, freePair() + 1);
        try (Receiver receiver = new Receiver(target, LOOPBACK);
                Sender sender = new Sender(format, List.of(target), new InetSocketAddress(LOOPBACK, freePair()))) {
            sender.start(
                    ring,
                    () -> {
                        if (!failed.getAndSet(true)) {
                            throw new IllegalStateException();
                        }
                        return origin;
                    },
                    32,
                    false);
            Await.until("audio arrives", () -> receiver.stream() != null);
        }
        assertEquals(1, faults.size());
    }

    /** Only Linux answers on every loopback address, which is what lets one machine be two hosts. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aNodeObeysOnlyTheHostWhoseAudioItPlaysEvenInWhatCameBeforeThatAudio() throws IOException {
        int port = freePair();
        InetSocketAddress control = new InetSocketAddress(LOOPBACK, port);
        InetSocketAddress audio = new InetSocketAddress(LOOPBACK, port + 1);
        ControlMessages codec = new ControlMessages();
        try (Receiver receiver = new Receiver(audio, LOOPBACK);
                DatagramChannel sender = DatagramChannel.open().bind(new InetSocketAddress(LOOPBACK, 0));
                DatagramChannel other = DatagramChannel.open().bind(new InetSocketAddress("127.0.0.2", 0))) {
            sender.send(codec.write(ControlMessages.SYNC_TEST, 1), control);
            other.send(codec.write(ControlMessages.SYNC_TEST, 0), control);
            other.send(codec.write(ControlMessages.IDENTIFY, 3), control);
            other.send(codec.write(ControlMessages.MODULE + 5, "127.0.0.1"), control);
            Await.until("a waiting node shows its module", () -> receiver.module() == 5);
            assertFalse(receiver.isHearing());

            sender.send(new StreamFormat(32, 48_000, 1).write(0, new float[1][32], ByteBuffer.allocate(128)), audio);
            Await.until("audio arrives", () -> receiver.stream() != null);
            assertTrue(receiver.isSyncTest(), "the sawtooth would be played");
            assertEquals(List.of(-1, -1.0), List.of(receiver.module(), receiver.value(ControlMessages.IDENTIFY, -1)));
        }
    }

    /** Passes the node a return packet whose third channel starts with some samples, and returns what is believed. */
    private List<Object> stateAfter(double seconds, int channels, int... third) {
        StreamFormat format = new StreamFormat(32, 48_000, channels);
        float[][] samples = new float[channels][32];
        for (int i = 0; i < third.length; i++) {
            samples[2][i] = (float) third[i] / StreamFormat.SAWTOOTH;
        }
        node.onPacket(format, format.write(sequence++, samples, ByteBuffer.allocate(1024)), 0, seconds);
        ReturnStream.Report report = node.report(seconds);
        return List.of(report.first(), report.count(), report.pinned(), report.loss());
    }

    /** Returns a port that was free a moment ago, as was the one above it. */
    private static int freePair() {
        int[] found = new int[1];
        Await.until("two ports are free", () -> {
            try (OscClient first = new OscClient();
                    DatagramChannel second = DatagramChannel.open()) {
                found[0] = first.port();
                return second.bind(new InetSocketAddress(LOOPBACK, found[0] + 1))
                        .isOpen();
            } catch (IOException | IllegalArgumentException taken) {
                return false;
            }
        });
        return found[0];
    }
}
