package cupola.workspace.room;

import cupola.mix.Range;
import cupola.sync.FrameRate;

/**
 * How a room is tied to its video by timecode. It is immutable.
 *
 * @param output the output that carries LTC, counted from 0, or -1 for none
 * @param source where the code that is followed comes from
 * @param input the input that carries LTC if that is the source, counted from 0
 * @param offsetMillis how much later than the code the sound is, to wait for the projectors
 * @param freewheelSeconds how long the piece runs on when the code drops out
 * @param resample false for a room whose devices share a word clock, so that there is no drift to follow
 */
public record TimecodeSettings(
        FrameRate rate,
        int output,
        Source source,
        int input,
        double offsetMillis,
        double freewheelSeconds,
        boolean resample) {
    public static final Range OFFSET = new Range("ms", -2000, 2000, 0);
    public static final Range FREEWHEEL = new Range("s", 0.2, 60, 2);

    public static final TimecodeSettings OFF =
            new TimecodeSettings(FrameRate.FPS_25, -1, Source.NONE, 0, 0, FREEWHEEL.initial(), true);

    /** The kinds of timecode that can be followed. */
    public enum Source {
        NONE,
        LTC,
        MTC
    }

    public TimecodeSettings {
        offsetMillis = OFFSET.clamp(offsetMillis);
        freewheelSeconds = FREEWHEEL.clamp(freewheelSeconds);
    }

    /** Returns how many of the device's inputs must be open. */
    public int inputs() {
        return source == Source.LTC ? input + 1 : 0;
    }

    /** Returns true if the room has timecode to follow. */
    public boolean hasSource() {
        return source != Source.NONE;
    }

    public TimecodeSettings with(FrameRate other) {
        return new TimecodeSettings(other, output, source, input, offsetMillis, freewheelSeconds, resample);
    }

    public TimecodeSettings sendingOn(int other) {
        return new TimecodeSettings(rate, other, source, input, offsetMillis, freewheelSeconds, resample);
    }

    public TimecodeSettings from(Source other, int otherInput) {
        return new TimecodeSettings(rate, output, other, otherInput, offsetMillis, freewheelSeconds, resample);
    }

    public TimecodeSettings withOffset(double millis) {
        return new TimecodeSettings(rate, output, source, input, millis, freewheelSeconds, resample);
    }

    public TimecodeSettings withFreewheel(double seconds) {
        return new TimecodeSettings(rate, output, source, input, offsetMillis, seconds, resample);
    }

    public TimecodeSettings resampling(boolean on) {
        return new TimecodeSettings(rate, output, source, input, offsetMillis, freewheelSeconds, on);
    }
}
