package cupola.sync;

import org.jspecify.annotations.Nullable;

/**
 * Follows LTC on an input of one sound device, or MTC, and keeps time through their dropouts. The audio thread calls
 * {@link #process} before the engine renders, and the engine then asks for the time. Other threads may use the methods
 * that say so. Nothing that the audio thread calls locks or allocates.
 */
public final class TimecodeReceiver {
    /** With no reading for this long, the code has dropped out. */
    private static final double DROPOUT_SECONDS = 0.15;

    private final int rate;
    private final LtcDecoder decoder;
    private final TimecodeClock clock;

    private volatile @Nullable Listening listening;
    private volatile @Nullable MtcReading latestMtc;
    private volatile int inputLatency;
    private volatile int outputLatency;

    private volatile State state = State.NO_CODE;
    private volatile FrameRate frameRate = FrameRate.FPS_25;
    private volatile double shownSeconds = Double.NaN;
    private volatile double shownSpeed = 1;

    private @Nullable MtcReading takenMtc;
    private int listenedInput = Integer.MIN_VALUE;
    private int locates;

    /**
     * The device's frames before the present callback, by which all times are counted, and how many of them the decoder
     * has been given.
     */
    private long now;

    private long decoded;

    /** Whether there is code to follow. */
    public enum State {
        NO_CODE,
        LOCKED,
        /** The code has dropped out, and the clock runs on at its last speed. */
        FREEWHEELING
    }

    /**
     * What to listen to.
     *
     * @param input the device's input that carries LTC, counted from 0, or -1 for MTC
     * @param expected the rate that the user has set; it settles what the code itself leaves open
     * @param freewheelSeconds how long to run on without code
     */
    public record Listening(int input, FrameRate expected, double freewheelSeconds) {}

    /**
     * What is being received, for showing to the user.
     *
     * @param seconds the code's time after midnight, or NaN if there has been none
     * @param speed how many of the code's seconds pass in one of the device's
     */
    public record Status(State state, FrameRate rate, double seconds, double speed) {
        public static final Status NONE = new Status(State.NO_CODE, FrameRate.FPS_25, Double.NaN, 1);
    }

    public TimecodeReceiver(int rate) {
        this.rate = rate;
        decoder = new LtcDecoder(rate);
        clock = new TimecodeClock(rate);
    }

    /** Says what to listen to, or with null to nothing. Any thread may call this. */
    public void listen(@Nullable Listening wanted) {
        listening = wanted;
    }

    /** Hands over a reading of MTC, of which the latest wins. Any thread may call this. */
    public void offer(MtcReading reading) {
        latestMtc = reading;
    }

    /** Sets the frames by which the device delays its inputs and its outputs. Any thread may call this. */
    public void setLatency(int input, int output) {
        inputLatency = input;
        outputLatency = output;
    }

    /** Any thread but the audio thread may call this. */
    public Status status() {
        return new Status(state, frameRate, shownSeconds, shownSpeed);
    }

    /** Takes a callback's inputs. {@code nanos} is when that callback began, by {@link System#nanoTime}. */
    public void process(float[][] inputs, int frames, long nanos) {
        Listening wanted = listening;
        int input = wanted == null ? Integer.MIN_VALUE : wanted.input();
        if (input != listenedInput) {
            listenedInput = input;
            takenMtc = latestMtc;
            clock.stopAt(Double.NaN);
        }
        if (wanted != null && input < 0) {
            takeMtc(wanted.expected(), nanos);
        } else if (wanted != null && input < inputs.length) {
            takeLtc(wanted.expected(), inputs[input], frames);
        }
        // MTC has been taken in up to the callback's start, and LTC up to the end of the delayed input.
        double heardUpTo = (double) (input < 0 ? now : now + frames - inputLatency);
        double age = clock.ageAt(heardUpTo);
        now += frames;
        if (wanted != null && clock.isRunning() && age > Math.max(DROPOUT_SECONDS, wanted.freewheelSeconds())) {
            clock.stopAt(clock.secondsAt(heardUpTo) - age);
        }
        if (wanted != null || state != State.NO_CODE) {
            State alive = age > DROPOUT_SECONDS ? State.FREEWHEELING : State.LOCKED;
            shownSeconds = clock.secondsAt(heardUpTo);
            shownSpeed = clock.speed();
            state = clock.isRunning() ? alive : State.NO_CODE;
        }
    }

    /** Returns true while the code runs, or the clock freewheels. */
    public boolean isRunning() {
        return clock.isRunning();
    }

    /** Returns the code's seconds after midnight at the moment when a frame of the device's output is heard. */
    public double secondsAt(long outputFrame) {
        return clock.secondsAt((double) (outputFrame + outputLatency));
    }

    public double speed() {
        return clock.speed();
    }

    /** Returns the rate at which the code is read. */
    public FrameRate frameRate() {
        return frameRate;
    }

    /** Returns how often the sender has named a position to wait at. */
    public int locates() {
        return locates;
    }

    private void takeLtc(FrameRate expected, float[] samples, int frames) {
        for (int i = 0; i < frames; i++) {
            if (decoder.take(samples[i])
                    && accepts(rateOf(decoder.framesPerSecond(), decoder.isDropFrame()), expected)
                    && frameRate.has(decoder.label())) {
                // The label names the frame that has just ended.
                double seconds = (frameRate.frameOf(decoder.label()) + 1) / frameRate.perSecond();
                clock.observe(
                        seconds,
                        decoder.endedAt() + (double) (now - decoded - inputLatency),
                        frameRate.secondsPerDay());
            }
        }
        decoded += frames;
    }

    private void takeMtc(FrameRate expected, long nanos) {
        MtcReading reading = latestMtc;
        if (reading == null || reading == takenMtc) {
            return;
        }
        takenMtc = reading;
        if (!reading.running()) {
            clock.stopAt(Double.NaN);
        }
        if (!accepts(reading.rate(), expected)) {
            return;
        }
        double seconds = reading.frames() / frameRate.perSecond();
        if (reading.running()) {
            double at = (double) now + (double) (reading.nanos() - nanos) * 1e-9 * rate;
            clock.observe(seconds, at, frameRate.secondsPerDay());
        } else {
            clock.stopAt(seconds);
            locates++;
        }
    }

    /**
     * Settles the rate at which to read a frame, and returns false if the frame is to be ignored. The user's rate holds
     * if it counts as the code does. While the clock runs, one odd frame cannot change the count.
     */
    private boolean accepts(FrameRate found, FrameRate expected) {
        if (clock.isRunning() && !found.countsAs(frameRate)) {
            return false;
        } else if (found.countsAs(expected)) {
            frameRate = expected;
        } else if (!clock.isRunning()) {
            frameRate = found;
        }
        return true;
    }

    /** Returns the rate that is nearest to a measured one. */
    private static FrameRate rateOf(double perSecond, boolean dropFrame) {
        if (perSecond < 24.5) {
            return perSecond < 23.988 ? FrameRate.FPS_23_976 : FrameRate.FPS_24;
        } else if (perSecond < 27.5) {
            return FrameRate.FPS_25;
        } else if (dropFrame) {
            return FrameRate.FPS_29_97_DROP;
        }
        return perSecond < 29.985 ? FrameRate.FPS_29_97 : FrameRate.FPS_30;
    }
}
