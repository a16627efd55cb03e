package cupola.workspace;

import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueOrder;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.workspace.playback.CueBank;
import cupola.workspace.playback.Player;
import cupola.workspace.playback.Rig;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Fires and stops cues, and previews sounds on the headphones. Any thread. */
public final class Cues {
    private static final double PREVIEW_SECONDS = 15;
    private static final double PREVIEW_FADE = 0.02;

    private final Workspace workspace;
    private final Player player;
    private final List<Cue> sounding = new ArrayList<>();
    private @Nullable Rig heardOn;

    Cues(Workspace workspace, Player player) {
        this.workspace = workspace;
        this.player = player;
    }

    public boolean isReady(Cue cue) {
        return player.bank.clipOf(cue) != null;
    }

    /** Starts it so many seconds after the next block begins, and tells whether it could. */
    public boolean fire(Cue cue, double delay) {
        Rig rig = player.rig();
        CueClip clip = player.bank.clipOf(cue);
        return rig != null
                && clip != null
                && rig.engine.cues().order(new CueOrder.Fire(clip, (int) Math.round(delay * rig.output.sampleRate())));
    }

    public void stop(Cue cue) {
        order(new CueOrder.Stop(cue));
    }

    /** The preview too. */
    public void stopAll() {
        order(new CueOrder.StopAll());
        endPreview();
    }

    /** The cue of each voice that has started and not stopped. */
    public synchronized List<Cue> sounding() {
        Rig rig = player.rig();
        if (rig != heardOn) {
            heardOn = rig;
            sounding.clear();
        }
        if (rig != null) {
            rig.engine.cues().drain((cue, started) -> {
                if (started) {
                    sounding.add(cue);
                } else {
                    sounding.remove(cue);
                }
                workspace.log().add((started ? "Cue started: " : "Cue stopped: ") + cue.name());
            });
        }
        return List.copyOf(sounding);
    }

    public void preview(Cue cue) throws BadInputException {
        CueClip clip = player.bank.clipOf(cue);
        if (clip == null) {
            throw new BadInputException(cue.file(), "it has not been loaded");
        }
        play(phones(), clip.rendered());
    }

    /** From the playhead on. It reads the disk, so it is slow. */
    public void preview(Source source) throws BadInputException {
        Rig rig = phones();
        Stem stem = source.stem();
        if (stem == null) {
            throw new BadInputException(source.title(), "it has no audio");
        }
        int rate = rig.output.sampleRate();
        float[] samples = CueBank.read(
                stem,
                rate,
                workspace.seconds(),
                PREVIEW_SECONDS,
                new Warnings(stem.file().toString()));
        play(
                rig,
                new CueClip(
                                Cue.of(stem.file(), "")
                                        .with(Cue.Setting.FADE_IN, PREVIEW_FADE)
                                        .with(Cue.Setting.FADE_OUT, PREVIEW_FADE),
                                samples,
                                rate)
                        .rendered());
    }

    public void endPreview() {
        Rig rig = player.rig();
        if (rig != null) {
            play(rig, null);
        }
    }

    private void play(Rig rig, float @Nullable [] samples) {
        rig.preview(samples);
        player.push();
    }

    private Rig phones() throws BadInputException {
        Rig rig = player.rig();
        if (rig == null || !rig.hasPhones()) {
            throw BadInputException.worded(
                    "A preview needs headphones: choose two spare outputs for them under Output and OSC");
        }
        return rig;
    }

    private void order(CueOrder order) {
        Rig rig = player.rig();
        if (rig != null) {
            rig.engine.cues().order(order);
        }
    }
}
