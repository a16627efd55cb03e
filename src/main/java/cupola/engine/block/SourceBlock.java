package cupola.engine.block;

/**
 * One block of a source's signal with its level, as it goes to the panner. It refers to the samples without copying
 * them. Its owner reuses it for every source, on one thread, so a method that is given one must not keep it.
 */
public final class SourceBlock {
    /**
     * The array that holds the block, from the index {@link #at} on. The level has not been applied to it.
     */
    public float[] samples = new float[0];

    public int at;

    /** The source's linear gain at the block's start. */
    public float levelFrom;

    /** The source's linear gain at the block's end. */
    public float levelTo;

    /** True if the source also sounded in the block before, so that its speaker gains may ramp from that block's. */
    public boolean continues;

    /** Sets every field, and returns this object. */
    public SourceBlock set(float[] signal, int start, float first, float last, boolean follows) {
        samples = signal;
        at = start;
        levelFrom = first;
        levelTo = last;
        continues = follows;
        return this;
    }
}
