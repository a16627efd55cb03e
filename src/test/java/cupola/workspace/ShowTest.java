package cupola.workspace;

import static cupola.fixture.Fixtures.assertSays;
import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Inboxes;
import cupola.fixture.OscClient;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Parameter;
import cupola.osc.RemoteControl;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.sync.FrameRate;
import cupola.sync.MtcReading;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.offline.ConcertRender;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.show.ShowPlace;
import cupola.workspace.store.ConcertFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Concerts on a running engine, with all that the window gives them. */
class ShowTest extends WorkspaceFixture {
    private ShowRunner show;
    private Path inbox;

    private void openThree(double seconds) throws IOException {
        inbox = Inboxes.ofThree(folder.resolve("inbox"), seconds);
        show = workspace.start().show();
        opener.concerts().make(inbox);
        settle();
        awaitNext(1);
    }

    private Concert concert() {
        return show.status().concert();
    }

    private void startEvery(Entry.Start start, double pause) {
        show.edit(open -> open.with(open.entries().stream()
                .map(one -> one.with(start).withPause(pause))
                .toList()));
    }

    private void awaitNext(int number) {
        Await.until(
                number + " is ready",
                () -> show.status().numberOf(show.status().next()) == number
                        && show.status().isNextReady());
    }

    private void awaitPresent(int number) {
        Await.until(
                number + " plays", () -> show.status().numberOf(show.status().present()) == number);
    }

    /** Presses GO until it counts, which it does not within half a second of the last. */
    private void go() {
        int begun = setup().show().begun();
        Await.until("GO is taken", () -> {
            show.go();
            return setup().show().begun() > begun;
        });
    }

    @Test
    void whatPlaysByItselfIsWhatIsRenderedOnOneDevice() throws IOException {
        workspace.changeRoom(room -> room.withCalibration(1, old -> old.withGainAndDelay(-1, 12)));
        workspace.changeConnections(now -> now.with(now.timecode().sendingOn(4)));
        openThree(1.2);
        startEvery(Entry.Start.GAPLESS, 0.3);
        show.edit(open -> open.changing(3, third -> third.with(Entry.Start.PAUSE)));
        RunningDevice device = workspace.readyDevice();
        workspace.record(folder.resolve("live.wav"));
        show.go();
        show.go();
        Await.until("it is over", () -> show.status().isFinished());
        workspace.record(null);
        assertSame(device, workspace.readyDevice());

        Path out = folder.resolve("render.wav");
        ConcertRender.run(
                concert(),
                ConcertRun.ATTENDED,
                ConcertCheck.stageOf(concert()),
                new OfflineRender.Target(out, 32, false),
                _ -> {});
        float[][] rendered = Signals.read(out);
        float[][] live = Signals.read(folder.resolve("live.wav"));
        int late = firstSound(live[4]) - firstSound(rendered[4]);
        int frames = Math.min(rendered[0].length, live[0].length - late);
        assertTrue(frames >= 3.9 * concert().rate());
        for (int output = 0; output < 5; output++) {
            assertArrayEquals(
                    Arrays.copyOf(rendered[output], frames), Arrays.copyOfRange(live[output], late, late + frames));
        }
    }

    private static int firstSound(float[] signal) {
        return IntStream.range(0, signal.length)
                .filter(i -> signal[i] != 0)
                .findFirst()
                .orElseThrow();
    }

    @Test
    void stopFadesOutAndKeepsTheNextPieceFromFollowing() throws IOException {
        openThree(1);
        startEvery(Entry.Start.GAPLESS, 0);
        show.edit(open -> open.withStop(1.5));
        go();
        show.stop();
        Await.until(
                "the fade is over",
                () -> !setup().transport().playing() && setup().show().stopSeconds() == 0);
        assertEquals("1 Stereo", show.status().present().name());
        assertFalse(show.status().isNextAutomatic());
        // Nor does choosing a piece start it, though it would follow without a gap.
        show.selectNumber(3);
        awaitNext(3);
        assertEquals("1 Stereo", show.status().present().name());
        go();
        assertEquals("10 Stems", show.status().present().name());
    }

    @Test
    void aLoopGoesOnPastAPieceThatFails() throws IOException {
        openThree(0.2);
        startEvery(Entry.Start.GO, 0.05);
        show.open(concert(), new ConcertRun(ConcertRun.Mode.LOOP, ConcertRun.ATTENDED.flags(), null));
        Files.writeString(inbox.resolve("2 Objects/scene.lusid.json"), "{\"frames\": [");
        show.go();
        awaitPresent(3);
        awaitPresent(1);
        awaitPresent(3);
        Await.until("it warns", () -> workspace.warnings().toString().contains("2 Objects: it cannot be played"));
        show.stop();
        show.selectNumber(3);
        show.step(-1);
        assertEquals("1 Stereo", show.status().next().name());
    }

    @Test
    void anEditDoesNotBringBackAPieceThatHasFailed() throws IOException, InterruptedException {
        openThree(30);
        Files.writeString(inbox.resolve("2 Objects/scene.lusid.json"), "{\"frames\": [");
        go();
        awaitNext(3);
        // A loop would try the piece again after this time.
        Thread.sleep(5100);
        show.edit(open -> open.withStop(1.5));
        assertEquals(3, show.status().numberOf(show.status().next()));
        assertTrue(show.status().isNextReady());
    }

    @Test
    void anUnattendedConcertLeavesAPieceWhoseFileIsLostInItsMiddle() throws IOException {
        openThree(30);
        show.open(concert(), new ConcertRun(ConcertRun.Mode.THROUGH, ConcertRun.ATTENDED.flags(), null));
        startEvery(Entry.Start.GAPLESS, 0);
        go();
        Files.delete(inbox.resolve("1 Stereo.wav"));
        workspace.seek(5);
        awaitPresent(2);
        assertSays("lost", show.status().failures().get(1));
    }

    @Test
    void theNextPieceStillFollowsAfterARestartOfTheEngineAndAChangeOfTheRoom() throws IOException {
        openThree(9);
        startEvery(Entry.Start.GAPLESS, 0);
        go();
        workspace.change(Setup::restarted);
        workspace.changeRoom(room -> room.withDead(1, true));
        Await.until(
                "it plays again",
                () -> workspace.readyDevice() != null && workspace.readyDevice().isNextReady(setup()));
        workspace.seek(8.9);
        awaitPresent(2);
        Await.until("it warns", () -> Fixtures.codes(workspace.warnings()).contains("concert-room"));
        assertTrue(setup().transport().playing());
    }

    @Test
    void aPieceThatTimecodeRunsIsFollowedByTheNextAndPauseEndsTheFollowing() throws IOException {
        workspace.changeConnections(now -> now.with(now.timecode().from(TimecodeSettings.Source.MTC, 0)));
        openThree(30);
        startEvery(Entry.Start.TIMECODE, 0.1);
        show.edit(open -> open.changing(3, third -> third.with(Entry.Start.PAUSE)));
        go();
        runCode(3600 + 5, () -> setup().transport().playing());
        workspace.setPlaying(false);
        Await.until("it no longer follows", () -> !setup().timecode().follows());
        workspace.set(Parameter.FOLLOW_TIMECODE, 1);
        runCode(7200 + 28.5, () -> show.status().numberOf(show.status().present()) == 3);
        assertTrue(setup().transport().playing() && !setup().timecode().follows());
    }

    /** Runs MTC from some seconds after midnight until something has come about. */
    private void runCode(double from, Callable<Boolean> until) {
        long began = System.nanoTime();
        Await.until("the code has done its work", () -> {
            long now = System.nanoTime();
            workspace.timecode().offer(new MtcReading(FrameRate.FPS_25, 25 * (from + (now - began) / 1e9), now, true));
            return until.call();
        });
    }

    @Test
    void aPieceThatIsExportedAgainWhileItWaitsIsReadAgainAndNotLifted() throws IOException {
        openThree(1);
        show.selectNumber(2);
        awaitNext(2);
        assertTrue(setup().show().next().trimDb() > 10);
        WaveBuilder.floats(inbox.resolve("2 Objects/1.1.wav"), Inboxes.tone(2, RATE, 330, 0.9));
        Await.until(
                "it is read again",
                () -> setup().show().next() != null
                        && setup().show().next().piece().scene().seconds() == 2);
        assertEquals(0, setup().show().next().trimDb());
        Await.until("it warns", () -> Fixtures.codes(workspace.warnings()).contains("concert-changed"));
        opener.concerts().checkAgain();
        settle();
        assertTrue(setup().show().next().trimDb() < -10);
    }

    @Test
    void eachPieceKeepsItsOwnMixAndAPerformanceChangesNone() throws IOException {
        openThree(5);
        double matched = new Trims(concert()).of(concert().entry(1));
        show.load(1);
        awaitPresent(1);
        assertFalse(setup().transport().playing());
        workspace.set(Parameter.SPATIALIZER, Spatializer.VBAP.ordinal());
        workspace.changeStrip(0, strip -> strip.withGainDb(-9));
        workspace.set(Parameter.DIM, 1);
        show.selectNumber(2);
        go();
        assertEquals(
                List.of(Spatializer.AUTO, 0.0, true),
                List.of(
                        setup().mix().spatializer(),
                        setup().mix().strip(0).gainDb(),
                        setup().mix().isOn(Parameter.DIM)));
        Await.until("it asks", () -> notices().contains("not kept"));
        remedy("Keep Them");

        show.setLocked(true);
        workspace.changeStrip(0, strip -> strip.withGainDb(5));
        show.selectNumber(1);
        go();
        assertEquals(
                List.of(Spatializer.VBAP, -9.0),
                List.of(setup().mix().spatializer(), setup().mix().strip(0).gainDb()));
        assertEquals(matched, setup().show().gainDbOf(setup().piece()), 1e-9);
        assertEquals("", notices());
        assertTrue(opener.concerts().flush());
        assertEquals(
                "1 Stereo.cupola",
                Words.name(ConcertFile.read(opener.concerts().file())
                        .entry(1)
                        .request()
                        .file()));
    }

    @Test
    void aMeasurementThatEndsWhileAPiecePlaysNeverLiftsItAndKeepingItsMixChangesNothing() throws IOException {
        openThree(9);
        Check measured = concert().entry(2).check();
        show.edit(open -> open.changing(2, entry -> entry.with(Check.PENDING)));
        show.selectNumber(2);
        go();
        show.edit(open -> open.changing(2, entry -> entry.with(measured)));
        assertEquals(0, setup().show().gainDbOf(setup().piece()));
        show.edit(open -> open.changing(2, entry -> entry.withTrim(6.0)));
        for (int times = 0; times < 2; times++) {
            workspace.changeStrip(0, strip -> strip.withGainDb(strip.gainDb() - 1));
            opener.concerts().keepMix();
            settle();
            assertEquals(6, setup().show().gainDbOf(setup().piece()));
        }
        opener.concerts().remove(concert().entry(2));
        assertEquals("10 Stems", show.status().next().name());
        assertEquals(6, setup().show().gainDbOf(setup().piece()));
    }

    @Test
    void afterACrashTheSamePieceAndPlaceAreOffered() throws IOException {
        openThree(9);
        show.selectNumber(2);
        go();
        workspace.setPlaying(false);
        workspace.seek(6.5);
        opener.concerts().flush();
        Path place = Autosaves.own(settings.folder(), ShowPlace.EXTENSION);
        Files.copy(place, place.resolveSibling("0-0.place"));
        restart(launch(null));
        assertFalse(Files.exists(place));
        assertSays("in \"2 Objects\" at 00:06", notices());
        show = workspace.start().show();
        remedy("Stand By There");
        awaitNext(2);
        assertFalse(setup().transport().playing());
        go();
        assertEquals(6, setup().transport().target());
        Await.until("it goes on from there", () -> workspace.seconds() > 6.05);
        assertEquals(List.of(), Autosaves.orphans(settings.folder(), ShowPlace.EXTENSION));
    }

    @Test
    void openingAConcertLeavesATunedRoomAloneAndAnotherProgramsChangesAreNotOverwritten() throws IOException {
        Path file = folder.resolve("evening.concert");
        Call.cupola("concert", Inboxes.ofThree(folder.resolve("inbox"), 0.5), "--layout=octagon", "--out", file)
                .succeeded();
        workspace.changeRoom(room -> room.withCeiling(-20));
        show = workspace.show();
        open(file);
        assertEquals(
                List.of(4, -20.0),
                List.of(setup().layout().busCount(), setup().room().ceilingDb()));
        assertSays("not tuned as this room is", notices());
        remedy("Measure in This Room");
        assertEquals(4, concert().room().room().layout().busCount());
        assertTrue(new Trims(concert()).common() < -23);
        assertTrue(opener.concerts().flush());

        String theirs = Files.readString(file).replace("\"stopSeconds\": 3", "\"stopSeconds\": 9");
        Files.writeString(file, theirs);
        opener.concerts().remove(concert().entry(2));
        assertFalse(opener.concerts().flush());
        assertEquals(theirs, Files.readString(file));
        remedy("Put It Back");
        opener.concerts().saveAs(folder.resolve("mine"));
        settle();
        assertEquals(
                List.of("1 Stereo", "2 Objects", "10 Stems"),
                ConcertFile.read(folder.resolve("mine.concert")).entries().stream()
                        .map(Entry::name)
                        .toList());
    }

    @Test
    void oscSelectsStartsAndStops() throws IOException {
        openThree(5);
        int port = OscClient.freePorts(1)[0];
        try (RemoteControl remote = new RemoteControl(workspace);
                OscClient client = new OscClient()) {
            remote.apply(new RemoteSettings("127.0.0.1", port, 0, 0, 0, ""));
            client.send(port, OscClient.message("/cupola/show/select", "10 Stems"));
            awaitNext(3);
            client.send(port, OscClient.message("/cupola/show/select", 2));
            client.send(port, OscClient.message("/cupola/show/go"));
            awaitPresent(2);
            awaitNext(3);
            client.send(port, OscClient.message("/cupola/show/level-db", -4f));
            client.send(port, OscClient.message("/cupola/show/stop"));
            client.send(port, OscClient.message("/cupola/show/status"));
            List<Object> reply = client.receive();
            reply.remove(3);
            assertEquals(List.of("/cupola/show/status", 2, "2 Objects", 3, "10 Stems", 1), reply);
            assertEquals(
                    List.of(-4.0, 3.0),
                    List.of(setup().show().levelDb(), setup().show().stopSeconds()));
        }
    }
}
