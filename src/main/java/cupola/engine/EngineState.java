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
 * Everything that the engine is told, as one immutable value of which the latest wins. Unlike a queue of commands
 * it cannot fill up or be half applied. Making one readies its plan for its mix, so the audio thread need not.
 *
 * @param calibration one for each bus of the plan
 * @param watched the source whose speaker gains are shown, or -1
 * @param cues those that may fire by themselves
 * @param audition what the headphones preview, on bus 0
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
