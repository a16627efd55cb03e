package cupola.engine.output;

/**
 * A clip to be played on one bus, for the channel test or an audition. It is immutable, provided that nobody changes
 * the clip's array.
 */
public final class TestSignal {
    final int bus;

    /** Mono samples at the engine's rate, which start and end in silence. */
    final float[] clip;

    /** The linear gain at which the clip is played. */
    final double gain;

    final boolean loops;

    /**
     * Creates a signal. One with the same bus and the same array as the last continues it, instead of starting again.
     */
    public TestSignal(int bus, float[] clip, double gain, boolean loops) {
        this.bus = bus;
        this.clip = clip;
        this.gain = gain;
        this.loops = loops;
    }
}
