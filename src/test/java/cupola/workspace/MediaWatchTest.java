package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.report.Faults;
import cupola.scene.Source;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A piece that is exported again, or whose media comes and goes, while the real engine plays it. */
class MediaWatchTest extends WorkspaceFixture {
    private static final int FRAMES = 40 * 8000;

    private MeterFeed.Tap tap;

    @Test
    void aReplacedMasterIsReadAgainAndPlaysOnAtTheSamePlaceWithItsMix() throws IOException {
        Path file = wave(folder.resolve("mix.wav"), 0.1, 0.2, 0.3);
        play(file);
        workspace.changeStrip(1, strip -> strip.withMuted(true));
        workspace.seek(10);
        Await.until("it plays", () -> isAbout(0.1, 0) && workspace.seconds() > 10);
        int seeks = setup().transport().seek();
        wave(file, 0.05, 0.1, 0.2, 0.3);
        Await.until("the new track plays", () -> setup().scene().sources().size() == 4 && isAbout(0.05, 0));
        assertEquals(List.of(2), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
        assertEquals(seeks, setup().transport().seek());
        assertTrue(workspace.seconds() > 10 && setup().transport().playing());
        Fixtures.assertWarns("piece-reloaded", setup().warnings());
    }

    @Test
    void aStemThatVanishesLeavesTheOthersPlayingAndSoundsAgainWhenItIsBack() throws IOException {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        Path first = wave(stems.resolve("a.wav"), 0.1);
        wave(stems.resolve("b.wav"), 0.2);
        play(stems);
        Await.until("it plays", () -> isAbout(0.1, 0));
        Path away = Files.move(first, folder.resolve("away.wav"));
        workspace.seek(10);
        Await.until(
                "only the other plays",
                () -> tap.read() instanceof EngineReadout now && now.sourcePeaks[0] == 0 && now.sourcePeaks[1] > 0.19);
        Await.until("it is told", () -> Fixtures.codes(workspace.warnings()).contains("media-missing"));
        Files.move(away, first);
        Await.until("it is back", () -> isAbout(0.1, 0));
        Await.until(
                "no warning is left",
                () -> Collections.disjoint(
                        Fixtures.codes(workspace.warnings()), List.of("media-missing", "stem-lost")));
    }

    @Test
    void anExportThatStallsHalfWrittenLosesNoSetting() throws IOException {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        Path first = wave(stems.resolve("a.wav"), 0.1);
        wave(stems.resolve("b.wav"), 0.2);
        play(stems);
        workspace.changeStrip(0, strip -> strip.withGainDb(-12));
        Files.writeString(first, "RIFF");
        Await.until("it is left out", () -> Fixtures.codes(setup().warnings()).contains("source-unmatched"));
        workspace.changeRehearsal(now -> now.withMarkerAt(1));
        wave(first, 0.15);
        Await.until("it is back", () -> setup().scene().sources().size() == 2);
        assertEquals(-12, setup().mix().strip(0).gainDb());
        assertEquals(List.of(0), setup().mix().stripsThatDifferFrom(Mix.DEFAULT));
    }

    @Test
    void newAudioInThePiecesFolderWaitsForTheUserAndOwnOutputsNeverJoin() throws IOException {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        Path first = wave(stems.resolve("a.wav"), 0.1);
        wave(stems.resolve("b.wav"), 0.2);
        play(stems);
        workspace.noteOutput(stems.resolve("take.wav"));
        wave(stems.resolve("take.wav"), 0.9);
        wave(stems.resolve("c.wav"), 0.3);
        Await.until("it is told", () -> Fixtures.codes(workspace.warnings()).contains("folder-grew"));
        assertEquals(2, setup().scene().sources().size());
        wave(first, 0.15);
        Await.until("it is read again", () -> Fixtures.codes(setup().warnings()).contains("piece-reloaded"));
        assertEquals(
                List.of("a", "b", "c"),
                setup().scene().sources().stream().map(Source::name).toList());
    }

    @Test
    void aFaultOnAnyThreadIsShownOnceWithItsTraceAndTheSoundGoesOn() throws Exception {
        play(wave(folder.resolve("mix.wav"), 0.1));
        Path traces = folder.resolve("faults.log");
        workspace.faults().writeTo(traces);
        for (int i = 0; i < 3; i++) {
            Faults.start("cupola-trial", () -> {
                        throw new IllegalStateException("planted");
                    })
                    .join();
        }
        jobs.start("", "Exporting", _ -> {
            throw new OutOfMemoryError("no room");
        });
        settle();
        Await.until(
                "both are shown",
                () -> Collections.frequency(Fixtures.codes(workspace.warnings()), "internal-fault") == 2);
        Fixtures.assertSays("Exporting failed", notices());
        Fixtures.assertSays("planted\n\tat cupola.workspace.MediaWatchTest", Files.readString(traces));
        double then = workspace.seconds();
        Await.until("it plays on", () -> workspace.seconds() > then && isAbout(0.1, 0));
    }

    private void play(Path piece) {
        open(piece);
        tap = workspace.meters().tap();
        workspace.changeTransport(now -> now.withLoop(true).withPlaying(true));
        workspace.start();
    }

    private boolean isAbout(double level, int source) {
        return Math.abs(tap.read().sourcePeaks[source] - level) < 0.005;
    }

    /** Writes a steady level on each track, at a low rate to keep the file small. */
    private static Path wave(Path file, double... levels) throws IOException {
        float[][] tracks = Arrays.stream(levels)
                .mapToObj(level -> Signals.steady(FRAMES, level))
                .toArray(float[][]::new);
        return new WaveBuilder().audio(8000, 16, false, tracks).write(file);
    }
}
