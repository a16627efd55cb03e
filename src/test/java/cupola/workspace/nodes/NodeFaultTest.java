package cupola.workspace.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.fixture.Await;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.format.audio.AudioFiles;
import cupola.net.StreamFormat;
import cupola.pan.Spatializer;
import cupola.report.Warnings;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Both ends of the network when something goes wrong, in this JVM. */
@Tag("processes")
class NodeFaultTest {
    @TempDir
    Path folder;

    @Test
    void pollingGoesOnAfterAFault() throws IOException {
        Setup setup = Fixtures.setup(Piece.NONE, "quad");
        NodeStatus status = new NodeStatus("node", 0, 2, List.of(0, 1), 1, 0, 0, "");
        AtomicBoolean broken = new AtomicBoolean(true);
        Nodes nodes = new Nodes();
        NodeLink link = new NodeLink() {
            @Override
            public List<NodeStatus> poll(Setup now, Map<String, Integer> assignments, Warnings warnings) {
                if (broken.get()) {
                    throw new IllegalStateException();
                }
                return List.of(status);
            }

            @Override
            public void close() {}
        };
        try (FaultLog log = new FaultLog()) {
            nodes.start(link, "", () -> setup);
            Await.until("it warns", () -> Fixtures.codes(nodes.warnings()).contains("nodes-stale"));
            assertFalse(log.causes.isEmpty());
            broken.set(false);
            Await.until(
                    "it polls again",
                    () -> nodes.all().equals(List.of(status))
                            && nodes.warnings().isEmpty());
        } finally {
            nodes.stop(null);
        }
    }

    @Test
    @SuppressWarnings("try")
    void aNodeKeepsAnEarlierTakeAndStopsRecordingWhenTheRateChanges() throws IOException {
        Path take = Files.writeString(folder.resolve("take.wav"), "the first take");
        InetAddress here = InetAddress.getLoopbackAddress();
        InetSocketAddress address = new InetSocketAddress(here, NodeProcessTest.freePorts());
        NetjuceNode node = new NetjuceNode(new NetjuceNode.Request(
                address,
                here,
                0,
                2,
                Spatializer.DBAP,
                0.1,
                new DeviceRequest(Backend.SILENT, "", 0, 128, true),
                take,
                0));
        try (node;
                DatagramSocket socket = new DatagramSocket(0, here)) {
            AtomicLong number = new AtomicLong();
            for (int rate : new int[] {44_100, 48_000}) {
                StreamFormat format = new StreamFormat(32, rate, 2);
                String awaited = rate == 44_100 ? "recording-kept" : "recording-stopped";
                Await.until(awaited, () -> {
                    ByteBuffer packet = ByteBuffer.allocate(format.bytes());
                    format.write(number.getAndIncrement(), new float[2][32], packet);
                    socket.send(new DatagramPacket(packet.array(), format.bytes(), address));
                    node.poll();
                    return Fixtures.codes(node.warnings()).contains(awaited);
                });
            }
            node.close();
        }
        Fixtures.assertSays("rate changed", node.recordingFault());
        assertEquals(44_100, AudioFiles.info(take, new Warnings("")).sampleRate());
        assertEquals("the first take", Files.readString(folder.resolve("take-1.wav")));
    }
}
