package cupola.format.audio;

import cupola.format.audio.WaveFile.Chunk;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the chunks of a Wave64 file. It is WAV with 16-byte names, whose first four bytes are the usual IDs, and with
 * 64-bit sizes that include the chunk's own header. Chunks start at multiples of eight bytes.
 */
final class Wave64Chunks {
    private static final int FIRST_CHUNK = 40;
    private static final int HEADER = 24;

    /** The last eight bytes of the names of the standard chunks, as a little-endian number. */
    private static final long NAME_END = 0x8ADB8E4FC000D18CL;

    private Wave64Chunks() {}

    /** Returns the first chunk with each ID. */
    static Map<String, Chunk> index(Path path, FileChannel file, Warnings warnings) throws IOException {
        ByteBuffer header = AudioFiles.bytes(file, 0, FIRST_CHUNK, ByteOrder.LITTLE_ENDIAN);
        if (header.limit() < FIRST_CHUNK || !AudioFiles.tag(header, 24).equals("wave")) {
            throw new BadInputException(
                    path, header.limit() < FIRST_CHUNK ? "the file is cut short" : "not a Wave64 file");
        }
        Map<String, Chunk> chunks = new HashMap<>();
        long end = file.size();
        long at = FIRST_CHUNK;
        for (int count = 0; at + HEADER <= end; count++) {
            Limits.check(path, "chunks", count, ChunkIndex.MAX_CHUNKS);
            ByteBuffer head = AudioFiles.bytes(file, at, HEADER, ByteOrder.LITTLE_ENDIAN);
            String id = AudioFiles.tag(head, 0);
            long stated = head.limit() < HEADER ? 0 : head.getLong(16);
            long left = end - at - HEADER;
            long size = stated - HEADER;
            boolean empty = stated == HEADER && left > 0 && !isStandardChunk(file, at + HEADER);
            if (id.equals("data") && (stated < HEADER || stated > Long.MAX_VALUE / 2 || empty)) {
                warnings.add("wav-unfinished", "the header was never finished; the audio is taken to fill the file");
                size = left;
            } else if (stated < HEADER) {
                break;
            } else if (size > left) {
                if (id.equals("data")) {
                    warnings.add("file-cut-short", "the data chunk is cut short; what is there is used");
                }
                size = left;
            }
            chunks.putIfAbsent(id, new Chunk(at + HEADER, size));
            at = (at + HEADER + size + 7) & -8L;
        }
        return chunks;
    }

    private static boolean isStandardChunk(FileChannel file, long at) throws IOException {
        ByteBuffer name = AudioFiles.bytes(file, at, 16, ByteOrder.LITTLE_ENDIAN);
        return name.limit() == 16 && name.getLong(8) == NAME_END;
    }
}
