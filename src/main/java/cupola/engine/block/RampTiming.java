package cupola.engine.block;

import cupola.dsp.Ramp;

/** How quickly the engine goes to new settings: at once, over a recall's cross-fade, or each by its own ramp. */
public final class RampTiming {
    /** Only while nothing sounds. */
    public boolean atOnce;
    /** The cross-fade, or 0. */
    public int frames;

    public void setTarget(Ramp ramp, double value) {
        ramp.setTargetOver(value, frames);
        if (atOnce) {
            ramp.jumpToTarget();
        }
    }
}
