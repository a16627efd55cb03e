package cupola.engine;

import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.engine.block.Block;
import cupola.engine.output.OutputConfig;
import cupola.fixture.Await;
import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.LibLtc;
import cupola.fixture.Signals;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.scene.Scene;
import cupola.scene.SourceKind;
import cupola.stream.AudioStream;
import cupola.stream.MediaFiles;
import cupola.stream.Page;
import cupola.stream.Varispeed;
import cupola.sync.FrameRate;
import cupola.sync.MtcReading;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.room.Room;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The engine following timecode, with the callbacks made by hand. The piece is a tone on the front speaker. */
class ChaseTest {
    private static final Timecode START = new Timecode(1, 0, 0, 0);
    private static final double HERTZ = 440;
    private static final double STEEPEST = 0.5 * 2 * Math.PI * HERTZ / RATE;
    private static final int BUFFER = 240;

    private final TimecodeReceiver receiver = new TimecodeReceiver(RATE);
    private EngineHarness rig;
    private EngineReadout readout = new EngineReadout();

    private void follow(float[] piece, boolean resample) throws IOException {
        rig = new EngineHarness("5.1", List.of(EngineHarness.of(SourceKind.BED, "M+000", 0)), piece);
        rig.stream = AudioStream.prefetching(rig.scene, RATE, rig.audio);
        rig.transport = Transport.STOPPED;
        receiver.listen(new TimecodeReceiver.Listening(0, FrameRate.FPS_25, 1));
        EngineState state = rig.state();
        rig.engine.set(state.with(ShowState.NONE, new SyncState(-1, FrameRate.FPS_25, START, 0, receiver, resample)));
    }

    @AfterEach
    void closeStream() {
        if (rig != null) {
            rig.stream.close();
        }
    }

    /** libltc's code, from some seconds into the piece on, on a clock that is fast by some parts in a million. */
    private static float[] code(double from, double seconds, double ppm) {
        Timecode first = Timecode.at(START.secondsAt(FrameRate.FPS_25) + from, FrameRate.FPS_25);
        return LibLtc.encode(first, (int) (25 * seconds), RATE / (1 + 1e-6 * ppm), FrameRate.FPS_25);
    }

    /** Returns what the front speaker plays for a signal at the input. The disk is never late. */
    private float[] play(float[] input) {
        float[] heard = new float[input.length];
        float[][] out = new float[rig.channels()][BUFFER];
        for (int at = 0; at < input.length; at += BUFFER) {
            int count = Math.min(BUFFER, input.length - at);
            receiver.process(new float[][] {Arrays.copyOfRange(input, at, at + count)}, count, 0);
            rig.engine.render(out, count);
            System.arraycopy(out[2], 0, heard, at, count);
            readout = Objects.requireNonNullElse(rig.engine.takeReadout(), readout);
            long ahead = Math.min(rig.stream.frames() - 1, readout.frame + 12_000);
            for (int i = 0; i < 50 && !rig.stream.isLoaded(ahead); i++) {
                LockSupport.parkNanos(1_000_000);
            }
        }
        return heard;
    }

    /** Returns the seconds that a piece whose samples rise with its time had reached at a frame. */
    private static double timeIn(float[] heard, int frame) {
        return 100 * heard[frame];
    }

    private static float[] ramp(int seconds) {
        return Signals.of(seconds * RATE, i -> i / (100.0 * RATE));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-200, 0, 1000})
    void itLocksInHalfASecondAndStaysWithTheCodesClock(double ppm) throws IOException {
        follow(ramp(30), true);
        float[] heard = play(code(8, 20, ppm));
        for (int frame = RATE / 2; frame < heard.length; frame += RATE / 10) {
            assertEquals(8 + (1 + 1e-6 * ppm) * frame / RATE, timeIn(heard, frame), 0.0015, "at " + frame);
        }
        assertEquals(0, readout.chaseErrorSeconds, 2e-4);
        assertEquals(0, readout.diskMisses);
    }

    @ParameterizedTest
    @CsvSource({"1000,-100", "10000,-95", "19000,-85"})
    void resamplingLeavesAToneClean(double hertz, double mostDb) throws IOException {
        follow(Signals.sine(RATE, hertz, 0.5), true);
        Await.until("it is loaded", () -> rig.stream.isLoaded(RATE - 1));
        Varispeed varispeed = new Varispeed(rig.stream);
        double worst = 0;
        for (double position = 100.25; position < RATE - 200; position += 64 * 1.002) {
            float[] row = varispeed.read(position, 1.002).samples;
            for (int i = 0; i < 64; i++) {
                double wanted = 0.5 * Math.sin(2 * Math.PI * hertz * (position + 1.002 * i) / RATE);
                worst = Math.max(worst, Math.abs(row[Page.start(0) + i] - wanted));
            }
        }
        assertTrue(20 * Math.log10(worst / 0.5) < mostDb, 20 * Math.log10(worst / 0.5) + " dB");
    }

    @Test
    void withAWordClockThePieceStartsOnItsFirstSampleAndIsNotChanged() throws IOException {
        float[] piece = Signals.noise(RATE, 3);
        follow(piece, false);
        float[] heard = play(code(-1, 2.4, 0));
        int start = IntStream.range(0, heard.length)
                .filter(i -> heard[i] != 0)
                .findFirst()
                .orElseThrow();
        assertEquals(RATE, start, 2);
        assertArrayEquals(piece, Arrays.copyOfRange(heard, start, start + RATE));
        assertTrue(readout.ended);
    }

    @Test
    void itFreewheelsThroughADropoutAndFadesOutWhenTheCodeStaysAway() throws IOException {
        follow(Signals.sine(10 * RATE, HERTZ, 0.5), true);
        float[] input = code(1, 4, 100);
        Arrays.fill(input, 2 * RATE, 2 * RATE + 38_000, 0);
        float[] first = play(Arrays.copyOf(input, 2 * RATE + 24_000));
        assertEquals(TimecodeReceiver.State.FREEWHEELING, receiver.status().state());
        float[] second = play(Arrays.copyOfRange(input, first.length, input.length));
        assertEquals(TimecodeReceiver.State.LOCKED, receiver.status().state());
        float[] third = play(new float[RATE + RATE / 5]);
        assertEquals(TimecodeReceiver.State.NO_CODE, receiver.status().state());
        float[] heard = Signals.joined(first, second, third);
        assertTrue(Signals.largestStep(heard) < 1.03 * STEEPEST);
        for (int at = RATE / 2; at < 4.8 * RATE; at += 480) {
            assertEquals(0.5 / Math.sqrt(2), Signals.rms(heard, at, at + 1200), 0.005, "at " + at);
        }
        assertEquals(0, Signals.rms(heard, heard.length - 4800, heard.length));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.4, 20})
    void aJumpOfTheCodeIsFollowedUnderAFade(double to) throws IOException {
        follow(ramp(30), true);
        float[] heard = play(Signals.joined(code(10, 1, 0), code(to, 1.2, 0)));
        assertEquals(to + 0.7, timeIn(heard, (int) (1.7 * RATE)), 0.001);
        assertTrue(Signals.largestStep(heard) < 0.21 / 900);
    }

    @Test
    void oneCorruptFrameMovesNothing() throws IOException {
        follow(ramp(30), true);
        float[] input = code(10, 2, 0);
        System.arraycopy(code(3, 0.08, 0), 0, input, RATE, 1920);
        float[] heard = play(input);
        IntStream.range(RATE / 2, heard.length)
                .forEach(frame -> assertEquals(10 + (double) frame / RATE, timeIn(heard, frame), 0.001));
    }

    /** A low sample rate keeps the hour short. MIDI comes up to 3 ms late, and the callbacks up to 2 ms. */
    @Test
    void mtcIsHeldToWithinAFewMillisecondsForAnHourOfDrift() throws IOException {
        int rate = 8000;
        Scene scene = new Scene("silence", rate, 0, 3700L * rate, List.of());
        Room room = Fixtures.room("stereo");
        TimecodeReceiver mtc = new TimecodeReceiver(rate);
        mtc.listen(new TimecodeReceiver.Listening(-1, FrameRate.FPS_25, 1));
        Random random = new Random(7);
        try (AudioStream stream = AudioStream.onDemand(scene, rate, MediaFiles.ANY)) {
            OutputConfig outputs = new OutputConfig(room.routing(), MonitorMode.SPEAKERS, 2);
            EngineState state = new EngineState(
                    new RenderPlan(scene, stream, room.layout(), outputs, rate), Mix.DEFAULT, Transport.STOPPED);
            Deck deck = new Deck(rate, false);
            EngineState following =
                    state.with(ShowState.NONE, new SyncState(-1, FrameRate.FPS_25, START, 0, mtc, true));
            Block block = new Block();
            for (long frame = 0; frame < 3600L * rate; frame += 64) {
                double now = (double) frame / rate;
                double quarters = Math.floor((now - 0.003) * 1.0001 * 100);
                long came = (long) (1e9 * (quarters / 100 / 1.0001 + 0.003 * random.nextDouble()));
                mtc.offer(new MtcReading(FrameRate.FPS_25, 90_000 + quarters / 4, came, true));
                mtc.process(new float[0][], 64, (long) (1e9 * (now + 0.002 * random.nextDouble())));
                deck.advance(following, block);
                if (frame > rate) {
                    assertEquals(1.0001 * frame / rate, block.startSeconds, 0.003);
                    assertTrue(!block.jumped && block.gateFrom == 1);
                    assertEquals(
                            1.0001,
                            (block.endSeconds - block.startSeconds) * rate / 64,
                            frame < 20 * rate ? 0.003 : 0.0006);
                }
            }
        }
    }
}
