package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/**
 * The entry point for reading audio files. It recognises WAV, RF64, BW64, AIFF and FLAC by a file's first four bytes,
 * whatever its name, and opens the right {@link AudioReader}. It also has the byte-level helpers that the header
 * parsers share. It keeps no state.
 */
public final class AudioFiles {
    public static final String NOT_AUDIO = "not a WAV, RF64, BW64, AIFF or FLAC file";

    /** The extensions of the formats that are read, as alternatives for a regular expression. */
    public static final String EXTENSIONS = "wav|wave|bwf|bw64|rf64|amb|aif|aiff|aifc|flac";

    private static final Pattern NAME = Pattern.compile("(?is)[^.].*\\.(" + EXTENSIONS + ")");

    private AudioFiles() {}

    /** Returns true if the name has an audio extension and does not start with a dot. The file is not opened. */
    public static boolean hasAudioName(Path file) {
        return NAME.matcher(Words.name(file)).matches();
    }

    /** Returns true if the file's first four bytes are those of a supported audio format. */
    public static boolean isAudio(Path file) throws IOException {
        String magic = magic(file);
        return isWave(magic) || isFlac(magic) || magic.equals("FORM");
    }

    /** Returns true if the file's first four bytes are those of a WAV, RF64 or BW64 file. */
    public static boolean isWave(Path file) throws IOException {
        return isWave(magic(file));
    }

    /**
     * Opens a reader, which the caller must close. Faults in the file that can be worked around go to {@code warnings}.
     */
    public static AudioReader open(Path file, Warnings warnings) throws BadInputException {
        try {
            String magic = magic(file);
            if (isWave(magic)) {
                return WaveFile.read(file, warnings).open();
            } else if (magic.equals("FORM")) {
                return AiffFile.open(file, warnings);
            } else if (isFlac(magic)) {
                return FlacReader.open(file, warnings);
            }
            throw new BadInputException(file, magic.isEmpty() ? "the file is empty" : NOT_AUDIO);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    public static AudioInfo info(Path file, Warnings warnings) throws BadInputException {
        try (AudioReader reader = open(file, warnings)) {
            return reader.info();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    /**
     * Returns the largest finite magnitude in each channel. It reads the whole file, unless every channel exceeds the
     * linear level {@code enough} sooner. Interrupting the thread stops it with an exception.
     */
    public static float[] peaks(Path file, float enough) throws BadInputException {
        try (AudioReader reader = open(file, new Warnings(file.toString()))) {
            float[] peaks = new float[reader.info().channels()];
            int step = 4096;
            float[][] samples = new float[peaks.length][step];
            int quietChannels = peaks.length;
            for (long first = 0; first < reader.info().frames() && quietChannels > 0; first += step) {
                int count = reader.read(first, step, samples, 0);
                quietChannels = 0;
                for (int channel = 0; channel < peaks.length; channel++) {
                    for (int i = 0; i < count; i++) {
                        float size = Math.abs(samples[channel][i]);
                        if (size > peaks[channel] && size <= Float.MAX_VALUE) {
                            peaks[channel] = size;
                        }
                    }
                    quietChannels += peaks[channel] > enough ? 0 : 1;
                }
            }
            return peaks;
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    /** Reads {@code length} bytes from an offset, or fewer if the file ends. The buffer's limit is the number read. */
    static ByteBuffer bytes(FileChannel file, long offset, int length, ByteOrder order) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
        fill(file, offset, buffer);
        return buffer.flip();
    }

    /** Reads from an offset until the buffer is full or the file ends. The buffer's position must start at 0. */
    static void fill(FileChannel file, long offset, ByteBuffer buffer) throws IOException {
        int count = 0;
        while (count >= 0 && buffer.hasRemaining()) {
            count = file.read(buffer, offset + buffer.position());
        }
    }

    /** Returns the four-character code at an index of the buffer, or as much of it as lies before the limit. */
    static String tag(ByteBuffer buffer, int at) {
        return at >= buffer.limit()
                ? ""
                : StandardCharsets.ISO_8859_1
                        .decode(buffer.slice(at, Math.min(4, buffer.limit() - at)))
                        .toString();
    }

    private static boolean isWave(String magic) {
        return magic.equals("RIFF") || magic.equals("RF64") || magic.equals("BW64");
    }

    private static boolean isFlac(String magic) {
        return magic.equals("fLaC") || magic.startsWith("ID3");
    }

    private static String magic(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file, "not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1);
        }
    }
}
