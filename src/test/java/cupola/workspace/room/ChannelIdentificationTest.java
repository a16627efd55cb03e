package cupola.workspace.room;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.layout.Routing;
import cupola.mix.Decibels;
import cupola.workspace.Workspace;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChannelIdentificationTest {
    @Test
    void aMirroredRoomIsNoticedAndItsUncheckedSpeakersAreInferred() throws IOException {
        WiringReport wiring = new WiringReport(Fixtures.room("quad"), marked(0, 1, 1, 0, 2, 3));
        Fixtures.assertSays("mirrored", wiring.verdict());
        assertEquals(List.of("2", "1", "4", "3"), outputs(wiring, 4));
        Fixtures.assertSays("came from FR (output 2)", wiring.report("a device"));
    }

    @Test
    void aRoomThatIsOffByOneIsNoticed() throws IOException {
        WiringReport wiring =
                new WiringReport(Fixtures.room("quad"), marked(0, ChannelIdentification.SILENT, 1, 0, 2, 1, 3, 2));
        Fixtures.assertSays("off by one", wiring.verdict());
        assertEquals(List.of("2", "3", "4", "5"), outputs(wiring, 4));
    }

    @Test
    void oneMarkOfASwappedPairMendsBothAndIsSavedAsARemap(@TempDir Path folder) throws IOException {
        Room room = Fixtures.room("5.1");
        WiringReport wiring = new WiringReport(room, marked(0, 0, 2, 5));
        assertEquals(List.of("1", "2", "4", "5", "6", "3"), outputs(wiring, 6));
        room.withRoutes(wiring.corrected()).saveRemap(folder.resolve("remap.csv"));
        assertEquals(
                Set.copyOf(wiring.corrected()),
                Set.copyOf(room.remapped(folder.resolve("remap.csv")).routing().routes()));
    }

    @Test
    void marksOutlastTheRemapThatMendsThemAndFollowItsUndoing() throws IOException {
        Setup tested =
                Fixtures.setup(Piece.NONE, "quad").with(marked(0, 0, 1, 2, 2, 1, 3, ChannelIdentification.SILENT));
        Setup mended = tested.with(
                tested.room().withRoutes(new WiringReport(tested.room(), tested.identification()).corrected()));
        WiringReport after = new WiringReport(mended.room(), mended.identification());
        assertEquals("4 of 4 checked: 1 right, 2 mended, 0 misplaced, 1 silent.", after.verdict());
        Fixtures.assertSays("mended", after.mark(1));
        assertFalse(after.hasCorrection());

        Setup back = mended.with(tested.room());
        WiringReport again = new WiringReport(back.room(), back.identification());
        assertEquals("4 of 4 checked: 1 right, 2 misplaced, 1 silent.", again.verdict());
        assertEquals(List.of("1", "3", "2", "4"), outputs(again, 4));
    }

    @Test
    void aMarkOnASpeakerWithNoOutputIsNotCountedAsRight() throws IOException {
        Fixtures.assertSays(
                "0 right", new WiringReport(Fixtures.room("quad").withOutputs(1, List.of()), marked(1, 2)).verdict());
    }

    /** Returns a test with marks, given as pairs of the tested bus and the one that was heard. */
    private static ChannelIdentification marked(int... pairs) {
        ChannelIdentification test = ChannelIdentification.OFF;
        for (int i = 0; i < pairs.length; i += 2) {
            test = test.withBus(pairs[i]).heardFrom(pairs[i + 1]);
        }
        return test;
    }

    @Test
    void beepsCountTheOutputAndASubsSignalIsLow() {
        float[] beeps = IdentificationSignals.make(ChannelIdentification.Signal.BEEPS, false, 23, Signals.RATE);
        String pattern = IntStream.range(0, beeps.length / 2400)
                .mapToObj(i -> Signals.rms(beeps, 2400 * i, 2400 * i + 2400) > 0.5 ? "#" : " ")
                .collect(Collectors.joining());
        assertEquals(
                List.of(8, 8, 2, 2, 2),
                Stream.of(pattern.split(" +")).map(String::length).toList());
        assertTrue(Signals.largestStep(
                        IdentificationSignals.make(ChannelIdentification.Signal.PINK, true, 0, Signals.RATE))
                < 0.05);
        assertTrue(Signals.largestStep(
                        IdentificationSignals.make(ChannelIdentification.Signal.PINK, false, 0, Signals.RATE))
                > 1);
    }

    @Test
    void theTestAlwaysStartsAtASafeLevelAndSoundsOnOneBus() throws IOException {
        Setup setup = Fixtures.setup(Piece.NONE, "quad")
                .with(ChannelIdentification.OFF
                        .withSignal(ChannelIdentification.Signal.TONE, -12)
                        .withBus(2)
                        .withRunning(true));
        try (Workspace workspace = new Workspace(setup).start()) {
            MeterFeed.Tap tap = workspace.meters().tap();
            Await.until("the tone", () -> {
                float[] peaks = tap.read().busPeaks;
                assertEquals(0, peaks[0] + peaks[1] + peaks[3]);
                return Math.abs(Decibels.of(peaks[2]) + 27) < 0.05;
            });
        }
    }

    @Test
    void theCommandWalksARingAndWritesAReport(@TempDir Path folder) throws Exception {
        Call call = Call.run(Call.forked(
                        List.of(),
                        "identify",
                        "--layout=7.1.4",
                        "--ring=upper",
                        "--dwell=0.2",
                        "--backend=silent",
                        "--report",
                        folder.resolve("r.txt")))
                .succeeded();
        assertEquals(
                List.of("9", "10", "11", "12"),
                Pattern.compile("Output (\\d+)")
                        .matcher(call.out())
                        .results()
                        .map(one -> one.group(1))
                        .toList());
        Fixtures.assertSays("0 of 12 checked", Files.readString(folder.resolve("r.txt")));
    }

    private static List<String> outputs(WiringReport wiring, int buses) {
        return IntStream.range(0, buses)
                .mapToObj(new Routing(wiring.corrected(), 8)::label)
                .toList();
    }
}
