package cupola.engine;

import cupola.engine.cue.CueClip;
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
 * <p>The constructor builds whatever the plan needs for the mix, so that the audio thread need not. It can therefore be
 * slow, and belongs on a control thread.
 *
 * @param calibration one entry for each bus of the plan
 * @param test the channel test's signal, or null if no test is running
 * @param watched the index of the source whose speaker gains go into the readout, or -1
 * @param cues the clips that fire by themselves when the playhead passes their time, if they have one
 * @param audition the clip to preview on the headphones, which must name bus 0; or null
 */
public record EngineState(
        RenderPlan plan,
        Mix mix,
        Transport transport,
        List<Calibration> calibration,
        @Nullable TestSignal test,
        int watched,
        List<CueClip> cues,
        @Nullable TestSignal audition) {
    public EngineState {
        plan.prepare(mix);
    }

    /** Creates a state with the layout's own calibration, and with no test signal, watched source, cues or audition. */
    public EngineState(RenderPlan plan, Mix mix, Transport transport) {
        this(
                plan,
                mix,
                transport,
                plan.layout.buses().stream().map(Speaker::calibration).toList(),
                null,
                -1,
                List.of(),
                null);
    }
}
