package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.pan.Panners;

/** The panning method in use, and the cross-fade from the one before. Audio thread. */
public final class PannerCrossfade {
    private final Ramp progress;
    private int currentId;
    private int formerId;
    private int wantedId;
    private int fadeFrames;

    public PannerCrossfade(int rate) {
        progress = new Ramp(Smoothing.PARAMETER, rate);
        progress.jumpTo(1);
    }

    public void setTarget(int pannerId, RampTiming timing) {
        fadeFrames = pannerId == wantedId ? fadeFrames : timing.frames;
        wantedId = pannerId;
        if (timing.atOnce) {
            currentId = pannerId;
            formerId = pannerId;
            progress.jumpTo(1);
        }
    }

    /** Moves on by a block and tells whether anything changed. */
    public boolean advance(int blockFrames) {
        if (wantedId != currentId && progress.isSettled()) {
            formerId = currentId;
            currentId = wantedId;
            progress.jumpTo(0);
            progress.setTargetOver(1, fadeFrames);
        }
        return progress.advance(blockFrames);
    }

    /** Whether it is settled on a method that needs nothing but gains. */
    public boolean isPlain() {
        return wantedId == currentId && progress.from() == 1 && !Panners.isWaveField(currentId);
    }

    public int pannerId() {
        return currentId;
    }

    /** How much of the sound is DBAP's. */
    public float dbapShare() {
        return (currentId == 0 ? progress.to() : 0) + (formerId == 0 ? 1 - progress.to() : 0);
    }

    public void writeTo(PanRequest request) {
        request.pannerId = currentId;
        request.formerPannerId = formerId;
        request.crossfade = progress.to();
    }
}
