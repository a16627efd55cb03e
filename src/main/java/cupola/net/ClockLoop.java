package cupola.net;

/**
 * A second-order delay-locked loop: from noisy sightings, the time at which a clock passes any frame. Its gains are
 * a Kalman filter's, so that it is wide while it locks and narrow afterwards. One thread; no allocation.
 */
public final class ClockLoop {
    /** Radians a second, once it has locked. */
    private static final double BANDWIDTH = 2 * Math.PI * 0.02;
    /** The expected drift over the expected jitter in seconds, squared. */
    private static final double DRIFT_PRIOR = 0.1;
    /** A clock that stays this many seconds off for so long has jumped. */
    private static final double JUMP = 0.004;

    private static final double JUMP_SECONDS = 0.3;
    private final int rate;
    private long frame;
    private double time = Double.NaN;
    private double drift;
    /** The covariance of the time and the drift, in squared jitters. */
    private double timeTime;

    private double timeDrift;
    private double driftDrift;
    private double jitter;
    private double secondsOff;
    private double age;

    public ClockLoop(int rate) {
        this.rate = rate;
    }

    /** The clock was seen at a frame at so many seconds. Frames that are not later than the last are ignored. */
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
        // One late wake-up must not pull the loop.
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

    public double timeOf(long other) {
        return time + (double) (other - frame) / hertz();
    }

    /** The clock's true rate. */
    public double hertz() {
        return rate / (1 + drift);
    }

    /** The seconds for which it has followed the clock without a jump. */
    public double age() {
        return age;
    }
}
