package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;

/**
 * The format and length of an audio file, as read from its header or as they are to be written there.
 *
 * @param sampleRate the rate in hertz
 */
public record AudioInfo(int sampleRate, int channels, long frames) {
    public double seconds() {
        return (double) frames / sampleRate;
    }

    /** Returns the length in frames after resampling to another rate, rounded up. */
    public long framesAt(int rate) {
        return Math.ceilDiv(frames * rate, sampleRate);
    }

    /** Returns this, or throws if the channel count, sample rate or length is outside {@link Limits}. */
    AudioInfo checked(Object file) throws BadInputException {
        if (channels < 1) {
            throw new BadInputException(file, "the file has no channels");
        }
        Limits.check(file, "channels", channels, Limits.SOURCES);
        Limits.sampleRate(file, sampleRate);
        Limits.duration(file, seconds());
        return this;
    }
}
