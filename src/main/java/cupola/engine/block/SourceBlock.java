package cupola.engine.block;

/** One block of a source's signal, as it goes to the panner. Mutable; one thread. */
public final class SourceBlock {
    public float[] samples = new float[0];
    public int at;
    /** Its level at the start and at the end of the block. */
    public float from;

    public float to;
    /** Whether it sounds on from the block before. */
    public boolean continues;

    public SourceBlock of(float[] signal, int start, float first, float last, boolean follows) {
        samples = signal;
        at = start;
        from = first;
        to = last;
        continues = follows;
        return this;
    }
}
