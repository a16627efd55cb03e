package cupola.workspace.playback;

import cupola.engine.RenderPlan;
import cupola.engine.output.OutputConfig;
import cupola.report.Warning;
import cupola.stream.AudioStream;
import cupola.workspace.setup.Setup;
import java.util.List;

/**
 * A render plan for an open device, with the set-up, audio stream and output configuration that it was built from.
 *
 * @param warnings what the user should know about how it plays the room
 */
record DevicePlan(Setup setup, AudioStream stream, RenderPlan plan, OutputConfig outputs, List<Warning> warnings) {
    /** Returns true if the plan fits a set-up's audio, layout, routing, dead speakers and monitoring. */
    boolean fits(Setup next) {
        boolean sameRoom = setup.layout() == next.layout()
                && setup.room().routing() == next.room().routing()
                && SpeakerChoice.deadBuses(setup).equals(SpeakerChoice.deadBuses(next));
        boolean sameMonitoring = setup.monitor() == next.monitor()
                && setup.headphones().hrtf() == next.headphones().hrtf()
                && setup.headphones().output() == next.headphones().output();
        return hasAudioOf(next) && sameRoom && sameMonitoring;
    }

    /** Returns true if the plan's stream and sources are those that a set-up needs. */
    boolean hasAudioOf(Setup next) {
        return setup.scene().hasSameAudio(next.scene())
                && setup.piece().original() == next.piece().original()
                && setup.piece().media() == next.piece().media();
    }
}
