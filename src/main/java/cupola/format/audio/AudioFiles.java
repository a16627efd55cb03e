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

/** Opens an audio file by its content. */
public final class AudioFiles {
    public static final String NOT_AUDIO = "not a WAV, RF64, BW64, AIFF or FLAC file";
    private static final Pattern NAME = Pattern.compile("(?i)[^.].*\\.(wav|wave|bwf|bw64|rf64|amb|aif|aiff|aifc|flac)");

    private AudioFiles() {}

    public static boolean hasAudioName(Path file) {
        return NAME.matcher(Words.name(file)).matches();
    }

    public static boolean isAudio(Path file) throws IOException {
        String magic = magic(file);
        return isWave(magic) || isFlac(magic) || magic.equals("FORM");
    }

    public static boolean isWave(Path file) throws IOException {
        return isWave(magic(file));
    }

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
     * The largest finite magnitude in each channel. It reads the whole file, or until every channel has passed
     * {@code enough}; an interrupt stops it.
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

    /** Up to {@code length} bytes from an offset; fewer where the file ends. */
    static ByteBuffer bytes(FileChannel file, long offset, int length, ByteOrder order) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(length).order(order);
        fill(file, offset, buffer);
        return buffer.flip();
    }

    static void fill(FileChannel file, long offset, ByteBuffer buffer) throws IOException {
        int count = 0;
        while (count >= 0 && buffer.hasRemaining()) {
            count = file.read(buffer, offset + buffer.position());
        }
    }

    /** The four characters at an index. */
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
