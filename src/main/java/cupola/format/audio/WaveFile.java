package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The audio format and the chunk index of a WAV, RF64 or BW64 file. The chunks are found by seeking, never by reading
 * the audio. Unfinished headers, overflowed sizes and missing pad bytes are worked around with a warning. An instance
 * is immutable and does not keep the file open.
 */
public final class WaveFile {
    /** The offset in the file and the size of a chunk's payload, in bytes, without the chunk's header. */
    public record Chunk(long offset, long size) {}

    /** The 32-bit size which means that a chunk's real size is in the ds64 chunk. */
    private static final long SEE_DS64 = 0xFFFFFFFFL;

    private static final int MAX_CHUNKS = 10_000;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FUMA_GUID_PART = 0x11D30721;

    private final Path path;
    private final Map<String, Chunk> chunks;
    private final AudioInfo info;
    private final PcmReader.Encoding encoding;
    private final long dataOffset;

    private WaveFile(Path path, FileChannel file, Warnings warnings) throws IOException {
        this.path = path;
        chunks = indexChunks(path, file, warnings);
        Chunk format = chunks.get("fmt ");
        Chunk data = chunks.get("data");
        if (format == null || data == null) {
            throw new BadInputException(path, "the WAV file has no " + (format == null ? "fmt" : "data") + " chunk");
        }
        ByteBuffer fmt = bytes(file, format.offset(), (int) Math.min(format.size(), 40));
        boolean extensible = fmt.limit() >= 2 && fmt.getChar(0) == EXTENSIBLE;
        if (fmt.limit() < (extensible ? 40 : 16)) {
            throw new BadInputException(path, "the fmt chunk is too short");
        }
        int tag = fmt.getChar(extensible ? 24 : 0);
        int channels = fmt.getChar(2);
        int bits = fmt.getChar(14);
        int width = Math.ceilDiv(bits, 8);
        // The block alignment shows when 24-bit samples are stored in four bytes each.
        if (channels > 0 && fmt.getChar(12) == 4 * channels && width == 3) {
            width = 4;
        }
        encoding = new PcmReader.Encoding(width, tag == FLOAT, width == 1, ByteOrder.LITTLE_ENDIAN);
        if ((tag != PCM && tag != FLOAT) || !encoding.isKnown()) {
            throw new BadInputException(
                    path,
                    Words.format(
                            "the audio is not integer or float PCM (format 0x%04X, "
                                    + "%d bits); export it uncompressed",
                            tag, bits));
        }
        info = new AudioInfo(
                        fmt.getInt(4),
                        channels,
                        data.size() / Math.max(1, channels * width),
                        extensible ? fmt.getInt(20) : 0,
                        extensible && fmt.getInt(28) == FUMA_GUID_PART)
                .checked(path);
        dataOffset = data.offset();
    }

    public static WaveFile read(Path path, Warnings warnings) throws BadInputException {
        try (FileChannel file = FileChannel.open(path)) {
            return new WaveFile(path, file, warnings);
        } catch (IOException fault) {
            throw BadInputException.of(path, fault);
        }
    }

    public Path path() {
        return path;
    }

    public AudioInfo info() {
        return info;
    }

    /** Returns the first chunk with this four-character ID, or null if there is none. */
    public @Nullable Chunk chunk(String id) {
        return chunks.get(id);
    }

    /** Opens a stream of a chunk's payload, which the caller must close. */
    public InputStream stream(Chunk chunk) throws IOException {
        return BoundedInputStream.builder()
                .setMaxCount(chunk.size())
                .setInputStream(Channels.newInputStream(FileChannel.open(path).position(chunk.offset())))
                .get();
    }

    AudioReader open() throws IOException {
        return new PcmReader(path, info, encoding, dataOffset);
    }

    /** Returns true if the file has a chunk of ADM metadata, whether or not that is valid. */
    public boolean hasAdm() {
        return Stream.of("axml", "bxml", "chna").anyMatch(chunks::containsKey);
    }

    private static Map<String, Chunk> indexChunks(Path path, FileChannel file, Warnings warnings) throws IOException {
        ByteBuffer header = bytes(file, 0, 12);
        if (!AudioFiles.tag(header, 8).equals("WAVE")) {
            throw new BadInputException(path, header.limit() < 12 ? "the file is cut short" : "not a WAVE file");
        }
        Map<String, Long> ds64Sizes = AudioFiles.tag(header, 0).equals("RIFF") ? Map.of() : ds64(path, file);
        Map<String, Chunk> chunks = new HashMap<>();
        long end = file.size();
        long at = 12;
        for (int count = 0; isChunk(file, at); count++) {
            Limits.check(path, "chunks", count, MAX_CHUNKS);
            ByteBuffer head = bytes(file, at, 8);
            String id = AudioFiles.tag(head, 0);
            long size = Integer.toUnsignedLong(head.getInt(4));
            size = size == SEE_DS64 ? ds64Sizes.getOrDefault(id, size) : size;
            long left = end - at - 8;
            boolean data = id.equals("data");
            boolean mayBeUnfinished = data && left > 0 && size == 0;
            boolean mayHaveWrapped = data && ds64Sizes.isEmpty() && left - size > SEE_DS64;
            if (mayBeUnfinished && !isChunk(file, at + 8)) {
                warnings.add("wav-unfinished", "the header was never finished; the audio is taken to fill the file");
                size = left;
            } else if (size > left || size < 0) {
                warnings.add("file-cut-short", "the " + id.strip() + " chunk is cut short; what is there is used");
                size = left;
            } else if (mayHaveWrapped && !isChunk(file, at + 8 + size)) {
                warnings.add("wav-size-wrapped", "the 32-bit data size has overflowed; the rest of the audio is used");
                size += (left - size) & ~SEE_DS64;
            }
            chunks.putIfAbsent(id, new Chunk(at + 8, size));
            at += 8 + size;
            if (size % 2 == 1 && (fits(file, at + 1) || !isChunk(file, at))) {
                at++;
            } else if (size % 2 == 1) {
                warnings.add("wav-pad-missing", "the pad byte after the " + id.strip() + " chunk is missing");
            }
        }
        return chunks;
    }

    /** Returns the 64-bit sizes that the ds64 chunk gives, by chunk ID. */
    private static Map<String, Long> ds64(Path path, FileChannel file) throws IOException {
        ByteBuffer chunk = bytes(file, 12, 4096);
        if (chunk.limit() < 36 || !AudioFiles.tag(chunk, 0).equals("ds64")) {
            throw new BadInputException(path, "the 64-bit WAV file has no ds64 chunk");
        }
        Map<String, Long> sizes = new HashMap<>(Map.of("data", chunk.getLong(16)));
        for (int row = 0; row < chunk.getInt(32) && 48 + 12 * row <= chunk.limit(); row++) {
            sizes.putIfAbsent(AudioFiles.tag(chunk, 36 + 12 * row), chunk.getLong(40 + 12 * row));
        }
        return sizes;
    }

    /** Returns true if the bytes at this offset look like a chunk header, with an ID of printable characters. */
    private static boolean isChunk(FileChannel file, long at) throws IOException {
        ByteBuffer head = bytes(file, at, 8);
        return head.limit() == 8 && AudioFiles.tag(head, 0).chars().allMatch(c -> c >= ' ' && c <= '~');
    }

    /** Returns true if a chunk starts at this offset and ends within the file. */
    private static boolean fits(FileChannel file, long at) throws IOException {
        return isChunk(file, at)
                && at + 8 + Integer.toUnsignedLong(bytes(file, at, 8).getInt(4)) <= file.size();
    }

    private static ByteBuffer bytes(FileChannel file, long offset, int length) throws IOException {
        return AudioFiles.bytes(file, offset, length, ByteOrder.LITTLE_ENDIAN);
    }
}
