package cupola.net;

/**
 * A second-order delay-locked loop (DLL) that tracks an audio clock against the local time. From jittery observations,
 * such as packet arrivals or callbacks, it estimates the time at which the clock passes any frame. Its gains are those
 * of a Kalman filter, so its bandwidth is wide while it locks and narrow afterwards.
 *
 * <p>An instance belongs to one thread, and does not allocate.
 */
public final class ClockLoop {
    /** The loop's bandwidth once it has locked, in radians a second. */
    private static final double BANDWIDTH = 2 * Math.PI * 0.02;
    /**
     * The initial variance of the drift: the square of the expected drift divided by the expected jitter in seconds.
     */
    private static final double DRIFT_PRIOR = 0.1;
    /**
     * A clock whose error stays above this many seconds for {@link #JUMP_SECONDS} has jumped, and the loop restarts.
     */
    private static final double JUMP = 0.004;

    private static final double JUMP_SECONDS = 0.3;
    private final int rate;
    private long frame;
    /** The estimated time in seconds at which the clock passed {@link #frame}, or NaN before the first observation. */
    private double time = Double.NaN;
    /** The share by which the clock's frames are longer than nominal. */
    private double drift;
    /**
     * With {@link #timeDrift} and {@link #driftDrift}, the covariance of the time and the drift, in squared jitters.
     */
    private double timeTime;

    private double timeDrift;
    private double driftDrift;
    /** A running mean of the size of the error, in seconds. */
    private double jitter;
    /** How long the error has stayed above {@link #JUMP} on one side, with the sign of that side. */
    private double secondsOff;

    private double age;

    /** Makes a loop for a clock whose nominal sample rate is {@code rate} hertz. */
    public ClockLoop(int rate) {
        this.rate = rate;
    }

    /** Records that the clock was seen at a frame at a local time. A frame no later than the last one is ignored. */
    public void observe(long seen, double seconds) {
        if (Double.isNaN(time) || Math.abs(secondsOff) > JUMP_SECONDS) {
            frame = seen;
            time = seconds;
            timeTime = 1;
            timeDrift = 0;
            driftDrift = DRIFT_PRIOR;
            jitter = JUMP;
            secondsOff = 0;
            age = 0;
        }
        double step = (double) (seen - frame) / rate;
        if (step <= 0) {
            return;
        }
        time = timeOf(seen);
        frame = seen;
        age += step;
        double error = seconds - time;
        secondsOff = Math.abs(error) > JUMP && error * secondsOff >= 0 ? secondsOff + Math.copySign(step, error) : 0;
        timeTime += step * (2 * timeDrift + step * driftDrift);
        timeDrift += step * driftDrift;
        driftDrift += BANDWIDTH * BANDWIDTH * BANDWIDTH * BANDWIDTH * step * step;
        // The error is limited so that one late wake-up cannot pull the loop off.
        double limitedError = Math.clamp(error, -3 * jitter, 3 * jitter);
        jitter = Math.max(1e-6, jitter + 0.02 * (Math.abs(limitedError) - jitter));
        double timeGain = timeTime / (timeTime + 1);
        double driftGain = timeDrift / (timeTime + 1);
        time += timeGain * limitedError;
        drift = Math.clamp(drift + driftGain * limitedError, -1e-3, 1e-3);
        driftDrift -= driftGain * timeDrift;
        timeDrift *= 1 - timeGain;
        timeTime *= 1 - timeGain;
    }

    /** Returns the estimated local time of a frame in seconds, or NaN before the first observation. */
    public double timeOf(long other) {
        return time + (double) (other - frame) / hertz();
    }

    /** Returns the clock's estimated true sample rate, in frames for each local second. */
    public double hertz() {
        return rate / (1 + drift);
    }

    /** Returns the seconds for which the loop has followed the clock without a jump. */
    public double age() {
        return age;
    }
}
