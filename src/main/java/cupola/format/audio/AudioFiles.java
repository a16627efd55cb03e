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
import org.jspecify.annotations.Nullable;

/**
 * The entry point for reading audio files. It recognises a format by a file's first bytes, whatever its name, and opens
 * the right {@link AudioReader}. It also has the byte-level helpers that the header parsers share. It keeps no state.
 */
public final class AudioFiles {
    public static final String NOT_AUDIO = "not a WAV, Wave64, AIFF, CAF, FLAC, MP3, AAC, ALAC, Ogg or Opus file";

    /** The extensions of the formats that are decoded with ffmpeg, as alternatives for a regular expression. */
    public static final String COMPRESSED_EXTENSIONS = "mp3|m4a|aac|ogg|oga|opus|wv";

    /** The extensions of all the formats that are read, as alternatives for a regular expression. */
    public static final String EXTENSIONS =
            "wav|wave|bwf|bw64|rf64|w64|amb|ambix|aif|aiff|aifc|caf|flac|" + COMPRESSED_EXTENSIONS;

    private static final int HEAD_BYTES = 2048;
    private static final int ID3_HEADER_BYTES = 10;

    private static final Pattern NAME = Pattern.compile("(?is)[^.].*\\.(" + EXTENSIONS + ")");

    private AudioFiles() {}

    /** Returns true if the name has an audio extension and does not start with a dot. The file is not opened. */
    public static boolean hasAudioName(Path file) {
        return NAME.matcher(Words.name(file)).matches();
    }

    /** Returns true if the file's first bytes are those of a supported audio format. */
    public static boolean isAudio(Path file) throws IOException {
        String head = head(file, 0);
        return isWave(head) || head.matches("(?s)(FORM|caff|fLaC|ID3).*") || CompressedAudio.of(head, false) != null;
    }

    /** Returns true if the file's first bytes are those of a WAV, RF64, BW64 or Wave64 file. */
    public static boolean isWave(Path file) throws IOException {
        return isWave(head(file, 0));
    }

    /**
     * Opens a reader, which the caller must close. Faults in the file that can be worked around go to {@code warnings}.
     * A compressed file is decoded the first time, which may take a while; see {@link DecodeProgress}.
     */
    public static AudioReader open(Path file, Warnings warnings) throws BadInputException {
        try {
            String head = head(file, 0);
            boolean tagged = head.startsWith("ID3") && head.length() >= ID3_HEADER_BYTES;
            CompressedAudio compressed = CompressedAudio.of(tagged ? head(file, id3Length(head)) : head, tagged);
            if (isWave(head)) {
                return WaveFile.read(file, warnings).open();
            } else if (head.startsWith("FORM")) {
                return AiffFile.open(file, warnings);
            } else if (compressed != null) {
                return compressed.open(file, warnings);
            } else if (head.startsWith("caff")) {
                return CafFile.open(file, warnings);
            } else if (tagged || head.startsWith("fLaC")) {
                return FlacReader.open(file, warnings);
            }
            throw new BadInputException(file, head.isEmpty() ? "the file is empty" : NOT_AUDIO);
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

    /** Reads the start of a chunk's payload, up to a length. The buffer is empty if there is no chunk. */
    static ByteBuffer start(FileChannel file, WaveFile.@Nullable Chunk chunk, int most, ByteOrder order)
            throws IOException {
        return chunk == null
                ? ByteBuffer.allocate(0)
                : bytes(file, chunk.offset(), (int) Math.min(chunk.size(), most), order);
    }

    /** Returns what {@link #start} does, as an array. */
    static byte[] payload(FileChannel file, WaveFile.@Nullable Chunk chunk, int most) throws IOException {
        ByteBuffer start = start(file, chunk, most, ByteOrder.BIG_ENDIAN);
        byte[] bytes = new byte[start.remaining()];
        start.get(bytes);
        return bytes;
    }

    /** Reads until the buffer is full or the file ends. The buffer's index 0 stands for the file's {@code offset}. */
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

    private static boolean isWave(String head) {
        return head.startsWith("RIFF")
                || head.startsWith("RF64")
                || head.startsWith("BW64")
                || head.startsWith("riff.\u0091");
    }

    /** Returns the length of the ID3 tag with which a file starts. Its size is stored in four bytes of seven bits. */
    private static int id3Length(String head) {
        return ID3_HEADER_BYTES + head.substring(6, 10).chars().reduce(0, (size, part) -> (size << 7) | (part & 0x7F));
    }

    /** Returns some bytes from an offset, one for each character. */
    private static String head(Path file, long offset) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new BadInputException(file, "not a regular file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.skip(offset) < offset ? "" : new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        }
    }
}
