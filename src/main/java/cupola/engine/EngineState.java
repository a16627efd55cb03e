package cupola.engine;

import cupola.engine.cue.CueClip;
import cupola.engine.output.ClipSequence;
import cupola.engine.output.TestSignal;
import cupola.layout.Calibration;
import cupola.layout.Speaker;
import cupola.mix.Mix;
import cupola.mix.Transport;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the engine is told, as one immutable value of which the latest wins. Unlike a queue of commands, it
 * cannot fill up or be half applied.
 *
 * @param mix a mix that the plan has been {@linkplain RenderPlan#prepare prepared} for
 * @param provisional true if the mix keeps an earlier panner until the wanted one has been built. If a snapshot was
 *     recalled meanwhile, the next state that is not provisional also takes that snapshot's fade time.
 * @param calibration one entry for each bus of the plan's layout
 * @param ceilingDb the level that no output passes
 * @param test the channel test's signal, or null if no test is running
 * @param watched the index of the source whose speaker gains go into the readout, or -1
 * @param cues the clips that fire by themselves when the playhead passes their time, if they have one
 * @param audition the clip to preview on the headphones, which must name bus 0; or null
 * @param sweeps the signal of a measurement, which silences everything else; or null
 */
public record EngineState(
        RenderPlan plan,
        Mix mix,
        boolean provisional,
        Transport transport,
        List<Calibration> calibration,
        double ceilingDb,
        @Nullable TestSignal test,
        int watched,
        List<CueClip> cues,
        @Nullable TestSignal audition,
        @Nullable ClipSequence sweeps,
        ShowState show,
        SyncState sync) {
    /** Creates a state outside any concert, and with no timecode. */
    public EngineState(
            RenderPlan plan,
            Mix mix,
            boolean provisional,
            Transport transport,
            List<Calibration> calibration,
            double ceilingDb,
            @Nullable TestSignal test,
            int watched,
            List<CueClip> cues,
            @Nullable TestSignal audition,
            @Nullable ClipSequence sweeps) {
        this(
                plan,
                mix,
                provisional,
                transport,
                calibration,
                ceilingDb,
                test,
                watched,
                cues,
                audition,
                sweeps,
                ShowState.NONE,
                SyncState.NONE);
    }

    /**
     * Prepares the plan for a mix, which can be slow, and creates a state with the layout's own calibration and a
     * ceiling at full scale. It has no test signal, watched source, cues, audition or sweeps.
     */
    public EngineState(RenderPlan plan, Mix mix, Transport transport) {
        this(
                plan,
                mix,
                false,
                transport,
                plan.layout.buses().stream().map(Speaker::calibration).toList(),
                0,
                null,
                -1,
                List.of(),
                null,
                null);
        plan.prepare(mix);
    }

    public EngineState with(ShowState otherShow, SyncState otherSync) {
        return new EngineState(
                plan,
                mix,
                provisional,
                transport,
                calibration,
                ceilingDb,
                test,
                watched,
                cues,
                audition,
                sweeps,
                otherShow,
                otherSync);
    }
}
