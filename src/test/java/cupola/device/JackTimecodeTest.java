package cupola.device;

import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.jack.JackClient;
import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Inboxes;
import cupola.fixture.JackServer;
import cupola.fixture.LibLtc;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.Connections;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.InboxReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** LTC in both directions through a real JACK server, with libltc at the other end. */
@Tag("processes")
class JackTimecodeTest {
    private static final FrameRate FPS = FrameRate.FPS_29_97_DROP;
    private static final Timecode FIRST = new Timecode(1, 0, 0, 0);
    private static final Timecode SECOND = new Timecode(2, 0, 59, 0);
    private static final double FAST = 1.0002;

    @TempDir
    Path folder;

    private volatile boolean rolling;
    private volatile int played;

    private static float[] code(Timecode start, double from, double seconds) {
        return LibLtc.encode(Timecode.at(start.secondsAt(FPS) + from, FPS), (int) (30 * seconds), RATE / FAST, FPS);
    }

    /** The video starts inside one piece, drops out for a moment, and is then cued to just before the other. */
    @Test
    void aConcertChasesLibltcAndSendsTheSameCodeBack() throws Exception {
        Path inbox = Files.createDirectories(folder.resolve("inbox"));
        WaveBuilder.floats(inbox.resolve("a.wav"), Inboxes.tone(20, RATE, 300, 0.2));
        WaveBuilder.floats(inbox.resolve("b.wav"), Inboxes.tone(1.5, RATE, 500, 0.2));
        float[] first = code(FIRST, 10, 3);
        Arrays.fill(first, 3 * RATE / 2, 2 * RATE, 0);
        float[] code = Signals.joined(first, code(SECOND, -1.5, 3.5));
        float[][] heard = new float[2][code.length];
        try (JackServer jack = new JackServer(8);
                JackClient video = JackClient.open(jack.name, "video", new Ports(1, 2, 0));
                Workspace workspace = new Workspace(stage(jack)).start()) {
            video.start((out, frames) -> {
                int count = rolling ? Math.min(frames, code.length - played) : 0;
                Arrays.fill(out[0], 0);
                System.arraycopy(code, played, out[0], 0, count);
                IntStream.range(0, 2).forEach(i -> System.arraycopy(video.inputs()[i], 0, heard[i], played, count));
                played += count;
            });
            Concert concert = Concert.of("", RoomProfile.of(workspace.setup()), Concert.USUAL_MIX)
                    .adding(InboxReader.in(inbox))
                    .changing(1, entry -> entry.with(Entry.Start.TIMECODE))
                    .changing(2, entry -> entry.with(Entry.Start.TIMECODE).with(SECOND));
            workspace.show().open(ConcertCheck.opened(concert), ConcertRun.ATTENDED);
            workspace.show().go();
            Await.until(
                    "it waits for code",
                    () -> workspace.show().status().present() != null
                            && workspace.show().status().isNextReady());
            assertTrue(video.connect("video:out_1", "cupola:in_2"));
            assertTrue(video.connect("cupola:out_1", "video:in_1"));
            assertTrue(video.connect("cupola:out_3", "video:in_2"));
            assertEquals("NO CODE", workspace.timecode().state());
            rolling = true;
            Await.until("it freewheels", () -> workspace.timecode().state().equals("FREEWHEEL"));
            Await.until("the code has run", () -> played == code.length);
            assertEquals("b", workspace.show().status().present().name());
        }

        // The answer comes round to the sender one period later.
        List<LibLtc.Frame> sent = LibLtc.decode(Signals.joined(code(FIRST, 10, 3), code(SECOND, -1.5, 3.5)), RATE, FPS);
        Map<Timecode, Long> due =
                sent.stream().collect(Collectors.toMap(LibLtc.Frame::label, LibLtc.Frame::firstSample));
        List<LibLtc.Frame> answered = LibLtc.decode(heard[1], RATE, FPS).stream()
                .filter(frame -> due.containsKey(frame.label()))
                .toList();
        assertTrue(answered.stream().filter(frame -> frame.label().hours() == 1).count() >= 60, "it locked late");
        assertTrue(answered.stream().filter(frame -> frame.label().hours() == 2).count() >= 30, "it missed the second");
        for (LibLtc.Frame frame : answered) {
            assertEquals(due.get(frame.label()) + 1024, frame.firstSample(), 48, frame.toString());
        }
        for (int at = RATE; at < 2.9 * RATE; at += 480) {
            assertEquals(Signals.rms(heard[0], RATE, 2 * RATE), Signals.rms(heard[0], at, at + 480), 1e-3);
        }
        assertTrue(Signals.largestStep(heard[0]) < 1.1 * Signals.peak(heard[0]) * 2 * Math.PI * 500 / RATE);
    }

    private static Setup stage(JackServer jack) throws IOException {
        TimecodeSettings settings = TimecodeSettings.OFF.with(FPS).sendingOn(2).from(TimecodeSettings.Source.LTC, 1);
        return Fixtures.setup(Piece.NONE, "stereo")
                .with(new DeviceRequest(Backend.JACK, jack.name, 0, 1024, false))
                .with(Connections.NONE.with(settings));
    }
}
