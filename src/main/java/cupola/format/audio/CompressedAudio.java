package cupola.format.audio;

import cupola.format.audio.ChannelMarks.Ambisonics;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file that is played from a decoded copy, since Cupola does not read its coding itself.
 *
 * @param demuxer ffmpeg's name for the container. Stating it keeps ffmpeg from taking the file for a playlist.
 * @param title what the file is, for messages
 * @param ambisonic whether the container marks the channels as AmbiX
 */
record CompressedAudio(String demuxer, String title, boolean ambisonic) {
    private static final int OPUS_MAPPING_FAMILY = 18;

    /**
     * Recognises a compressed file, or returns null if it is none.
     *
     * @param head the file's first bytes, one for each character, after any ID3 tag
     * @param tagged whether the file starts with an ID3 tag
     */
    static @Nullable CompressedAudio of(String head, boolean tagged) {
        if (head.startsWith("OggS")) {
            int opus = head.indexOf("OpusHead");
            return new CompressedAudio("ogg", "Ogg", opus >= 0 && head.startsWith("\2", opus + OPUS_MAPPING_FAMILY));
        } else if (head.startsWith("ftyp", 4)) {
            return new CompressedAudio("mov", "MP4", false);
        } else if (head.startsWith("wvpk")) {
            return new CompressedAudio("wv", "WavPack", false);
        } else if (head.matches("(?s)caff.{4}desc.{16}(?!lpcm).{4,}")) {
            return new CompressedAudio("caf", "CAF with the coding " + Words.quote(head.substring(28, 32)), false);
        } else if (head.matches("(?s)\\x00*\\xFF[\\xF0\\xF1\\xF8\\xF9].{2,}")) {
            return new CompressedAudio("aac", "AAC", false);
        }
        // These are the frame headers of layers II and III. That of layer I is also UTF-16's byte-order mark.
        boolean mpeg = head.matches("(?s)\\x00*\\xFF[\\xE2-\\xE5\\xF2-\\xF5\\xFA-\\xFD].{2,}");
        return mpeg || (tagged && !head.startsWith("fLaC")) ? new CompressedAudio("mp3", "MP3", false) : null;
    }

    /** Opens the decoded copy, which is made first if the cache lacks it. */
    AudioReader open(Path file, Warnings warnings) throws IOException {
        WaveFile decoded = WaveFile.read(DecodeCache.usual().copyOf(file, this, warnings), warnings);
        // ffmpeg gives every mono and stereo file a mask, which the original does not have.
        ChannelMarks marks = ChannelMarks.ofMask(decoded.info().channels() > 2 ? decoded.mask() : 0);
        return decoded.open(_ -> ambisonic ? ChannelMarks.NONE.with(Ambisonics.SN3D) : marks);
    }
}
