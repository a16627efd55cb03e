package cupola.workspace.nodes;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cupola.device.Backend;
import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.JackServer;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.workspace.Workspace;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real node processes, on loopback or in a network namespace of the test's own. */
@Tag("processes")
class NodeProcessTest {
    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private final List<Path> logs = new ArrayList<>();

    @AfterEach
    void endProcesses() {
        processes.forEach(Process::destroy);
        processes.forEach(process -> process.onExit()
                .completeOnTimeout(process, 10, TimeUnit.SECONDS)
                .join()
                .destroyForcibly());
    }

    private Process start(ProcessBuilder builder, String log) throws IOException {
        logs.add(folder.resolve(log));
        processes.add(builder.redirectErrorStream(true)
                .redirectOutput(folder.resolve(log).toFile())
                .start());
        return processes.getLast();
    }

    private void awaitNodes(Workspace workspace, String... states) throws IOException {
        try {
            Await.until(List.of(states).toString(), () -> statesOf(workspace).equals(List.of(states)));
        } catch (AssertionError late) {
            StringBuilder seen = new StringBuilder(statesOf(workspace) + " " + workspace.warnings());
            for (Path log : logs) {
                seen.append('\n').append(log.getFileName()).append(": ").append(Files.readString(log));
            }
            throw new AssertionError(late.getMessage() + ", but " + seen, late);
        }
    }

    private static List<String> statesOf(Workspace workspace) {
        return workspace.nodes().all().stream()
                .map(node -> node.speakers() + " " + node.state())
                .toList();
    }

    static int freePorts() throws IOException {
        try (DatagramSocket probe = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort() % 10_000 + 20_000;
        }
    }

    /** Passes all but every fiftieth packet on, and adds one that is malformed in its place. */
    private static void forward(DatagramSocket from, InetSocketAddress to, boolean lossy) {
        Thread.ofPlatform().daemon().start(() -> {
            try {
                for (int count = 1; !from.isClosed(); count++) {
                    DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
                    from.receive(packet);
                    from.send(new DatagramPacket(
                            packet.getData(), lossy && count % 50 == 0 ? 17 : packet.getLength(), to));
                }
            } catch (IOException closed) {
                // The test has ended.
            }
        });
    }

    @Test
    void aNetjuceNodePlaysThroughLossIsMissedWhenKilledAndReturns() throws Exception {
        int port = freePorts();
        InetAddress here = InetAddress.getLoopbackAddress();
        Setup setup = Fixtures.setup(
                Fixtures.piece(WaveBuilder.floats(folder.resolve("tone.wav"), Signals.sine(48_000 * 100, 200, 0.5))),
                "line-16");
        Function<String, Object[]> node = file -> new Object[] {
            "node",
            "--listen=127.0.0.1:" + (port + 1),
            "--backend=silent",
            "--latency=100",
            "--record",
            folder.resolve(file)
        };
        try (DatagramSocket control = new DatagramSocket(port + 2, here);
                DatagramSocket audio = new DatagramSocket(port + 3, here);
                DatagramSocket answers = new DatagramSocket(port + 4, here);
                Workspace workspace = new Workspace(setup.with(new NetSettings(
                                NetSettings.Protocol.NETJUCE,
                                "127.0.0.1:" + (port + 3),
                                "127.0.0.1:" + (port + 5),
                                0,
                                32,
                                false,
                                false,
                                -1)))
                        .start()) {
            forward(control, new InetSocketAddress(here, port), false);
            forward(audio, new InetSocketAddress(here, port + 1), true);
            forward(answers, new InetSocketAddress(here, port + 6), false);
            workspace.nodes().assign("127.0.0.1", 6);
            Process first = start(Call.forked(List.of(), node.apply("first.wav")), "first");
            awaitNodes(workspace, "7-8 playing");
            first.destroyForcibly().waitFor();
            awaitNodes(workspace, "7-8 lost");
            assertEquals(Set.of(6, 7), workspace.nodes().silentBuses());
            Process second = start(Call.fullyWarmed(node.apply("second.wav")), "second");
            awaitNodes(workspace, "7-8 playing");
            workspace.setPlaying(true);
            Await.until(
                    "it is measured",
                    () -> workspace.seconds() > 4
                            && Double.isFinite(
                                    workspace.nodes().all().getFirst().drift()));
            NodeStatus status = workspace.nodes().all().getFirst();
            assertTrue(status.loss() > 1 && status.roundTrip() > 80, status.toString());
            second.destroy();
            second.waitFor();
            Fixtures.assertSays(
                    " 0 bytes allocated",
                    Files.readAllLines(folder.resolve("second")).getLast());
            float[] heard = Signals.read(folder.resolve("second.wav"))[1];
            double distance = Math.hypot(0.1, setup.layout().radius() - 2);
            // The median tenth of a second from the first sound on, since a busy machine may have stalled some.
            double[] levels = IntStream.range(0, heard.length / 4800)
                    .mapToDouble(i -> Signals.rms(heard, 4800 * i, 4800 * i + 4800))
                    .dropWhile(level -> level == 0)
                    .sorted()
                    .toArray();
            assertEquals(0.5 / Math.sqrt(2) * Math.pow(2 / (2 + distance), 2), levels[levels.length / 2], 0.01);
        }
    }

    @Test
    void twoNetJackNodesMatchTheSingleRenderAndOneRestarts() throws Exception {
        assumeTrue(
                Call.run(Call.tool("unshare", "-n", "ip", "link", "set", "lo", "up"))
                                .status()
                        == 0,
                "no network namespace can be made");
        Setup setup = Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder.resolve("piece"), 1)), "5.1");
        float[][] single = Fixtures.render(setup, folder);
        try (JackServer jack = JackServer.isolated();
                Workspace workspace = new Workspace(setup.with(setup.device().on(Backend.JACK, jack.name))
                                .with(NetSettings.of(NetSettings.Protocol.NETJACK, "127.0.0.1:19000")))
                        .start()) {
            Function<String, Object[]> node = outputs -> new Object[] {
                "node",
                "--layout=5.1",
                "--outputs",
                outputs,
                "--netjack=127.0.0.1",
                "--sources=6",
                "--backend=silent",
                "--return"
            };
            Process first = start(jack.beside(Call.fullyWarmed(node.apply("1-2"))), "first");
            awaitNodes(workspace, "1-2 playing");
            start(jack.beside(Call.forked(List.of(), node.apply("3-6"))), "second");
            awaitNodes(workspace, "1-2 playing", "3-6 playing");
            first.destroy();
            first.waitFor();
            Fixtures.assertSays(
                    " 0 bytes allocated",
                    Files.readAllLines(folder.resolve("first")).getLast());
            awaitNodes(workspace, "1-2 lost", "3-6 playing");
            start(jack.beside(Call.forked(List.of(), node.apply("1-2"))), "again");
            awaitNodes(workspace, "1-2 playing", "3-6 playing");
            // JACK drops a period when this machine is late, so a take in which it reported that may be repeated.
            double error = 1;
            boolean spoilt = true;
            for (int take = 0; take < 10 && error > 1e-6 && spoilt; take++) {
                long xruns = workspace.status().xruns();
                error = errorOfTake(jack, workspace, single);
                spoilt = workspace.status().xruns() > xruns;
            }
            assertEquals(0, error, 1e-6, spoilt ? "every take had an xrun" : "a take without an xrun is wrong");
            workspace.nodes().assign("cupola-node-1-2", 4);
            awaitNodes(workspace, "5-6 playing", "3-6 playing");
            endProcesses();
        }
    }

    /** Of the nodes' outputs as they come back, all from the same frame on. */
    private double errorOfTake(JackServer jack, Workspace workspace, float[][] single) throws Exception {
        Path file = folder.resolve("take.wav");
        Files.deleteIfExists(file);
        Stream<Object> ports = IntStream.range(0, 6)
                .mapToObj(i -> i < 2 ? "cupola-node-1-2:from_slave_" + (i + 2) : "cupola-node-3-6:from_slave_" + i);
        Process recorder = start(
                jack.aimed(Call.tool(
                        "jack_rec",
                        Stream.concat(Stream.of("-f", file, "-d", 3, "-b", 32, "-B", 262_144), ports)
                                .toArray())),
                "recorder");
        Await.until("it records", () -> Files.exists(file) && Files.size(file) > 20_000);
        workspace.setPlaying(true);
        assertTrue(recorder.waitFor(60, TimeUnit.SECONDS));
        float[][] heard = Signals.read(file);
        int start = IntStream.range(0, heard[0].length - Signals.RATE)
                .filter(i -> heard[0][i] != 0)
                .findFirst()
                .orElse(0);
        return IntStream.range(0, 6)
                .mapToDouble(output ->
                        Signals.peak(Signals.of(Signals.RATE, i -> heard[output][start + i] - single[output][i])))
                .max()
                .orElseThrow();
    }
}
