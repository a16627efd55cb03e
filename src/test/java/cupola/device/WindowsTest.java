package cupola.device;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.PipeWireServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The ASIO and WASAPI back ends under Wine, the first against a stand-in driver. It shows nothing of a real card or of
 * Windows itself. {@code bin/check-windows} prepares the folder that the property {@code wine.rig} names, and runs it.
 */
@Tag("wine")
class WindowsTest {
    private static final Path RIG =
            Path.of(System.getProperty("wine.rig", "target/wine")).toAbsolutePath();
    private static final String ALL_RIGHT = StandIn.inOrder("hall", 64, 64);

    @TempDir
    Path folder;

    private StandIn card;

    @BeforeEach
    void makeTheStandIn() {
        card = new StandIn(folder);
    }

    @AfterEach
    void checkTheHostsConduct() throws IOException {
        card.assertNothingWrong();
    }

    @Test
    void playReachesSixtyFourChannelsInOrderBeforeAndAfterAReset() throws Exception {
        try (Child player =
                new Child(onWine("cupola.Main", Ring.play(folder, 64).toArray()), folder)) {
            player.await("ASIO: Hall MADI");
            card.awaitHearing(1, ALL_RIGHT);
            card.command("reset");
            card.awaitHearing(2, ALL_RIGHT);
            assertTrue(card.events()
                    .containsAll(List.of("start with 512 frames", "reset answered with 1", "start with 8192 frames")));
        }
    }

    @Test
    void theCardComesBackAfterALossANewClockAndItsControlPanel() throws Exception {
        try (Child probe = probe("-", "-", "-", 64, 0, 0)) {
            probe.await("timer raised: true");
            probe.await("opened: hall, 64 outputs, 48000 Hz");
            card.awaitHearing(1, ALL_RIGHT);
            card.command("overload");
            probe.awaitReport(" 1 xruns");
            Fixtures.assertSays(" 0 bytes", probe.awaitReport("\\d{4} callbacks"));

            Files.createFile(folder.resolve("unplugged"));
            probe.await("lost: it has stopped asking for audio");
            probe.await("absent: ASIO: Hall MADI: its driver finds no card: Is it plugged in?");
            Files.delete(folder.resolve("unplugged"));
            card.awaitHearing(2, ALL_RIGHT);

            card.command("rate");
            probe.await("opened: hall, 64 outputs, 44100 Hz");
            card.awaitHearing(3, ALL_RIGHT);

            probe.tell("panel");
            probe.await("close its control panel");
            Files.createFile(folder.resolve("panel-closed"));
            card.awaitHearing(4, ALL_RIGHT);
            probe.finish();
        }
        assertTrue(card.events().contains("start with 256 frames"));
        assertFalse(card.events().stream().anyMatch(event -> event.startsWith("rate set")));
    }

    @Test
    void everyLittleEndianTypeGoesOutAndComesIn() throws Exception {
        try (Child probe = probe("asio", "types", "-", 9, 9, 44_100)) {
            probe.await("opened: types, 9 outputs, 44100 Hz");
            card.awaitHearing(1, StandIn.inOrder("types", 9, 9));
            probe.awaitReport("inputs \\[-1, 2, -3, 4, -5, 6, -7, 8, -9]");
            probe.assertAllocatesNothing();
            probe.tell("list");
            probe.await("unavailable: ASIO: unplugged: its driver finds no card");
            probe.await("listed: ASIO: Hall MADI, 64 out, 0 in, [44100, 48000]");
            assertFalse(
                    card.events().stream().anyMatch(event -> event.contains(" x")),
                    card.events().toString());
            probe.finish();
        }
    }

    @Test
    void anotherTypeIsRefusedByItsNumber() throws Exception {
        try (Child probe = probe("asio", "big-endian", "-", 2, 0, 0)) {
            probe.await("absent: ASIO: big-endian: its output 1 has the sample type 2");
            probe.finish();
        }
    }

    @Test
    void wasapiPlaysWhenNoAsioDriverFindsItsCard() throws Exception {
        Files.createFile(folder.resolve("unplugged"));
        try (PipeWireServer server = new PipeWireServer(folder)) {
            server.plug("built-in", "Speakers", 2, 2000);
            try (Child probe =
                    new Child(server.aimed(onWine(CardProbe.class.getName(), "-", "-", "-", 2, 0, 0)), folder)) {
                probe.await("opened: {0.0.0.00000000}");
                Await.until("it sounds", () -> server.levels("built-in", 2).equals(List.of(1, -2)));
                Fixtures.assertSays(" 0 bytes", probe.awaitReport("[3-9]\\d\\d callbacks"));
                probe.tell("list");
                probe.await("listed: WASAPI: ");
                probe.finish();
            }
        }
    }

    private Child probe(Object... words) throws IOException {
        return new Child(onWine(CardProbe.class.getName(), words), folder);
    }

    private ProcessBuilder onWine(String main, Object... words) {
        Stream<Object> java =
                Stream.of(RIG.resolve("jdk/Library/lib/jvm/bin/java.exe"), "@" + RIG.resolve("java.options"), main);
        return card.aimed(
                Call.tool("wine", Stream.concat(java, Stream.of(words)).toArray()));
    }
}
