package cupola.engine;

/** One block of a source's signal, as it goes to the panner. Mutable; one thread. */
final class Row {
    float[] samples = new float[0];
    int at;
    /** Its level at the start and at the end of the block. */
    float from;

    float to;
    /** Whether it sounds on from the block before. */
    boolean continues;

    Row of(float[] signal, int start, float first, float last, boolean follows) {
        samples = signal;
        at = start;
        from = first;
        to = last;
        continues = follows;
        return this;
    }
}
