package cupola.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cupola.cli.CupolaCommand;
import cupola.device.choice.CardKeeper;
import cupola.device.choice.Devices;
import cupola.device.jack.JackClient;
import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.fixture.JackServer;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.layout.Routing;
import cupola.mix.Mix;
import cupola.workspace.Workspace;
import cupola.workspace.room.Headphones;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every back end, on a real JACK server. */
@Tag("processes")
class JackTest {
    private static final List<String> NO_OSC = List.of("--osc-port=0", "--adm-osc-port=0", "--spatgris-port=0");

    @TempDir
    Path folder;

    private JackServer jack;
    private Setup setup;

    @BeforeEach
    void startServer() throws Exception {
        setup = Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder.resolve("piece"), 1)), "5.1");
        jack = new JackServer(8);
        setup = setup.with(setup.device().on(Backend.JACK, jack.name));
    }

    @AfterEach
    void stopServer() {
        if (jack != null) {
            jack.close();
        }
    }

    @Test
    void whatJackRecordsIsTheOfflineRender() throws Exception {
        float[][] offline = Fixtures.render(setup, folder);
        try (Workspace workspace = started(setup)) {
            Fixtures.assertSays("system:playback_6", jack.tool("jack_lsp", "-c", "cupola:out_6"));
            Path file = folder.resolve("recorded.wav");
            Process recorder = jack.aimed(Call.tool(
                            "jack_rec", "-f", file, "-d", 4, "-b", 32, "-B", 262_144, "cupola:out_1", "cupola:out_4"))
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            try {
                Await.until("it records", () -> Files.exists(file) && Files.size(file) > 20_000);
                workspace.setPlaying(true);
                assertTrue(recorder.waitFor(60, TimeUnit.SECONDS));
            } finally {
                recorder.destroyForcibly();
            }
            float[][] live = Signals.read(file);
            int start = IntStream.range(0, live[0].length)
                    .filter(i -> live[0][i] != 0)
                    .findFirst()
                    .orElseThrow();
            assertArrayEquals(offline[0], Arrays.copyOfRange(live[0], start, start + Signals.RATE), 1e-7f);
            assertArrayEquals(offline[3], Arrays.copyOfRange(live[1], start, start + Signals.RATE), 1e-7f);
        }
    }

    @Test
    void aKilledServerIsWaitedForAndThePlaceIsKept() throws Exception {
        Setup longer = setup.with(Fixtures.piece(Fixtures.lusidPackage(folder.resolve("long"), 60)));
        try (Workspace workspace =
                started(longer.with(longer.transport().seekTo(5).withPlaying(true)))) {
            Await.until("it plays", () -> workspace.seconds() > 5.2);
            jack.kill();
            Await.until("it says so", () -> Fixtures.codes(workspace.warnings()).contains("device-lost"));
            double place = workspace.seconds();
            assertEquals(6, place, 1);
            jack.start(44_100);
            assertEquals(place, workspace.seconds(), 1);
            Await.until("it plays on", () -> workspace.status().device() != null && workspace.seconds() > place + 0.2);
            assertEquals(List.of(44_100), workspace.status().device().rates());
            Fixtures.assertSays("system:playback_1", jack.tool("jack_lsp", "-c", "cupola:out_1"));
            jack.tool("jack_bufsize", 256);
            Await.until("it follows the buffer", () -> workspace.status().bufferSize() == 256);
        }
    }

    @Test
    void onlyJacksAudioThreadEntersJava() throws Exception {
        Set<Thread> known = ConcurrentHashMap.newKeySet();
        known.addAll(Thread.getAllStackTraces().keySet());
        try (Output late = JackClient.open(jack.name, "late", new Ports(1, 0, 0))) {
            late.start((_, _) -> {
                known.add(Thread.currentThread());
                LockSupport.parkNanos(60_000_000);
            });
            Await.until("xruns are counted", () -> late.xruns() > 2);
            assertEquals(
                    List.of(),
                    Thread.getAllStackTraces().keySet().stream()
                            .filter(thread -> thread.getName().startsWith("Thread-") && !known.contains(thread))
                            .toList());
        }
    }

    @Test
    void nothingIsOpenedUntilTheClientOfAStoppedServerIsClosed() throws Exception {
        try (Output orphan = JackClient.open(jack.name, "orphan", new Ports(1, 0, 0))) {
            orphan.start((_, _) -> {});
            jack.kill();
            Await.until("it says so", () -> orphan.fault().equals("the server has stopped"));
            jack.start(48_000);
            List<String> reasons = new ArrayList<>();
            Devices.listAll(reasons::add);
            assertEquals(3, Collections.frequency(reasons, "JACK: its server has just stopped"), reasons::toString);
        }
        try (Output fresh = JackClient.open(jack.name, "fresh", new Ports(1, 0, 0))) {
            assertEquals("", fresh.fault());
        }
    }

    @Test
    void tooFewChannelsFoldDownAndUnconnectedPortsDoNot() throws Exception {
        try (Workspace workspace = started(setup.with(Fixtures.room("allosphere")))) {
            Await.until("it folds", () -> Fixtures.codes(workspace.warnings()).contains("device-folded"));
            workspace.change(now -> now.with(new DeviceRequest(Backend.JACK, jack.name, 0, 512, false)));
            Await.until("60 ports", () -> workspace.status().device().channels() == 60);
            assertEquals(
                    "cupola:out_60",
                    jack.tool("jack_lsp", "-c", "cupola:out_60").strip());
        }
    }

    @Test
    void aCardThatLacksAFewOutputsPlaysTheOthersAsIfThoseSpeakersWereDead() throws Exception {
        Setup wide = setup.with(Fixtures.room("7.1.4"));
        Set<Integer> beyond = wide.room().routing().routes().stream()
                .filter(route -> route.output() >= 8)
                .map(Routing.Route::bus)
                .collect(Collectors.toSet());
        float[][] offline = Fixtures.render(wide.with(wide.room().withDead(beyond)), folder);
        Path take = folder.resolve("take.wav");
        try (Workspace workspace = started(wide)) {
            Await.until("it says so", () -> Fixtures.codes(workspace.warnings()).contains("device-short"));
            workspace.record(take);
            workspace.setPlaying(true);
            Await.until("it ends", workspace::hasEnded);
            workspace.record(null);
        }
        float[][] live = Signals.read(take);
        int start = IntStream.range(0, live[0].length)
                .filter(i -> live[0][i] != 0)
                .findFirst()
                .orElseThrow();
        assertEquals(8, live.length);
        for (int output = 0; output < live.length; output++) {
            assertArrayEquals(offline[output], Arrays.copyOfRange(live[output], start, start + Signals.RATE), 1e-7f);
        }
    }

    @Test
    void headphoneOutputsThatTheDeviceLacksDoNotFoldTheRoom() {
        try (Workspace workspace = started(setup.with(Headphones.PLAIN.withOutput(20)))) {
            Await.until("it says so", () -> Fixtures.codes(workspace.warnings()).equals(List.of("phones-absent")));
            assertEquals(6, workspace.status().device().channels());
        }
    }

    @Test
    void aCardWithTooFewOutputsGivesAllThatItHas() throws Exception {
        try (Output output = new CardKeeper().open(setup.device(), new Ports(10, 0, 0), 48_000)) {
            assertEquals(8, output.info().channels());
        }
    }

    @Test
    void aClientCanBeClosedTwiceAndIsThenFreed() throws Exception {
        List<WeakReference<Output>> closed = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            closed.add(openAndCloseTwice());
        }
        Await.until("all are freed", () -> {
            System.gc();
            return closed.stream().allMatch(output -> output.refersTo(null));
        });
    }

    @SuppressWarnings("try")
    private WeakReference<Output> openAndCloseTwice() throws Exception {
        try (Output output = new CardKeeper().open(setup.device(), new Ports(8, 0, 0), 48_000)) {
            output.start((_, _) -> {});
            output.close();
            assertEquals("", output.fault());
            return new WeakReference<>(output);
        }
    }

    @Test
    void anErrorInTheCallbackSilencesTheOutputsAndTheSends() throws Exception {
        AtomicBoolean broken = new AtomicBoolean();
        Error error = new StackOverflowError();
        try (FaultLog log = new FaultLog();
                JackClient client = JackClient.open(jack.name, "broken", new Ports(1, 0, 1))) {
            client.start((out, _) -> {
                Arrays.fill(out[0], 0.5f);
                Arrays.fill(client.sends()[0], 0.5f);
                if (broken.getAndSet(true)) {
                    throw error;
                }
            });
            Await.until("it says so", () -> client.fault().contains("StackOverflowError"));
            assertEquals(List.of(error), log.causes);
            Path file = folder.resolve("heard.wav");
            jack.tool("jack_rec", "-f", file, "-d", 1, "-B", 262_144, "broken:out_1", "broken:send_1");
            float[][] heard = Signals.read(file);
            assertEquals(0, Signals.peak(heard[0]) + Signals.peak(heard[1]));
        }
    }

    @Test
    void playWaitsForANamedServerIfAskedToAndThenPlaysTheWholePiece() throws Exception {
        jack.close();
        Path take = folder.resolve("take.wav");
        List<String> words = new ArrayList<>(List.of(
                "play",
                setup.piece().request().file().toString(),
                "--layout=5.1",
                "--gain-db=0",
                "--backend=jack",
                "--device=" + jack.name,
                "--wait-for-device",
                "--record=" + take));
        words.addAll(NO_OSC);
        StringWriter err = new StringWriter();
        CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> CupolaCommand.run(
                words.toArray(String[]::new), new PrintWriter(new StringWriter()), new PrintWriter(err), _ -> {}));
        Await.until("it waits", () -> err.toString().contains("WAITING nothing is heard"));
        jack.start(48_000);
        assertEquals(0, status.get(60, TimeUnit.SECONDS), err::toString);
        float[] offline = Fixtures.render(setup, folder)[0];
        assertEquals(Signals.power(offline), Signals.power(Signals.read(take)[0]), 1e-3 * Signals.power(offline));
    }

    @Test
    void playWithNoSoundSystemSaysSoAndTakesTheOneThatComesAtTheSamePlace() throws Exception {
        jack.close();
        Path steady = WaveBuilder.floats(folder.resolve("steady.wav"), Signals.steady(59 * Signals.RATE, 0.25));
        List<Object> words = new ArrayList<>(List.of("play", steady, "--layout=stereo", "--gain-db=0"));
        words.addAll(NO_OSC);
        Path log = folder.resolve("log");
        ProcessBuilder child = elsewhere(Call.forked(List.of("-Dcupola.warmUpSeconds=0"), words.toArray()));
        // These hide any real sound card from the child. PortAudio aborts if ALSA's settings name no device at all.
        Path alsa = Files.writeString(folder.resolve("alsa.conf"), "pcm.absent { type hw card absent }");
        child.environment().put("ALSA_CONFIG_PATH", alsa.toString());
        child.environment().put("PIPEWIRE_REMOTE", "cupola-absent");
        child.environment().put("PULSE_SERVER", "unix:" + folder.resolve("absent"));
        Process player = child.redirectError(log.toFile()).start();
        try {
            Await.until("it has played unheard", () -> placeShown(log, "nothing is heard") > 2);
            jack.start(44_100);
            Await.until("it is heard", () -> placeShown(log, "peak") >= 0);
            assertTrue(placeShown(log, "peak") >= placeShown(log, "nothing is heard"), Files.readString(log));
            Fixtures.assertSays("Found a sound device: JACK", Files.readString(log));
            jack.tool("jack_rec", "-f", folder.resolve("heard.wav"), "-d", 1, "-B", 262_144, "cupola:out_1");
            assertEquals(0.25 * Math.sqrt(0.5), Signals.peak(Signals.read(folder.resolve("heard.wav"))[0]), 0.01);
        } finally {
            player.destroy();
            player.waitFor(30, TimeUnit.SECONDS);
            player.destroyForcibly();
        }
    }

    @Test
    void aServerThatIsNotRunningIsAnErrorAndIsNotStarted() {
        Call call = Call.cupola(
                "play", setup.piece().request().file(), "--backend", "jack", "--device", jack.name + "-absent");
        assertEquals(1, call.status());
        Fixtures.assertSays("-absent", call.err());
    }

    @ParameterizedTest
    @CsvSource({"jack,JACK", "portaudio,PortAudio", "javasound,Java Sound"})
    void eachBackEndIsListedAndSoundsWithoutAllocating(String backend, String title) throws Exception {
        Files.writeString(folder.resolve(".asoundrc"), """
            pcm.!default { type plug slave.pcm { type jack
              playback_ports { 0 system:playback_1 1 system:playback_2 } } }
            """);
        assumeTrue(
                JackServer.isReachableBy(backend), "the libraries that lead " + title + " to JACK are not installed");
        String listed = Call.run(elsewhere(Call.forked(List.of(), "devices")))
                .succeeded()
                .out();
        assertTrue(listed.lines().anyMatch(line -> line.strip().startsWith(backend)), listed);
        List<Object> words = new ArrayList<>(List.of(
                "play",
                setup.piece().request().file(),
                "--loop",
                "--layout=stereo",
                "--backend",
                backend,
                "--buffer-size=2048"));
        words.addAll(NO_OSC);
        Path log = folder.resolve("log");
        Process player = elsewhere(Call.fullyWarmed(words.toArray()))
                .redirectError(log.toFile())
                .start();
        try {
            Await.until("it plays", () -> Files.readString(log).contains("Playing"));
            Await.until(
                    "it is connected",
                    () -> jack.tool("jack_lsp", "-c", "system:playback_1")
                                    .lines()
                                    .count()
                            > 1);
            String port = jack.tool("jack_lsp", "-c", "system:playback_1")
                    .lines()
                    .toList()
                    .get(1)
                    .strip();
            jack.tool("jack_rec", "-f", folder.resolve("heard.wav"), "-d", 2, "-B", 262_144, port);
            float[][] offline =
                    Fixtures.render(setup.with(Fixtures.room("stereo")).with(Mix.DEFAULT), folder);
            assertEquals(Signals.peak(offline[0]), Signals.peak(Signals.read(folder.resolve("heard.wav"))[0]), 0.01);
            player.destroy();
            assertTrue(player.waitFor(30, TimeUnit.SECONDS));
            Fixtures.assertSays(title, Files.readString(log));
            Fixtures.assertSays(" 0 bytes allocated", Files.readString(log));
        } finally {
            player.destroyForcibly();
        }
    }

    /** Returns the seconds in the last status line that says some words while playing, or -1 if there is none. */
    private static double placeShown(Path log, String words) throws IOException {
        return Pattern.compile("(?m)^PLAYING 00:([\\d.]+) .*" + words)
                .matcher(Files.readString(log))
                .results()
                .mapToDouble(line -> Double.parseDouble(line.group(1)))
                .reduce(-1, (_, last) -> last);
    }

    /** Points a child at the test's JACK server, also through the ALSA settings in the test's folder. */
    private ProcessBuilder elsewhere(ProcessBuilder child) {
        ProcessBuilder builder = jack.aimed(child);
        builder.environment().put("HOME", folder.toString());
        return builder;
    }

    private static Workspace started(Setup setup) {
        Workspace workspace = new Workspace(setup).start();
        Await.until("the device is open", () -> workspace.status().device() != null);
        return workspace;
    }
}
