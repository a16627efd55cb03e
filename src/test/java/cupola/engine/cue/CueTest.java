package cupola.engine.cue;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.engine.output.TestSignal;
import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.Group;
import cupola.mix.Transport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CueTest {
    private static final Cue PLAIN = Cue.of(Path.of("cue"), "");

    private final List<String> events = new ArrayList<>();
    private EngineHarness harness;

    @BeforeEach
    void makeDesk() throws IOException {
        harness = new EngineHarness("stereo", List.of(EngineHarness.at(0, 0)), new float[192_000]);
        harness.play(64);
    }

    @Test
    void aStartIsSampleAccurateWhetherOrderedOrTimed() {
        harness.cues = List.of(clip(PLAIN.with(Cue.Setting.AT, 5003 / 48_000.0), 500, 0.5));
        fire(clip(PLAIN, 500, 0.5), 1001);
        harness.play(9600);
        float[] out = harness.heard()[0];
        assertEquals(
                List.of(128 + 1001, 5003),
                IntStream.range(1, out.length)
                        .filter(i -> out[i - 1] == 0 && out[i] != 0)
                        .boxed()
                        .toList());
    }

    @Test
    void aFifthVoiceOfAClipStealsTheOldestWithAFade() {
        CueClip clip = clip(PLAIN.with(Cue.Setting.FADE_IN, 0.01), 96_000, 0.1);
        for (int i = 0; i < 5; i++) {
            fire(clip, 0);
            assertEquals(0.1 * Math.min(4, i + 1), level(harness.settled()), 1e-5);
        }
        assertEquals(List.of("+cue", "+cue", "+cue", "+cue", "+cue", "-cue"), events());
        assertTrue(Signals.largestStep(harness.heard()) < 0.001);
    }

    @Test
    void theThirtyThirdVoiceStealsTheOldestAndStopAllEndsTheRest() {
        for (int i = 0; i < 33; i++) {
            fire(clip(PLAIN.named("c" + i, ""), 96_000, 0.01), 0);
            harness.play(64);
        }
        assertEquals(0.32, level(harness.settled()), 1e-5);
        assertEquals("-c0", events().get(33));
        assertEquals(
                32,
                Stream.of(harness.engine.takeReadout().cues)
                        .filter(Objects::nonNull)
                        .count());
        harness.engine.cues().submit(new CueCommand.StopAll());
        assertTrue(Signals.largestStep(harness.play(4800)) < 0.001);
        assertEquals(0, level(harness.settled()));
        assertEquals(66, events().size());
    }

    @Test
    void aFloodOfOrdersEndsWithinThePool() {
        CueClip clip = clip(PLAIN, 96_000, 0.1);
        IntStream.range(0, 250).forEach(_ -> fire(clip, 0));
        assertEquals(0.4, level(harness.settled()), 1e-5);
    }

    @Test
    void stopsDoNotWaitForAFreeSlotAndEndTheCuesThatDo() {
        fillEverySlot();
        Cue late = PLAIN.named("late", "");
        fire(clip(late, 96_000, 0.5), 0);
        harness.engine.cues().submit(new CueCommand.StopAll());
        assertEquals(0, level(Signals.last(harness.play(1100))));
        assertEquals(0, level(harness.settled()));
        assertFalse(events().contains("+late"));
    }

    @Test
    void aTimedCueThatFindsEverySlotBusyStartsAsSoonAsOneIsFree() {
        fillEverySlot();
        harness.cues = List.of(clip(Cue.of(Path.of("timed"), "").with(Cue.Setting.AT, 300 / 48_000.0), 96_000, 0.5));
        harness.play(640);
        assertEquals(1, Collections.frequency(events(), "+timed"));
    }

    @Test
    void aStopFindsItsCueAfterEditsAndLeavesALookalikeAlone() {
        fire(clip(PLAIN, 96_000, 0.5), 0);
        fire(clip(Cue.of(PLAIN.file(), ""), 96_000, 0.125), 0);
        harness.play(640);
        harness.engine
                .cues()
                .submit(new CueCommand.Stop(PLAIN.named("new", "").withFileAndLoop(Path.of("other"), true)));
        assertEquals(0.125, level(harness.settled()), 1e-5);
    }

    /** Starts as many voices as may play, and then steals them all. */
    private void fillEverySlot() {
        for (int i = 0; i < Cue.SLOTS; i++) {
            fire(clip(PLAIN, 96_000, 0.001), 0);
            if (i % Cue.VOICES == Cue.VOICES - 1) {
                harness.play(64);
            }
        }
    }

    @Test
    void trimsFadesGainAndGroupShapeAVoice() {
        harness.mix = harness.mix.withGroups(List.of(new Group("G", Decibels.of(0.5), false, false)));
        Cue cue = PLAIN.with(Cue.Setting.TRIM_IN, 0.5)
                .with(Cue.Setting.TRIM_OUT, 0.5)
                .with(Cue.Setting.FADE_IN, 0.2)
                .with(Cue.Setting.FADE_OUT, 0.4)
                .with(Cue.Setting.GAIN_DB, Decibels.of(0.5))
                .inGroup(0);
        fire(new CueClip(cue, Signals.of(96_000, i -> i / 96_000.0), Signals.RATE), 0);
        harness.play(64);
        float[][] out = harness.play(50_000);
        IntToDoubleFunction at = i -> 4 * Math.hypot(out[0][i], out[1][i]);
        assertArrayEquals(
                new double[] {0.3 / 2, 0.5, 0.65 / 2, 0},
                IntStream.of(4800, 24_000, 38_400, 48_000).mapToDouble(at).toArray(),
                1e-5);
    }

    @Test
    void aLoopedVoiceFollowsItsPathWithNoGapUntilItIsStopped() {
        Cue cue = PLAIN.withFileAndLoop(PLAIN.file(), true)
                .with(Cue.Setting.AZIMUTH, 30)
                .with(Cue.Setting.TURN, -6)
                .with(Cue.Setting.FADE_IN, 0.01);
        harness.transport = Transport.STOPPED;
        fire(clip(cue, 4800, 0.5), 0);
        harness.play(64);
        float[][] out = harness.play(48_000);
        assertTrue(IntStream.range(480, 48_000).allMatch(i -> Math.abs(Math.hypot(out[0][i], out[1][i]) - 0.5) < 1e-4));
        assertEquals(out[0][480], out[1][47_999], 0.01);
        assertTrue(out[0][480] > 2 * out[1][480]);
        harness.engine.cues().submit(new CueCommand.Stop(cue));
        assertEquals(0, level(harness.settled()));
    }

    @Test
    void aPreviewReplacesTheHeadphoneMixAndLeavesTheRoomAlone() throws IOException {
        EngineHarness room = EngineHarness.steady("quad", EngineHarness.at(0, 0));
        room.phones = 4;
        float[] before = room.settled();
        assertTrue(before[4] > 0.1);
        room.audition = new TestSignal(0, Signals.steady(10_000, 0.05), 1, false);
        assertArrayEquals(Signals.of(6, i -> i < 4 ? before[i] : 0.05), room.settled());
        assertArrayEquals(before, room.settled());
    }

    private void fire(CueClip clip, int delay) {
        assertTrue(harness.engine.cues().submit(new CueCommand.Fire(clip, delay)));
    }

    private List<String> events() {
        harness.engine.cues().drain((cue, started) -> events.add((started ? "+" : "-") + cue.name()));
        return events;
    }

    private static CueClip clip(Cue cue, int frames, double level) {
        return new CueClip(cue, Signals.steady(frames, level), Signals.RATE);
    }

    private static double level(float[] out) {
        return Math.sqrt(Signals.power(out));
    }
}
