package cupola.engine;

import static cupola.fixture.Signals.RATE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.EngineHarness;
import cupola.fixture.Signals;
import cupola.layout.Band;
import cupola.layout.Equaliser;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One piece taking over from another in the engine. */
class TakeOverTest {
    private static EngineHarness piece(float[] track) throws IOException {
        return new EngineHarness("quad", List.of(EngineHarness.at(20, 0)), track);
    }

    /** Returns the state of a piece that is loaded ahead, in the room of the one before it. */
    private static EngineState cued(EngineHarness piece, EngineHarness before, double level) {
        piece.room = before.room;
        piece.monitor = before.monitor;
        return piece.state().with(new ShowState(level, 0, 0, null, -1), SyncState.NONE);
    }

    private static float[][] play(EngineHarness rig, int frames) {
        float[][] out = new float[rig.channels()][frames];
        rig.engine.render(out, frames);
        return out;
    }

    @Test
    void goSoundsWithinTwoBlocksAndFromTheFirstSample() throws IOException {
        EngineHarness stage = piece(new float[RATE]);
        stage.transport = Transport.STOPPED;
        stage.play(1000);
        EngineHarness next = piece(Signals.noise(RATE, 1));
        stage.engine.set(cued(next, stage, 1));
        float[] heard = play(stage, 2048)[0];
        int start =
                IntStream.range(0, 2048).filter(i -> heard[i] != 0).findFirst().orElseThrow();
        assertTrue(start <= 128, "it began at " + start);
        assertArrayEquals(piece(Signals.noise(RATE, 1)).play(1024)[0], Arrays.copyOfRange(heard, start, start + 1024));
    }

    @Test
    void aPieceThatGoInterruptsFadesOutAtItsOwnLevel() throws IOException {
        EngineHarness stage = piece(Signals.steady(RATE, 0.5));
        float[] before = stage.play(1000)[0];
        stage.engine.set(cued(piece(new float[RATE]), stage, 10));
        float[] after = play(stage, 12_000)[0];
        assertTrue(Signals.largestStep(Signals.joined(before, after)) < 1e-4);
        assertEquals(before[999], Signals.peak(after), 1e-6);
        assertEquals(0, after[11_999]);
    }

    @ParameterizedTest
    @EnumSource(MonitorMode.class)
    void aWorkInTwoFilesPlaysAsOneThroughDelaysAndFilters(MonitorMode monitor) throws IOException {
        float[] whole = Signals.noise(20_000, 2);
        List<EngineHarness> rigs = List.of(
                piece(whole), piece(Arrays.copyOf(whole, 9001)), piece(Arrays.copyOfRange(whole, 9001, 20_000)));
        Equaliser bell = new Equaliser(80, true, List.of(new Band(Band.Type.values()[0], 300, -6, 4)));
        for (EngineHarness rig : rigs) {
            rig.monitor = monitor;
            rig.room = rig.room.withCalibration(
                    0, old -> old.withGainAndDelay(0, 30).with(bell));
        }
        EngineHarness stage = rigs.get(1);
        EngineState first = stage.state();
        stage.engine.set(first.with(new ShowState(1, 0, -1, cued(rigs.get(2), stage, 1), 0), SyncState.NONE));
        float[][] joined = play(stage, 19_000);
        float[][] wanted = rigs.getFirst().play(19_000);
        for (int output = 0; output < wanted.length; output++) {
            assertArrayEquals(wanted[output], joined[output], 2e-5f);
        }
        assertEquals(rigs.get(2).plan.id(), stage.engine.planId());
    }

    @Test
    void thePauseIsCountedOnlyWhilePlayingAndAWithdrawnPieceDoesNotReplayTheLast() throws IOException {
        EngineHarness stage = piece(Signals.steady(640, 0.5));
        EngineState next = cued(piece(Signals.steady(RATE, 0.25)), stage, 1);
        ShowState follows = new ShowState(1, 0, -1, next, 1280);
        EngineState playing = stage.state().with(follows, SyncState.NONE);
        stage.transport = stage.transport.withPlaying(false);
        EngineState paused = stage.state().with(follows, SyncState.NONE);
        stage.engine.set(playing);
        play(stage, 1280);
        stage.engine.set(paused);
        assertEquals(0, Signals.peak(play(stage, 6400)[0]));
        stage.engine.set(playing);
        float[] heard = play(stage, 1280)[0];
        assertEquals(0, heard[639]);
        assertNotEquals(0, heard[640]);

        stage.engine.set(playing.with(ShowState.NONE, SyncState.NONE));
        float[] withdrawn = play(stage, 9600)[0];
        assertEquals(0, Signals.rms(withdrawn, 1200, 9600));
    }

    @Test
    void stopFadesEvenlyToSilence() throws IOException {
        EngineHarness stage = piece(Signals.steady(RATE, 0.5));
        float full = stage.play(1000)[0][999];
        stage.engine.set(stage.state().with(new ShowState(1, 0.5, -1, null, -1), SyncState.NONE));
        float[] heard = play(stage, 25_000)[0];
        assertEquals(full / 4, heard[12_100], full / 100);
        assertEquals(0, heard[24_999]);
        assertTrue(Signals.largestStep(heard) < 1e-4);
    }
}
