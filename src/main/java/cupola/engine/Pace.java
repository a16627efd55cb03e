package cupola.engine;

import cupola.dsp.Ramp;

/** How quickly the engine goes to new settings: at once, over a recall's cross-fade, or each by its own ramp. */
final class Pace {
    /** Only while nothing sounds. */
    boolean atOnce;
    /** The cross-fade, or 0. */
    int frames;

    void aim(Ramp ramp, double value) {
        ramp.aimOver(value, frames);
        if (atOnce) {
            ramp.settle();
        }
    }
}
