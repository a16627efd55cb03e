package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;

/**
 * What an audio file's header says.
 *
 * @param mask the WAV speaker mask, or 0
 * @param furseMalham whether the file is marked as FuMa B-format
 */
public record AudioInfo(int sampleRate, int channels, long frames, int mask, boolean furseMalham) {
    public AudioInfo(int sampleRate, int channels, long frames) {
        this(sampleRate, channels, frames, 0, false);
    }

    public double seconds() {
        return (double) frames / sampleRate;
    }

    /** Its length in frames of another rate. */
    public long framesAt(int rate) {
        return Math.ceilDiv(frames * rate, sampleRate);
    }

    /** Refuses what lies beyond the stated limits. */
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
