package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.pan.Panners;

/** The panning method in use, and the cross-fade from the one before. Audio thread. */
public final class PannerCrossfade {
    private final Ramp progress;
    private int now;
    private int before;
    private int wanted;
    private int frames;

    public PannerCrossfade(int rate) {
        progress = new Ramp(Smoothing.PARAMETER, rate);
        progress.jumpTo(1);
    }

    public void setTarget(int pannerId, RampTiming timing) {
        frames = pannerId == wanted ? frames : timing.frames;
        wanted = pannerId;
        if (timing.atOnce) {
            now = pannerId;
            before = pannerId;
            progress.jumpTo(1);
        }
    }

    /** Moves on by a block and tells whether anything changed. */
    public boolean advance(int blockFrames) {
        if (wanted != now && progress.isSettled()) {
            before = now;
            now = wanted;
            progress.jumpTo(0);
            progress.setTargetOver(1, frames);
        }
        return progress.advance(blockFrames);
    }

    /** Whether it is settled on a method that needs nothing but gains. */
    public boolean isPlain() {
        return wanted == now && progress.from() == 1 && !Panners.isWaveField(now);
    }

    public int pannerId() {
        return now;
    }

    /** How much of the sound is DBAP's. */
    public float dbapShare() {
        return (now == 0 ? progress.to() : 0) + (before == 0 ? 1 - progress.to() : 0);
    }

    public void writeTo(PanRequest request) {
        request.pannerId = now;
        request.formerPannerId = before;
        request.crossfade = progress.to();
    }
}
