package cupola.engine.block;

import cupola.dsp.Ramp;

/**
 * Tells each stage how quickly to go to new settings: at once, over the fade time of a recalled mix, or in each ramp's
 * usual time. The engine fills it in whenever it applies a state. Only the audio thread uses it.
 */
public final class RampTiming {
    /** True if values jump to their targets. That would click, so it is set only while nothing sounds. */
    public boolean atOnce;

    /** The fade time of a mix that has just been recalled, in frames; otherwise 0. */
    public int recallFrames;

    /** Sends a ramp to a value with this timing. */
    public void setTarget(Ramp ramp, double value) {
        ramp.setTargetOver(value, recallFrames);
        if (atOnce) {
            ramp.jumpToTarget();
        }
    }
}
