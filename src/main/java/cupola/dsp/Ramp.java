package cupola.dsp;

/**
 * A smoothed value, which reaches each new target along a straight line in a fixed time. Call {@link #advance} once for
 * each block, and then interpolate between {@link #from} and {@link #to} within it. Only the audio thread
 * uses it.
 */
public final class Ramp {
    private final int length;
    private float from;
    private float to;
    private float target;

    /** The frames that are left until the target is reached. */
    private int remaining;

    /** Creates a ramp with the value 0, which takes {@code seconds} to reach each new target. */
    public Ramp(double seconds, int sampleRate) {
        length = Math.max(1, (int) Math.round(seconds * sampleRate));
    }

    /** Starts a ramp from the current value to a target. Setting the same target again does not restart it. */
    public void setTarget(double value) {
        setTargetOver(value, length);
    }

    /** Starts a ramp to a new target that takes {@code frames}, or the usual time if that is longer. */
    public void setTargetOver(double value, int frames) {
        if ((float) value != target) {
            target = (float) value;
            remaining = Math.max(length, frames);
        }
    }

    /** Starts a ramp to a target, or jumps there if {@code atOnce}, which may be true only while nothing sounds. */
    public void setTarget(double value, boolean atOnce) {
        setTarget(value);
        if (atOnce) {
            jumpToTarget();
        }
    }

    /** Goes to the target at once. That would click, so call it only while nothing sounds through this value. */
    public void jumpToTarget() {
        from = target;
        to = target;
        remaining = 0;
    }

    /** Goes to a value at once. That would click, so call it only while nothing sounds through this value. */
    public void jumpTo(double value) {
        setTarget(value);
        jumpToTarget();
    }

    /** Advances by a block of {@code frames}, and returns true if the value was ramping in it. */
    public boolean advance(int frames) {
        from = to;
        if (remaining == 0) {
            return false;
        }
        to = frames >= remaining ? target : to + (target - to) * frames / remaining;
        remaining = Math.max(0, remaining - frames);
        return true;
    }

    /** Returns the value at the start of the block. */
    public float from() {
        return from;
    }

    /** Returns the value at the end of the block. */
    public float to() {
        return to;
    }

    /** Returns true if the value has reached its target by the end of the block. */
    public boolean isSettled() {
        return remaining == 0;
    }
}
