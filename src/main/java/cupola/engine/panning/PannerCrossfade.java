package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.pan.Panners;

/**
 * Tracks which panner a source uses, and the cross-fade from the one that it used before. A change that comes during a
 * cross-fade waits for that to end. Only the audio thread uses it.
 */
public final class PannerCrossfade {
    private final Ramp progress;
    private int currentId;
    private int formerId;
    private int wantedId;

    /** The fade time of the recalled mix that chose {@link #wantedId}, or 0 for the usual time. */
    private int fadeFrames;

    public PannerCrossfade(int rate) {
        progress = new Ramp(Smoothing.PARAMETER, rate);
        progress.jumpTo(1);
    }

    /** Sets the panner to cross-fade to, or to switch to at once if the timing says so. */
    public void setTarget(int pannerId, RampTiming timing) {
        fadeFrames = pannerId == wantedId ? fadeFrames : timing.recallFrames;
        wantedId = pannerId;
        if (timing.atOnce) {
            currentId = pannerId;
            formerId = pannerId;
            progress.jumpTo(1);
        }
    }

    /** Advances the cross-fade by a block, starting one if it is due. Returns true if the blend changed. */
    public boolean advance(int blockFrames) {
        if (wantedId != currentId && progress.isSettled()) {
            formerId = currentId;
            currentId = wantedId;
            progress.jumpTo(0);
            progress.setTargetOver(1, fadeFrames);
        }
        return progress.advance(blockFrames);
    }

    /** Returns true if no cross-fade is running or waiting, and the panner needs only gains, as all but WFS do. */
    public boolean isPlain() {
        return wantedId == currentId && progress.from() == 1 && !Panners.isWaveField(currentId);
    }

    /** Returns the panner that is in use or is being faded in. */
    public int pannerId() {
        return currentId;
    }

    /** Returns DBAP's share of the blend, 0 to 1. */
    public float dbapShare() {
        return (currentId == 0 ? progress.to() : 0) + (formerId == 0 ? 1 - progress.to() : 0);
    }

    /** Copies both panners and the cross-fade's progress into a request. */
    public void writeTo(PanRequest request) {
        request.pannerId = currentId;
        request.formerPannerId = formerId;
        request.crossfade = progress.to();
    }
}
