package cupola.engine;

/** A clip that loops on one bus, for identifying its speaker. The clip starts and ends in silence. */
public final class TestSignal {
    final int bus;
    final float[] clip;
    final double gain;

    public TestSignal(int bus, float[] clip, double gain) {
        this.bus = bus;
        this.clip = clip;
        this.gain = gain;
    }
}
