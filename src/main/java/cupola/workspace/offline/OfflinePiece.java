package cupola.workspace.offline;

import cupola.engine.EngineState;
import cupola.engine.RenderPlan;
import cupola.engine.output.OutputConfig;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.stream.AudioStream;
import cupola.workspace.playback.CueBank;
import cupola.workspace.playback.ShowStates;
import cupola.workspace.playback.SpeakerChoice;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.stream.Stream;

/** A set-up's piece, opened for an engine that has no device: its stream, its render plan and its cues. */
final class OfflinePiece implements AutoCloseable {
    private final Setup setup;
    private final AudioStream stream;
    private final SpeakerChoice speakers;
    private final CueBank bank = new CueBank();

    OfflinePiece(Setup setup) {
        this(
                setup,
                AudioStream.onDemand(
                        setup.scene(), setup.sampleRate(), setup.piece().media()));
    }

    /** Takes over a stream of the piece, which it closes. */
    OfflinePiece(Setup setup, AudioStream stream) {
        this.setup = setup;
        this.stream = stream;
        speakers = SpeakerChoice.forRender(setup);
    }

    /** Builds a plan, and returns the state that plays it from a frame on the control grid. */
    EngineState stateFrom(long frame) {
        int rate = setup.sampleRate();
        OutputConfig outputs = new OutputConfig(
                setup.room().routing(),
                setup.monitor(),
                setup.channels(),
                setup.phonesOutput(),
                setup.headphones().hrtf(),
                null,
                speakers.leftOut());
        RenderPlan plan = new RenderPlan(setup.scene(), stream, setup.layout(), outputs, rate);
        plan.prepare(setup.mix());
        return new EngineState(
                plan,
                setup.mix(),
                false,
                Transport.STOPPED.seekTo((double) frame / rate).withPlaying(true),
                setup.room().calibration(),
                setup.room().ceilingDb(),
                null,
                -1,
                bank.allClips(setup.rehearsal().cues(), rate),
                null,
                null,
                ShowStates.show(setup.with(setup.show().stoppingOver(0)), frame, null, rate),
                ShowStates.sync(setup, null));
    }

    /** Throws if a file of the piece or of its cues has been lost. */
    void requireIntact() throws BadInputException {
        stream.requireIntact();
        bank.requireIntact();
    }

    List<Warning> warnings() {
        return Stream.of(stream.warnings(), bank.warnings(), speakers.warnings())
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        stream.close();
    }
}
