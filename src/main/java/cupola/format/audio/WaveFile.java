package cupola.format.audio;

import cupola.format.audio.ChannelMarks.Ambisonics;
import cupola.report.BadInputException;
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
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.io.input.BoundedInputStream;
import org.jspecify.annotations.Nullable;

/**
 * The audio format and the chunk index of a WAV, RF64, BW64 or Wave64 file. {@link ChunkIndex} works around faults in
 * the chunks' sizes. An instance is immutable and does not keep the file open.
 */
public final class WaveFile {
    /** The offset in the file and the size of a chunk's payload, in bytes, without the chunk's header. */
    public record Chunk(long offset, long size) {}

    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int FUMA_GUID_PART = 0x11D30721;

    private final Path path;
    private final Map<String, Chunk> chunks;
    private final AudioInfo info;
    private final PcmReader.Encoding encoding;
    private final List<Chunk> audio;
    private final int mask;
    private final boolean furseMalham;

    private WaveFile(Path path, FileChannel file, Warnings warnings) throws IOException {
        this.path = path;
        ByteBuffer header = bytes(file, 0, 12);
        if (AudioFiles.tag(header, 0).equals("riff")) {
            chunks = Wave64Chunks.index(path, file, warnings);
            Chunk data = chunks.get("data");
            audio = data == null ? List.of() : List.of(data);
        } else if (AudioFiles.tag(header, 8).equals("WAVE")) {
            Map<String, Long> wide = AudioFiles.tag(header, 0).equals("RIFF") ? Map.of() : ds64(path, file);
            ChunkIndex index = new ChunkIndex(path, file, ByteOrder.LITTLE_ENDIAN, wide, warnings);
            chunks = index.chunks;
            audio = index.audio;
        } else {
            throw new BadInputException(path, header.limit() < 12 ? "the file is cut short" : "not a WAVE file");
        }
        Chunk format = chunks.get("fmt ");
        if (format == null || !chunks.containsKey("data")) {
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
        if (audio.size() > 1) {
            warnings.add("wav-several-data", "its " + audio.size() + " data chunks are played one after another");
        }
        long size = audio.stream().mapToLong(Chunk::size).sum();
        info = new AudioInfo(fmt.getInt(4), channels, size / Math.max(1, channels * width)).checked(path);
        mask = extensible ? fmt.getInt(20) : 0;
        furseMalham = extensible && fmt.getInt(28) == FUMA_GUID_PART;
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

    int mask() {
        return mask;
    }

    AudioReader open() throws IOException {
        return open(this::marks);
    }

    AudioReader open(PcmReader.Marks marks) throws IOException {
        return new PcmReader(path, info, encoding, audio, marks);
    }

    /** Returns true if the file has a chunk of ADM metadata, whether or not that is valid. */
    public boolean hasAdm() {
        return Stream.of("axml", "bxml", "chna").anyMatch(chunks::containsKey);
    }

    private ChannelMarks marks(Warnings warnings) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            return BroadcastChunks.add(
                    ChannelMarks.ofMask(mask).with(furseMalham ? Ambisonics.FUMA : Ambisonics.UNSTATED),
                    info.channels(),
                    AudioFiles.payload(file, chunks.get("iXML"), BroadcastChunks.MOST_BYTES),
                    AudioFiles.payload(file, chunks.get("bext"), BroadcastChunks.MOST_BYTES),
                    warnings);
        }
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

    private static ByteBuffer bytes(FileChannel file, long offset, int length) throws IOException {
        return AudioFiles.bytes(file, offset, length, ByteOrder.LITTLE_ENDIAN);
    }
}
