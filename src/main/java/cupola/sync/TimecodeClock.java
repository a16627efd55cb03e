package cupola.sync;

/**
 * Says what time an incoming timecode has at any frame of the sound device. It is a delay-locked loop, which smooths
 * the readings and learns the speed of the sender's clock. A reading that does not fit is believed only once the next
 * ones agree with it. An instance belongs to one thread, and does not allocate.
 */
final class TimecodeClock {
    /** The loop's bandwidth, in radians a second. MIDI's jitter then moves the pitch by well under a cent. */
    private static final double BANDWIDTH = 0.5;

    /** A reading that is further from the prediction than this many seconds belongs to a jump, or is corrupt. */
    private static final double TOLERANCE = 0.025;

    /** How long readings must agree among themselves to be believed. That is three frames of LTC. */
    private static final double PROOF_SECONDS = 0.06;

    private static final double LONGEST_STEP_SECONDS = 0.1;
    private static final double MOST_DRIFT = 0.005;

    private final int rate;
    private boolean running;

    /** The code's seconds at the device frame {@link #frame}, which is that of the last reading that fitted. */
    private double seconds;

    private double frame;
    private double speed = 1;
    private int readings;

    /** The first of a run of readings that do not fit the clock, and its frame. That is NaN if there is none. */
    private double rivalSeconds;

    private double rivalFrame = Double.NaN;

    TimecodeClock(int rate) {
        this.rate = rate;
    }

    /** Takes a reading: the code stood at some seconds at a device frame. Its labels wrap after {@code day} seconds. */
    void observe(double seen, double at, double day) {
        double error = Math.IEEEremainder(seen - secondsAt(at), day);
        if (running && Math.abs(error) < TOLERANCE) {
            double step = Math.min(LONGEST_STEP_SECONDS, (at - frame) / rate);
            readings = Math.min(readings + 1, Integer.MAX_VALUE - 1);
            seconds = seen - error * (1 - Math.max(1.0 / readings, 2 * BANDWIDTH * step));
            speed = Math.max(1 - MOST_DRIFT, Math.min(1 + MOST_DRIFT, speed + error * BANDWIDTH * BANDWIDTH * step));
            frame = at;
            rivalFrame = Double.NaN;
            return;
        }
        double since = (at - rivalFrame) / rate;
        boolean agrees = since < 1 && Math.abs(Math.IEEEremainder(seen - rivalSeconds - since, day)) < TOLERANCE / 2;
        if (!agrees) {
            rivalSeconds = seen;
            rivalFrame = at;
        } else if (since > PROOF_SECONDS) {
            running = true;
            seconds = seen;
            frame = at;
            speed = 1;
            readings = 1;
            rivalFrame = Double.NaN;
        }
    }

    /** Stops the clock at some seconds. */
    void stopAt(double at) {
        running = false;
        seconds = at;
        rivalFrame = Double.NaN;
    }

    boolean isRunning() {
        return running;
    }

    double secondsAt(double deviceFrame) {
        return running ? seconds + speed * (deviceFrame - frame) / rate : seconds;
    }

    /** Returns how many of the code's seconds pass in one of the device's. */
    double speed() {
        return speed;
    }

    /** Returns the seconds from the last reading that fitted to a device frame. */
    double ageAt(double deviceFrame) {
        return (deviceFrame - frame) / rate;
    }
}
