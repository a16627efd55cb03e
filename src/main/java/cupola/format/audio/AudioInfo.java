package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;

/**
 * The format and length of an audio file, as read from its header or as they are to be written there.
 *
 * @param sampleRate the rate in hertz
 * @param mask the WAV channel mask, which assigns the channels to speakers, or 0 if there is none
 * @param furseMalham whether the file is marked as Furse-Malham (FuMa) Ambisonic B-format
 */
public record AudioInfo(int sampleRate, int channels, long frames, int mask, boolean furseMalham) {
    public AudioInfo(int sampleRate, int channels, long frames) {
        this(sampleRate, channels, frames, 0, false);
    }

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
