package cupola.dsp;

/** A value that reaches each new target along a straight line of fixed length, one block at a time. Audio thread. */
public final class Ramp {
    private final int length;
    private float from;
    private float to;
    private float target;
    private int remaining;

    /** Starts at 0. */
    public Ramp(double seconds, int sampleRate) {
        length = Math.max(1, (int) Math.round(seconds * sampleRate));
    }

    public void setTarget(double value) {
        setTargetOver(value, length);
    }

    /** Takes so many frames, if that is longer than its own time. */
    public void setTargetOver(double value, int frames) {
        if ((float) value != target) {
            target = (float) value;
            remaining = Math.max(length, frames);
        }
    }

    /** Goes there {@code atOnce} only while nothing sounds. */
    public void setTarget(double value, boolean atOnce) {
        setTarget(value);
        if (atOnce) {
            jumpToTarget();
        }
    }

    /** Goes to the target at once; only while nothing sounds. */
    public void jumpToTarget() {
        from = target;
        to = target;
        remaining = 0;
    }

    /** Goes to a value at once; only while nothing sounds. */
    public void jumpTo(double value) {
        setTarget(value);
        jumpToTarget();
    }

    /** Moves on by a block and tells whether the value changed in it. */
    public boolean advance(int frames) {
        from = to;
        if (remaining == 0) {
            return false;
        }
        to = frames >= remaining ? target : to + (target - to) * frames / remaining;
        remaining = Math.max(0, remaining - frames);
        return true;
    }

    /** The value at the start of the block. */
    public float from() {
        return from;
    }

    /** The value at the end of the block. */
    public float to() {
        return to;
    }

    public boolean isSettled() {
        return remaining == 0;
    }
}
