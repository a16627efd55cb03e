package cupola.workspace;

import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueCommand;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.workspace.playback.CueBank;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.RunningDevice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Fires and stops cues, and previews cues and sources on the headphones. Its commands go straight to the running engine
 * as events, and are not part of the set-up. Any thread but the audio thread may use it.
 */
public final class CueControl {
    private static final double PREVIEW_SECONDS = 15;
    private static final double PREVIEW_FADE = 0.02;

    private final Workspace workspace;
    private final DeviceSupervisor supervisor;
    private final List<Cue> sounding = new ArrayList<>();
    private @Nullable RunningDevice soundingDevice;

    CueControl(Workspace workspace, DeviceSupervisor supervisor) {
        this.workspace = workspace;
        this.supervisor = supervisor;
    }

    /** Returns true if a cue's sound is in memory, so that it can be fired. */
    public boolean isReady(Cue cue) {
        return supervisor.cueBank.clipOf(cue) != null;
    }

    /** Returns the length of a cue's whole sound, or 0 until that has loaded. */
    public double secondsOf(Cue cue) {
        CueClip clip = supervisor.cueBank.clipOf(cue);
        return clip == null ? 0 : clip.untrimmedSeconds;
    }

    /**
     * Starts a cue {@code delay} seconds after the next block begins. Returns false if there is no device, the cue's
     * sound is not loaded, or the engine's command queue is full.
     */
    public boolean fire(Cue cue, double delay) {
        RunningDevice runningDevice = supervisor.runningDevice();
        CueClip clip = supervisor.cueBank.clipOf(cue);
        return runningDevice != null
                && clip != null
                && runningDevice.engine.cues().submit(new CueCommand.Fire(clip, (int)
                        Math.round(delay * runningDevice.output.sampleRate())));
    }

    public void stop(Cue cue) {
        submit(new CueCommand.Stop(cue));
    }

    /** Stops every cue, and any preview. */
    public void stopAll() {
        submit(new CueCommand.StopAll());
        endPreview();
    }

    /**
     * Returns the cue of each voice that has started and not stopped, so a cue can appear more than once. Each is given
     * as the set-up has it now, after any edits. This also drains the engine's queue of starts and stops and logs them,
     * and ends the voices of cues that the set-up no longer has, which nothing else could stop.
     */
    public synchronized List<Cue> sounding() {
        RunningDevice runningDevice = supervisor.runningDevice();
        if (runningDevice != soundingDevice) {
            soundingDevice = runningDevice;
            sounding.clear();
        }
        if (runningDevice != null) {
            runningDevice.engine.drainCues((cue, started) -> {
                if (started) {
                    sounding.add(cue);
                } else {
                    sounding.stream().filter(cue::isSame).findFirst().ifPresent(sounding::remove);
                }
                workspace.log().add((started ? "Cue started: " : "Cue stopped: ") + cue.name());
            });
        }
        List<Cue> present = workspace.setup().rehearsal().cues();
        for (int i = 0; i < sounding.size(); i++) {
            Cue cue = sounding.get(i);
            Optional<Cue> edited = present.stream().filter(cue::isSame).findFirst();
            if (edited.isPresent()) {
                sounding.set(i, edited.get());
            } else {
                submit(new CueCommand.Cut(cue));
            }
        }
        return List.copyOf(sounding);
    }

    /** Plays a cue once on the headphones. Throws if its sound is not loaded or there are no headphone outputs. */
    public void preview(Cue cue) throws BadInputException {
        CueClip clip = supervisor.cueBank.clipOf(cue);
        if (clip == null) {
            throw new BadInputException(cue.file(), "it has not been loaded");
        }
        setPreview(deviceWithHeadphones(), clip.rendered());
    }

    /**
     * Plays up to 15 seconds of a source's audio on the headphones, from the playhead on. It reads the disk, so call it
     * from a background thread.
     */
    public void preview(Source source) throws BadInputException {
        RunningDevice runningDevice = deviceWithHeadphones();
        Stem stem = source.stem();
        if (stem == null) {
            throw new BadInputException(source.title(), "it has no audio");
        }
        int rate = runningDevice.output.sampleRate();
        float[] samples = CueBank.read(
                stem,
                rate,
                workspace.seconds(),
                PREVIEW_SECONDS,
                new Warnings(stem.file().toString()));
        setPreview(
                runningDevice,
                new CueClip(
                                Cue.of(stem.file(), "")
                                        .with(Cue.Setting.FADE_IN, PREVIEW_FADE)
                                        .with(Cue.Setting.FADE_OUT, PREVIEW_FADE),
                                samples,
                                rate)
                        .rendered());
    }

    public void endPreview() {
        RunningDevice runningDevice = supervisor.runningDevice();
        if (runningDevice != null) {
            setPreview(runningDevice, null);
        }
    }

    private void setPreview(RunningDevice runningDevice, float @Nullable [] samples) {
        runningDevice.preview(samples);
        supervisor.push();
    }

    private RunningDevice deviceWithHeadphones() throws BadInputException {
        RunningDevice runningDevice = supervisor.runningDevice();
        if (runningDevice == null || !runningDevice.hasPhones()) {
            throw BadInputException.worded(
                    "A preview needs headphones: choose two spare outputs for them under Output and OSC");
        }
        return runningDevice;
    }

    private void submit(CueCommand command) {
        RunningDevice runningDevice = supervisor.runningDevice();
        if (runningDevice != null) {
            runningDevice.engine.cues().submit(command);
        }
    }
}
