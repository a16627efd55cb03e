package cupola.format.audio;

import cupola.format.audio.WaveFile.Chunk;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Parses the header of an AIFF or uncompressed AIFF-C file, and opens a {@link PcmReader} on its samples. A file that
 * is cut short or was never finished gives a warning, and is read as far as it goes.
 */
final class AiffFile {
    private AiffFile() {}

    static AudioReader open(Path path, Warnings warnings) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            String form = AudioFiles.tag(bytes(file, 0, 12), 8);
            if (!form.equals("AIFF") && !form.equals("AIFC")) {
                throw new BadInputException(path, "not an AIFF file");
            }
            ChunkIndex index = new ChunkIndex(path, file, ByteOrder.BIG_ENDIAN, Map.of(), warnings);
            ByteBuffer common = AudioFiles.start(file, index.chunks.get("COMM"), 22, ByteOrder.BIG_ENDIAN);
            Chunk sound = index.chunks.get("SSND");
            ByteBuffer gap = sound == null ? ByteBuffer.allocate(0) : bytes(file, sound.offset(), 4);
            boolean hasSound = sound != null && gap.limit() == 4;
            if (sound == null || !hasSound || common.limit() < 18) {
                throw new BadInputException(path, "the AIFF file has no " + (hasSound ? "COMM" : "SSND") + " chunk");
            }
            long start = sound.offset() + 8 + Integer.toUnsignedLong(gap.getInt(0));
            PcmReader.Encoding encoding =
                    encoding(path, form.equals("AIFC") ? AudioFiles.tag(common, 18) : "NONE", common.getChar(6));
            int channels = common.getChar(0);
            long stated = Integer.toUnsignedLong(common.getInt(2));
            int frameBytes = Math.max(1, channels * encoding.bytes());
            long inChunk = Math.max(0, sound.offset() + sound.size() - start) / frameBytes;
            long frames = Math.min(stated, Math.max(0, file.size() - start) / frameBytes);
            if (inChunk > stated && (index.extended || stated == 0)) {
                frames = inChunk;
                if (!index.extended) {
                    warnings.add("wav-unfinished", "the header gives no length; all the audio in the file is used");
                }
            } else if (frames < stated && warnings.list().stream().noneMatch(AiffFile::saysCutShort)) {
                warnings.add("file-cut-short", "the audio is cut short; what is there is used");
            }
            // The sample rate is an 80-bit float: a 15-bit exponent, then a 64-bit mantissa with its leading one.
            double rate = Math.scalb((double) (common.getLong(10) >>> 11), common.getChar(8) - 16_383 - 52);
            AudioInfo info = new AudioInfo(Limits.sampleRate(path, rate), channels, frames).checked(path);
            return new PcmReader(
                    path,
                    info,
                    encoding,
                    List.of(new Chunk(start, frames * frameBytes)),
                    found -> marks(path, index.chunks, channels, found));
        }
    }

    private static boolean saysCutShort(Warning warning) {
        return warning.code().equals("file-cut-short");
    }

    private static ChannelMarks marks(Path path, Map<String, Chunk> chunks, int channels, Warnings warnings)
            throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer layout =
                    AudioFiles.start(file, chunks.get("CHAN"), CoreAudioLayout.MOST_BYTES, ByteOrder.BIG_ENDIAN);
            return BroadcastChunks.add(
                    layout.limit() == 0 ? ChannelMarks.NONE : CoreAudioLayout.read(layout, channels, warnings),
                    channels,
                    AudioFiles.payload(file, chunks.get("iXML"), BroadcastChunks.MOST_BYTES),
                    new byte[0],
                    warnings);
        }
    }

    private static PcmReader.Encoding encoding(Path path, String compression, int bits) throws BadInputException {
        int width = Math.ceilDiv(bits, 8);
        PcmReader.Encoding encoding =
                switch (compression.toLowerCase(Locale.ROOT)) {
                    case "none", "twos", "in24", "in32" ->
                        new PcmReader.Encoding(width, false, false, ByteOrder.BIG_ENDIAN);
                    case "sowt" -> new PcmReader.Encoding(width, false, false, ByteOrder.LITTLE_ENDIAN);
                    case "fl32" -> new PcmReader.Encoding(4, true, false, ByteOrder.BIG_ENDIAN);
                    case "fl64" -> new PcmReader.Encoding(8, true, false, ByteOrder.BIG_ENDIAN);
                    default -> new PcmReader.Encoding(0, false, false, ByteOrder.BIG_ENDIAN);
                };
        if (!encoding.isKnown()) {
            throw new BadInputException(
                    path,
                    "the audio is not integer or float PCM (" + Words.quote(compression) + ", " + bits
                            + " bits); export it uncompressed");
        }
        return encoding;
    }

    private static ByteBuffer bytes(FileChannel file, long offset, int length) throws IOException {
        return AudioFiles.bytes(file, offset, length, ByteOrder.BIG_ENDIAN);
    }
}
