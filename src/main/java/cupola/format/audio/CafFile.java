package cupola.format.audio;

import cupola.format.audio.ChannelMarks.Ambisonics;
import cupola.format.audio.WaveFile.Chunk;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Parses the header of an uncompressed Core Audio (CAF) file, and opens a reader on its samples. An ambiX file is a CAF
 * file: a basic one has no mark, and an extended one has a matrix that turns its channels into ACN with SN3D weights.
 */
final class CafFile {
    private static final int HEADER = 12;
    private static final int EDIT_COUNT_BYTES = 4;
    private static final int MATRIX_START = 24;

    /** The IDs with which a uuid chunk that holds an ambiX matrix starts: the present one, and that of old files. */
    private static final List<ByteBuffer> MATRIX_IDS = List.of(
            ByteBuffer.wrap(HexFormat.of().parseHex("1AD318C300E55576BE2D0DCA2460BC89")),
            ByteBuffer.wrap("IEM.AT/AMBIX/XML".getBytes(StandardCharsets.US_ASCII)));

    private CafFile() {}

    static AudioReader open(Path path, Warnings warnings) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            Map<String, Chunk> chunks = index(path, file, warnings);
            Chunk data = chunks.get("data");
            ByteBuffer format = bytes(file, chunks.get("desc"), 32);
            if (data == null || format.limit() < 32) {
                throw new BadInputException(
                        path, "the CAF file has no " + (format.limit() < 32 ? "desc" : "data") + " chunk");
            }
            int channels = format.getInt(24);
            int frameBytes = format.getInt(16);
            ByteOrder order = (format.getInt(12) & 2) != 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
            PcmReader.Encoding encoding = new PcmReader.Encoding(
                    frameBytes / Math.max(1, channels), (format.getInt(12) & 1) != 0, false, order);
            long size = Math.max(0, data.size() - EDIT_COUNT_BYTES);
            AudioInfo info = new AudioInfo(
                            Limits.sampleRate(path, format.getDouble(0)),
                            channels,
                            frameBytes > 0 ? size / frameBytes : 0)
                    .checked(path);
            if (!encoding.isKnown() || encoding.bytes() * channels != frameBytes) {
                throw new BadInputException(
                        path, "the audio is not integer or float PCM (" + format.getInt(28) + " bits); export it anew");
            }
            float[][] matrix = matrix(file, chunks.get("uuid"), order, channels, warnings);
            ChannelMarks marks = chunks.containsKey("chan")
                    ? CoreAudioLayout.read(
                            bytes(file, chunks.get("chan"), CoreAudioLayout.MOST_BYTES), channels, warnings)
                    : ChannelMarks.NONE;
            warnOfFfmpegsOrder(marks, bytes(file, chunks.get("info"), 4096), warnings);
            boolean mayBeBasic = marks.equals(ChannelMarks.NONE) && !chunks.containsKey("uuid");
            AudioReader samples = new PcmReader(
                    path,
                    info,
                    encoding,
                    List.of(new Chunk(data.offset() + EDIT_COUNT_BYTES, size)),
                    _ -> mayBeBasic ? marks.with(Ambisonics.POSSIBLE) : marks);
            return matrix.length == 0 ? samples : new MatrixReader(samples, matrix);
        }
    }

    /** ffmpeg marks 7.1 as having the side pair first, but keeps WAV's order, which has the rear pair first. */
    private static void warnOfFfmpegsOrder(ChannelMarks marks, ByteBuffer info, Warnings warnings) {
        if (String.join(" ", marks.names()).equals("L R C LFE Ls Rs Bl Br")
                && StandardCharsets.ISO_8859_1.decode(info).toString().contains("Lavf")) {
            warnings.add(
                    "channels-guessed",
                    "its header has the side pair before the rear pair, but ffmpeg, which wrote it, often has them the"
                            + " other way round (--format 7.1-wav exchanges them)");
        }
    }

    /** Returns the first chunk with each ID. Of the uuid chunks, only one with an ambiX matrix counts. */
    private static Map<String, Chunk> index(Path path, FileChannel file, Warnings warnings) throws IOException {
        Map<String, Chunk> chunks = new HashMap<>();
        long end = file.size();
        long at = 8;
        for (int count = 0; at + HEADER <= end; count++) {
            Limits.check(path, "chunks", count, ChunkIndex.MAX_CHUNKS);
            ByteBuffer head = AudioFiles.bytes(file, at, HEADER, ByteOrder.BIG_ENDIAN);
            String id = AudioFiles.tag(head, 0);
            long size = head.limit() < HEADER ? 0 : head.getLong(4);
            long left = end - at - HEADER;
            if (id.equals("data") && size > left) {
                warnings.add("file-cut-short", "the data chunk is cut short; what is there is used");
            } else if (id.equals("data")
                    && size >= 0
                    && size <= EDIT_COUNT_BYTES
                    && left > EDIT_COUNT_BYTES
                    && !isChunk(file, at + HEADER + size)) {
                warnings.add("wav-unfinished", "the header was never finished; the audio is taken to fill the file");
                size = left;
            }
            // A size of -1 means that the chunk fills the file.
            Chunk chunk = new Chunk(at + HEADER, size < 0 || size > left ? left : size);
            if (!id.equals("uuid") || MATRIX_IDS.contains(bytes(file, chunk, 16))) {
                chunks.putIfAbsent(id, chunk);
            }
            at = chunk.offset() + chunk.size();
        }
        return chunks;
    }

    private static boolean isChunk(FileChannel file, long at) throws IOException {
        ByteBuffer head = AudioFiles.bytes(file, at, HEADER, ByteOrder.BIG_ENDIAN);
        return head.limit() == HEADER
                && AudioFiles.tag(head, 0).matches("[ -~]{4}")
                && head.getLong(4) >= 0
                && head.getLong(4) <= file.size() - at - HEADER;
    }

    /** Returns the rows of an extended ambiX file's matrix, or no rows if it has none that can be used. */
    private static float[][] matrix(
            FileChannel file, @Nullable Chunk chunk, ByteOrder samples, int channels, Warnings warnings)
            throws IOException {
        if (chunk == null) {
            return new float[0][];
        }
        ByteBuffer body = bytes(file, chunk, MATRIX_START + Float.BYTES * Limits.SOURCES * Limits.SOURCES);
        // libambix writes the numbers in the byte order of the samples, and other writers may not.
        if (!holdsMatrix(body.order(samples))) {
            body.order(samples == ByteOrder.BIG_ENDIAN ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        }
        int rows = holdsMatrix(body) ? body.getInt(16) : 0;
        int columns = rows == 0 ? 0 : body.getInt(20);
        int root = (int) Math.sqrt(rows);
        boolean usable = rows > 0 && root * root == rows && columns <= channels;
        usable &= rows + channels - columns <= Limits.SOURCES;
        float[][] matrix = new float[usable ? rows : 0][columns];
        for (int i = 0; usable && i < rows * columns; i++) {
            float weight = body.getFloat(MATRIX_START + Float.BYTES * i);
            matrix[i / columns][i % columns] = weight;
            usable = Math.abs(weight) <= Limits.GAIN;
        }
        if (!usable) {
            warnings.add(
                    "channel-marks-unused",
                    "its ambiX matrix is damaged or does not fit its " + Words.count(channels, "channel")
                            + ", so it is read as plain audio");
        }
        return usable ? matrix : new float[0][];
    }

    private static boolean holdsMatrix(ByteBuffer body) {
        return body.limit() >= MATRIX_START
                && body.getInt(16) > 0
                && body.getInt(20) > 0
                && (long) body.getInt(16) * body.getInt(20) <= (body.limit() - MATRIX_START) / Float.BYTES;
    }

    private static ByteBuffer bytes(FileChannel file, @Nullable Chunk chunk, int most) throws IOException {
        return AudioFiles.start(file, chunk, most, ByteOrder.BIG_ENDIAN);
    }
}
