package cupola.net;

import cupola.dsp.CatmullRom;

/**
 * Plays a {@link JitterBuffer} on a node, resampling it from the sender's clock to that of the local device. It stays a
 * fixed latency behind the mean arrival of each frame, so that every node plays the same frame at the same moment.
 *
 * <p>Only the audio thread drives it, by calling {@link #onCallback} at each callback and then {@link #read}. Neither
 * allocates.
 */
public final class Playout {
    private static final int RING = 1 << 14;
    /** The most by which the resampling ratio departs from the clocks' drift in order to catch up: 0.5 cents. */
    private static final double MAX_CORRECTION = 300e-6;

    /** The most by which the resampling ratio changes in a second: 0.35 cents. */
    private static final double MAX_SLEW = 200e-6;
    /** The timing error at which playback fades out and jumps, instead of catching up gradually. */
    private static final double MAX_ERROR_SECONDS = 0.005;

    private static final double FADE_SECONDS = 0.01;
    private final JitterBuffer buffer;
    private final int rate;
    private final double latency;
    /** Tracks the local device's clock. */
    private final ClockLoop clock;

    private final float[][] rings;
    /** The read position, in the sender's frames. */
    private double position;

    private double ratio;
    /** The number of the next packet to take from the jitter buffer. */
    private long next;

    private long played;
    /** The gain of the fade in or out, from 0 to 1. */
    private float level;

    /** Makes a playout for a device whose sample rate is {@code rate} hertz, with a latency in seconds. */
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

    /** Returns the sender's frame that will be read next, with its fraction. */
    public double position() {
        return position;
    }

    /** Returns the resampling ratio: the number of the sender's frames that are read for each local frame. */
    public double ratio() {
        return ratio;
    }

    /** Returns true while the stream is audible, which it is only once both clocks have been locked to. */
    public boolean isLocked() {
        return level > 0;
    }

    /** Returns the number of local frames that {@link #read} has produced. */
    public long played() {
        return played;
    }

    /**
     * Records the local time of a device callback, in order to track the device's clock. {@code buffered} is the number
     * of frames that have been read but not yet given to the device.
     */
    public void onCallback(double seconds, int buffered) {
        clock.observe(played - buffered, seconds);
    }

    /**
     * Writes the next frames to the start of an array for each channel. They are silent until the clocks are locked.
     */
    public void read(float[][] out, int frames) {
        JitterBuffer.Timing timing = buffer.timing();
        boolean following = timing != null && adjustRatio(timing, frames);
        float step = (float) ((following ? 1 : -1) / (FADE_SECONDS * rate));
        for (int i = 0; i < frames; i++) {
            level = Math.clamp(level + step, 0, 1);
            long whole = (long) position;
            float t = (float) (position - (double) whole);
            for (; level > 0 && next * buffer.format.frames() <= whole + 2; next++) {
                buffer.readPacket(next, rings);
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

    /**
     * Returns the first channel's sample some frames behind the read position, as it was received and not resampled.
     */
    public float raw(int behind) {
        return rings[0][(int) (((long) position - behind) & (RING - 1))];
    }

    /**
     * Adjusts the resampling ratio toward the position that should be playing now, or jumps there while the output is
     * silent. Returns true if the position is near enough to play.
     */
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
