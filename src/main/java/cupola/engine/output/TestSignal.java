package cupola.engine.output;

/** A clip for one bus, which starts and ends in silence. */
public final class TestSignal {
    final int bus;
    final float[] clip;
    final double gain;
    final boolean loops;

    public TestSignal(int bus, float[] clip, double gain, boolean loops) {
        this.bus = bus;
        this.clip = clip;
        this.gain = gain;
        this.loops = loops;
    }
}
