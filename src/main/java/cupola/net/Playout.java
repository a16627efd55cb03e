package cupola.net;

import cupola.dsp.CatmullRom;

/**
 * Resamples a stream to the local clock, a fixed time behind the sender's sequence numbers, so that every node plays
 * the same frame at the same moment. Audio thread.
 */
public final class Playout {
    private static final int RING = 1 << 14;
    /** The most that the ratio departs from the drift, and changes in a second: 0.5 and 0.35 cents. */
    private static final double MAX_CORRECTION = 300e-6;

    private static final double MAX_SLEW = 200e-6;
    /** Seconds off at which it fades out and jumps instead. */
    private static final double MAX_ERROR_SECONDS = 0.005;

    private static final double FADE_SECONDS = 0.01;
    private final JitterBuffer buffer;
    private final int rate;
    private final double latency;
    private final ClockLoop clock;
    private final float[][] rings;
    /** In the sender's frames. */
    private double position;

    private double ratio;
    private long next;
    private long played;
    private float level;

    /** {@code rate} is the local one, and {@code latency} is seconds. */
    public Playout(JitterBuffer buffer, int rate, double latency) {
        this.buffer = buffer;
        this.rate = rate;
        this.latency = latency;
        clock = new ClockLoop(rate);
        rings = new float[buffer.format.channels()][RING];
    }

    public JitterBuffer buffer() {
        return buffer;
    }

    /** The sender's frame that is read next. */
    public double position() {
        return position;
    }

    /** The sender's frames for each local one. */
    public double ratio() {
        return ratio;
    }

    public boolean isLocked() {
        return level > 0;
    }

    /** Local frames that it has given. */
    public long played() {
        return played;
    }

    /** The device asks for audio now, and has so many frames in hand still. */
    public void tick(double seconds, int buffered) {
        clock.observe(played - buffered, seconds);
    }

    /** Fills the start of an array for each channel. */
    public void read(float[][] out, int frames) {
        JitterBuffer.Timing timing = buffer.timing();
        boolean following = timing != null && adjustRatio(timing, frames);
        float step = (float) ((following ? 1 : -1) / (FADE_SECONDS * rate));
        for (int i = 0; i < frames; i++) {
            level = Math.clamp(level + step, 0, 1);
            long whole = (long) position;
            float t = (float) (position - (double) whole);
            for (; level > 0 && next * buffer.format.frames() <= whole + 2; next++) {
                buffer.take(next, rings);
            }
            int at = (int) (whole & (RING - 1));
            for (int channel = 0; channel < rings.length; channel++) {
                float[] ring = rings[channel];
                out[channel][i] = level
                        * CatmullRom.between(
                                ring[(at - 1) & (RING - 1)],
                                ring[at],
                                ring[(at + 1) & (RING - 1)],
                                ring[(at + 2) & (RING - 1)],
                                t);
            }
            position += ratio;
        }
        played += frames;
    }

    /** The first channel as it came, so many frames back. */
    public float raw(int behind) {
        return rings[0][(int) (((long) position - behind) & (RING - 1))];
    }

    /** Tells whether it is near enough to play. */
    private boolean adjustRatio(JitterBuffer.Timing timing, int frames) {
        double target = timing.frameAt(clock.timeOf(played) - latency);
        double drift = timing.hertz() / clock.hertz();
        if (level == 0) {
            position = target;
            ratio = drift;
            next = ((long) target - 1) / buffer.format.frames();
        }
        double late = (target - position) / timing.hertz();
        double change = MAX_SLEW * ratio * frames / rate;
        ratio += Math.clamp(drift * (1 + Math.clamp(late, -MAX_CORRECTION, MAX_CORRECTION)) - ratio, -change, change);
        return Math.abs(late) < MAX_ERROR_SECONDS && clock.age() > 0.2;
    }
}
