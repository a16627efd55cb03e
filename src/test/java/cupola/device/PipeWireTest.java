package cupola.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.PipeWireServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The PipeWire back end, against a private server with a stereo card, which is the default, and a large one. */
@Tag("processes")
class PipeWireTest {
    @TempDir
    Path folder;

    private PipeWireServer server;

    @BeforeEach
    void startServer() throws Exception {
        server = new PipeWireServer(folder);
        server.plug("built-in", "Speakers", 2, 2000);
    }

    @AfterEach
    void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void playTakesTheLargeCardAndComesBackToItAfterAReplugAndARestart() throws Exception {
        server.plug("hall", "Hall", 24, 900);
        try (Child player = child(Call.forked(
                List.of("-Dcupola.warmUpSeconds=1"), Ring.play(folder, 20).toArray()))) {
            player.await("PipeWire: Hall");
            awaitInOrder("hall", 20, 24);
            server.unplug("hall");
            player.await("PipeWire: Hall: it is gone");
            assertUnlinked();
            server.plug("hall", "Hall", 24, 900);
            player.await("Reconnected");
            awaitInOrder("hall", 20, 24);

            server.close();
            player.await("WAITING");
            server.start();
            server.plug("built-in", "Speakers", 2, 2000);
            server.plug("stranger", "Hall", 24, 900);
            player.await("WAITING");
            assertUnlinked();
            server.plug("hall", "Hall", 24, 900);
            awaitInOrder("hall", 20, 24);
            assertEquals(0, server.levels("stranger", 24).getFirst());
            assertEquals(List.of(0, 0), server.levels("built-in", 2));
        }
    }

    @Test
    void sixtyOutputsAllocateNothingAndInputsComeBackWithoutStoppingThem() throws Exception {
        server.plug("hall", "Hall", 64, 900);
        server.plugSource("desk", 12);
        try (Child probe = child(Child.probe(List.of(), "-", "Hall", "desk", 60, 12, 0))) {
            probe.await("opened: hall, 60 outputs, 48000 Hz");
            awaitInOrder("hall", 60, 64);
            // Output 16 has a level of -2 in the sixteenths that the probe reports.
            server.tool("pw-link", "cupola:out_16", "desk:input_AUX10");
            probe.awaitReport("inputs \\[(0, ){10}-2, 0]");
            probe.assertAllocatesNothing();
            server.unplug("desk");
            probe.awaitReport("inputs \\[(0, ){11}0] PipeWire: desk: it is gone");
            server.plugSource("desk", 12);
            server.tool("pw-link", "cupola:out_16", "desk:input_AUX2");
            probe.awaitReport("inputs \\[0, 0, -2(, 0){9}] $");
            assertFalse(probe.said().contains("lost:"), probe.said());

            server.tool("pw-link", "-d", "cupola:out_7", "hall:playback_AUX6");
            probe.await("lost: a link to it was removed");
            awaitInOrder("hall", 60, 64);
            probe.finish();
        }
    }

    @Test
    void withNoLargeCardTheProfileIsNamedAndAlsasDefaultCountsAsStereo() throws Exception {
        List<String> listed = Call.run(server.aimed(Call.forked(List.of(), "devices")))
                .succeeded()
                .out()
                .lines()
                .toList();
        for (String row : List.of(
                "pipewire +Speakers +2 .* built-in",
                "portaudio +default \\(ALSA\\) +2 .*",
                "javasound +.*default.* +2 .*")) {
            assertTrue(listed.stream().anyMatch(line -> line.matches(row)), row + " in " + listed);
        }
        try (Child player = child(Call.forked(
                List.of("-Dcupola.warmUpSeconds=0"), Ring.play(folder, 8).toArray()))) {
            Fixtures.assertSays("PipeWire: Speakers: too few channels", player.await("Pro Audio profile"));
        }
    }

    @Test
    void underPipeWiresJackLibraryTheCardsAreNotJoined() throws Exception {
        server.plug("hall", "Hall: Pro", 24, 900);
        ProcessBuilder jack = server.aimed(Call.tool(
                "pw-jack",
                Child.probe(List.of(), "jack", "-", "-", 20, 0, 0).command().toArray()));
        jack.environment().remove("JACK_DEFAULT_SERVER");
        try (Child probe = new Child(jack, folder)) {
            probe.await("opened: Hall: Pro, 20 outputs");
            awaitInOrder("hall", 20, 24);
            assertEquals(List.of(0, 0), server.levels("built-in", 2));
            server.unplug("hall");
            probe.await("lost:");
            server.plug("hall", "Hall: Pro", 24, 900);
            awaitInOrder("hall", 20, 24);
        }
    }

    private Child child(ProcessBuilder program) throws IOException {
        return new Child(server.aimed(program), folder);
    }

    private void awaitInOrder(String card, int outputs, int channels) {
        List<Integer> right = IntStream.range(0, channels)
                .mapToObj(i -> i < outputs ? CardProbe.level(i) : 0)
                .toList();
        Await.until("each output is on its channel", () -> server.levels(card, channels)
                .equals(right));
    }

    private void assertUnlinked() throws Exception {
        assertFalse(server.tool("pw-link", "-l").contains("cupola:"));
    }
}
