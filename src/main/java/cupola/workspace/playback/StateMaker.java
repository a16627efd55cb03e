package cupola.workspace.playback;

import cupola.engine.EngineState;
import cupola.engine.ShowState;
import cupola.engine.SyncState;
import cupola.engine.cue.CueClip;
import cupola.engine.output.TestSignal;
import cupola.layout.Calibration;
import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.IdentificationSignals;
import cupola.workspace.setup.Setup;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns each {@link Setup} into a state for one render plan, without building anything large. Of a set-up that is
 * waiting for another plan or a new panner, it takes all that this plan can play, so that the user can always mute,
 * fade or pause what is heard. Only one thread at a time may use it.
 */
final class StateMaker {
    final DevicePlan planned;

    private final long cuedFrame;
    private final TimecodeReceiver receiver;
    private final int rate;

    /** The set-up that the last state was made from. */
    private Setup last;

    /** What the plan was last given. */
    private Mix mix;

    private Transport transport;
    private List<Calibration> calibration;
    private ShowState show;
    private float[] testClip = new float[0];
    private List<Object> testClipKey = List.of();

    /**
     * Creates the maker for a plan that has been prepared for its own set-up's mix.
     *
     * @param cuedFrame where the plan's stream waits if it was loaded ahead, or -1
     */
    StateMaker(DevicePlan planned, long cuedFrame, TimecodeReceiver receiver, int rate) {
        this.planned = planned;
        this.cuedFrame = cuedFrame;
        this.receiver = receiver;
        this.rate = rate;
        last = planned.setup();
        mix = last.mix();
        transport = last.transport().withPlaying(false);
        calibration = last.room().calibration();
        show = ShowStates.show(last, cuedFrame, null, rate);
    }

    /**
     * Returns the state for a set-up.
     *
     * @param wantedTransport the set-up's transport as this device is to follow it
     * @param preview a clip to play on the monitor outputs, or null
     * @param next the state of the piece that is loaded ahead, or null
     */
    EngineState make(
            Setup setup,
            Transport wantedTransport,
            List<CueClip> clips,
            float @Nullable [] preview,
            @Nullable EngineState next) {
        Setup own = planned.setup();
        boolean sameAudio = planned.hasAudioOf(setup);
        boolean sameLayout = own.layout() == setup.layout();
        if (sameAudio) {
            planned.plan().setTrajectories(setup.scene());
        }
        Mix wantedMix = sameAudio ? setup.mix() : withChangesOf(setup);
        mix = planned.plan().playable(wantedMix, mix);
        // Another piece's transport can pause this one, but must not start it, move its playhead or time its cues.
        boolean samePiece = own.piece().original() == setup.piece().original();
        transport =
                samePiece ? wantedTransport : transport.withPlaying(transport.playing() && wantedTransport.playing());
        calibration = sameLayout ? setup.room().calibration() : calibration;
        // Nor must it lift this one to its own level, or make it follow its own timecode.
        ShowState wantedShow = ShowStates.show(setup, cuedFrame, next, rate);
        show = samePiece
                ? wantedShow
                : new ShowState(
                        Math.min(show.level(), wantedShow.level()), wantedShow.stopSeconds(), cuedFrame, null, -1);
        SyncState sync = samePiece ? ShowStates.sync(setup, receiver) : SyncState.NONE;
        last = setup;
        double master = mix.isOn(Parameter.MUTE_ALL) ? 0 : Decibels.toGain(mix.get(Parameter.GAIN_DB));
        return new EngineState(
                planned.plan(),
                mix,
                mix != wantedMix,
                sync.followed() == null ? transport : transport.withPlaying(false),
                calibration,
                setup.room().ceilingDb(),
                sameLayout ? testSignal(setup) : null,
                sameAudio ? setup.selected() : -1,
                samePiece ? clips : List.of(),
                preview == null ? null : new TestSignal(0, preview, master * Math.sqrt(0.5), false),
                planned.fits(setup) ? setup.measuring().sweeps() : null,
                show,
                sync);
    }

    /**
     * Returns the mix for a set-up whose sources are not the plan's. That set-up's own mix could make the old sources
     * louder, so only what the user has changed in it since the last state is carried over, to the sources with the
     * same ids.
     */
    private Mix withChangesOf(Setup setup) {
        Mix before = last.mix();
        Mix after = setup.mix();
        Mix changed = mix.with(Parameter.MUTE_ALL, after.get(Parameter.MUTE_ALL))
                .with(Parameter.DIM, after.get(Parameter.DIM));
        if (!last.scene().hasSameAudio(setup.scene())
                || last.piece().original() != setup.piece().original()) {
            return changed.with(Parameter.GAIN_DB, Math.min(mix.get(Parameter.GAIN_DB), after.get(Parameter.GAIN_DB)));
        }
        for (Parameter parameter : Parameter.values()) {
            if (after.get(parameter) != before.get(parameter)) {
                changed = changed.with(parameter, after.get(parameter));
            }
        }
        Scene own = planned.setup().scene();
        List<String> ids = own.sources().stream().map(Source::id).toList();
        for (int i = 0; i < setup.scene().sources().size(); i++) {
            ChannelStrip strip = after.strip(i);
            int source = strip.equals(before.strip(i))
                    ? -1
                    : ids.indexOf(setup.scene().sources().get(i).id());
            changed = source < 0 ? changed : changed.withStrip(source, _ -> strip);
        }
        return after.groups().equals(before.groups()) ? changed : changed.withGroups(after.groups());
    }

    /** Returns the channel test's signal, or null if no test runs. The clip is reused while it stays the same. */
    private @Nullable TestSignal testSignal(Setup setup) {
        ChannelIdentification test = setup.identification();
        if (!test.running()) {
            return null;
        }
        boolean sub = setup.layout().isSubwoofer(test.bus());
        int number = test.signal() == ChannelIdentification.Signal.BEEPS
                ? setup.room().routing().firstOutput(test.bus(), -1) + 1
                : 0;
        List<Object> key = List.of(test.signal(), sub, number);
        if (!key.equals(testClipKey)) {
            testClip = IdentificationSignals.make(test.signal(), sub, number, rate);
            testClipKey = key;
        }
        // The test is as loud as it is set, whatever a concert's trim does to the master.
        return new TestSignal(test.bus(), testClip, Decibels.toGain(test.levelDb()) / show.level(), true);
    }
}
