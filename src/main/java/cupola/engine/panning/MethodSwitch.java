package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.Pace;
import cupola.engine.block.Smoothing;
import cupola.pan.Panners;

/** The panning method in use, and the cross-fade from the one before. Audio thread. */
public final class MethodSwitch {
    private final Ramp progress;
    private int now;
    private int before;
    private int wanted;
    private int frames;

    public MethodSwitch(int rate) {
        progress = new Ramp(Smoothing.PARAMETER, rate);
        progress.jump(1);
    }

    public void aim(int method, Pace pace) {
        frames = method == wanted ? frames : pace.frames;
        wanted = method;
        if (pace.atOnce) {
            now = method;
            before = method;
            progress.jump(1);
        }
    }

    /** Moves on by a block and tells whether anything changed. */
    public boolean advance(int blockFrames) {
        if (wanted != now && progress.isSettled()) {
            before = now;
            now = wanted;
            progress.jump(0);
            progress.aimOver(1, frames);
        }
        return progress.advance(blockFrames);
    }

    /** Whether it is settled on a method that needs nothing but gains. */
    public boolean isPlain() {
        return wanted == now && progress.from() == 1 && !Panners.isWaveField(now);
    }

    public int method() {
        return now;
    }

    /** How much of the sound is DBAP's. */
    public float dbapShare() {
        return (now == 0 ? progress.to() : 0) + (before == 0 ? 1 - progress.to() : 0);
    }

    public void describe(PanOrder order) {
        order.method = now;
        order.former = before;
        order.switched = progress.to();
    }
}
