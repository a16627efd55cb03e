package cupola.workspace.playback;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.fixture.Await;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The supervisor on the silent clock, polled by the test, with real faults in the engine and its building. */
class SupervisorFaultTest {
    @TempDir
    Path folder;

    private final FaultLog log = new FaultLog();
    private final MeterFeed meters = new MeterFeed();
    private final MeterFeed.Tap tap = meters.tap();
    private final MeterFeed.Tap levels = meters.tap();
    private volatile Setup setup;
    private final DeviceSupervisor supervisor = new DeviceSupervisor(() -> setup, this::seconds, meters);
    private Path master;

    @BeforeEach
    void play() throws IOException {
        master = WaveBuilder.floats(folder.resolve("master.wav"), Signals.steady(30 * Signals.RATE, 0.25));
        setup = Fixtures.setup(Fixtures.piece(master), "quad");
        setup = setup.with(setup.transport().seekTo(5).withLoop(true).withPlaying(true));
        awaitSound();
    }

    @AfterEach
    void stop() {
        supervisor.close();
        log.close();
    }

    @Test
    void afterAFaultOnTheAudioThreadANewEngineGoesOnFromTheSamePlace() throws IOException {
        RunningDevice first = breakAudioThread();
        double place = seconds();
        setup = setup.with(setup.transport().withPlaying(false));
        supervisor.poll();
        assertEquals(1, supervisor.status().reopenings());
        assertTrue(supervisor.runningDevice() != first && supervisor.status().hasWantedDevice());
        assertEquals(List.of(ArrayIndexOutOfBoundsException.class), faultTypes());
        until("the new engine reports", () -> supervisor.describes(tap.read(), setup));
        assertEquals(place, seconds(), 0.002);
        setup = setup.with(setup.transport().withPlaying(true));
        awaitSound();
    }

    @Test
    void aFaultThatKeepsComingBackEndsTheEngineUntilItIsRestarted() throws IOException {
        while (!supervisor.status().hasFailed()) {
            breakAudioThread();
            supervisor.poll();
            until(
                    "it has decided",
                    () -> supervisor.runningDevice() != null
                            || supervisor.status().hasFailed());
        }
        assertEquals(5, log.causes.size());
        assertEquals(4, supervisor.status().reopenings());
        assertNull(supervisor.runningDevice());
        Fixtures.assertWarns("engine-failed", supervisor.status().warnings());
        setup = setup.restarted();
        awaitSound();
        assertEquals(List.of(), supervisor.status().warnings());
    }

    @Test
    void whenAPlanCannotBeBuiltTheLastOnePlaysOnAndCanStillBeMuted() {
        Setup good = setup;
        RunningDevice device = supervisor.runningDevice();
        Source nameless = Source.object(1, "", Trajectory.fixed(Position.FRONT), new Stem(null, 0));
        setup = new Setup(
                        good.piece().with(new Scene("", Signals.RATE, 1, 30 * Signals.RATE, List.of(nameless))),
                        good.room(),
                        good.mix(),
                        good.device(),
                        good.monitor())
                .with(good.transport());
        supervisor.poll();
        Fixtures.assertWarns("change-failed", supervisor.status().warnings());
        assertMutingWorks();
        assertSame(device, supervisor.runningDevice());
        assertEquals(List.of(NullPointerException.class), faultTypes());
        setup = good;
        awaitSound();
        assertEquals(List.of(), supervisor.status().warnings());
    }

    @Test
    void whenMemoryRunsOutForANewDeviceTheLastSetUpIsOpenedAgain() {
        setup = setup.with(new DeviceRequest(Backend.SILENT, "", 0, Integer.MAX_VALUE, true));
        supervisor.poll();
        Fixtures.assertSays("not enough memory", supervisor.status().refusal());
        assertEquals(512, supervisor.status().bufferSize());
        assertMutingWorks();
        assertEquals(List.of(OutOfMemoryError.class), faultTypes());
        setup = setup.restarted();
        supervisor.poll();
        assertEquals(2, log.causes.size());
        setup = setup.with(new DeviceRequest(Backend.SILENT, "", 0, 256, true));
        awaitSound();
        assertEquals(256, supervisor.status().bufferSize());
        assertEquals("", supervisor.status().refusal());
    }

    @Test
    void aRecordingRemembersLostAudioAfterThePieceIsReadAgain() throws IOException {
        supervisor.record(folder.resolve("take.wav"));
        Path away = Files.move(master, folder.resolve("away.wav"));
        setup = setup.with(setup.transport().seekTo(20));
        until("a gap is played", () -> supervisor.status().hasPlayedGap());
        assertEquals(List.of(master), supervisor.status().lostFiles());
        setup = setup.with(Fixtures.piece(away));
        awaitSound();
        supervisor.record(null);
        assertEquals(List.of(), supervisor.status().lostFiles());
        assertTrue(supervisor.status().hasPlayedGap());
        Fixtures.assertSays("master.wav was lost", supervisor.recorder().fault());
    }

    @Test
    void aRecordingSaysWhenItsDeviceChangesAndTheSoundGoesOn() throws IOException {
        supervisor.record(folder.resolve("take.wav"));
        until("it records", () -> supervisor.recorder().seconds() > 0.1);
        setup = setup.restarted();
        supervisor.poll();
        assertEquals(
                List.of("recording-gaps"), Fixtures.codes(supervisor.status().warnings()));
        setup = setup.with(Fixtures.room("octagon"));
        until("it stops", () -> !supervisor.recorder().isRunning());
        Fixtures.assertSays("channels or rate changed", supervisor.recorder().fault());
        assertEquals(4, Signals.read(folder.resolve("take.wav")).length);
        awaitSound();
    }

    /** Makes the callback throw, by having it record more channels than the device has. */
    private RunningDevice breakAudioThread() throws IOException {
        RunningDevice running = supervisor.runningDevice();
        try (OutputRecorder tooWide = new OutputRecorder(folder.resolve("wide.wav"), 5, Signals.RATE)) {
            running.recorder = tooWide;
            Await.until("it throws", running.output::hasCallbackFailed);
        }
        return running;
    }

    private void assertMutingWorks() {
        awaitSound();
        setup = setup.with(setup.mix().with(Parameter.MUTE_ALL, 1));
        assertTrue(supervisor.push());
        double place = seconds();
        until("it plays in silence", () -> seconds() > place + 0.1);
        peak();
        until("it has played on", () -> seconds() > place + 0.2);
        assertEquals(0, peak());
        setup = setup.with(setup.mix().with(Parameter.MUTE_ALL, 0));
        awaitSound();
    }

    private List<Class<?>> faultTypes() {
        return log.causes.stream().<Class<?>>map(Throwable::getClass).toList();
    }

    private void awaitSound() {
        supervisor.poll();
        peak();
        until("it sounds", () -> peak() > 0.1);
    }

    private double peak() {
        return Signals.peak(levels.read().busPeaks);
    }

    private void until(String what, BooleanSupplier condition) {
        Await.until(what, () -> {
            supervisor.poll();
            return condition.getAsBoolean();
        });
    }

    private double seconds() {
        EngineReadout latest = tap.read();
        return latest.seek == setup.transport().seek()
                ? latest.seconds()
                : setup.transport().target();
    }
}
