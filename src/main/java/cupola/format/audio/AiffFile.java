package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Parses the header of an AIFF or uncompressed AIFF-C file, and opens a {@link PcmReader} on its samples. A file that
 * is cut short gives a warning, and is read as far as it goes.
 */
final class AiffFile {
    private static final int MAX_CHUNKS = 10_000;

    private AiffFile() {}

    static AudioReader open(Path path, Warnings warnings) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            String form = AudioFiles.tag(bytes(file, 0, 12), 8);
            if (!form.equals("AIFF") && !form.equals("AIFC")) {
                throw new BadInputException(path, "not an AIFF file");
            }
            ByteBuffer common = null;
            long start = -1;
            long at = 12;
            for (int count = 0; at + 8 <= file.size() && count < MAX_CHUNKS; count++) {
                ByteBuffer head = bytes(file, at, 12);
                long size = Integer.toUnsignedLong(head.getInt(4));
                if (AudioFiles.tag(head, 0).equals("COMM")) {
                    common = bytes(file, at + 8, (int) Math.min(size, 22));
                } else if (AudioFiles.tag(head, 0).equals("SSND") && head.limit() == 12) {
                    start = at + 16 + Integer.toUnsignedLong(head.getInt(8));
                }
                at += 8 + size + size % 2;
            }
            if (common == null || common.limit() < 18 || start < 0) {
                throw new BadInputException(path, "the AIFF file has no " + (start < 0 ? "SSND" : "COMM") + " chunk");
            }
            PcmReader.Encoding encoding =
                    encoding(path, form.equals("AIFC") ? AudioFiles.tag(common, 18) : "NONE", common.getChar(6));
            int channels = common.getChar(0);
            long stated = Integer.toUnsignedLong(common.getInt(2));
            long present = Math.max(0, file.size() - start) / Math.max(1, channels * encoding.bytes());
            if (present < stated) {
                warnings.add("file-cut-short", "the audio is cut short; what is there is used");
            }
            // The sample rate is an 80-bit float: a 15-bit exponent, then a 64-bit mantissa with its leading one.
            double rate = Math.scalb((double) (common.getLong(10) >>> 11), common.getChar(8) - 16_383 - 52);
            AudioInfo info = new AudioInfo(Limits.sampleRate(path, rate), channels, Math.min(stated, present));
            return new PcmReader(path, info.checked(path), encoding, start);
        }
    }

    private static PcmReader.Encoding encoding(Path path, String compression, int bits) throws BadInputException {
        int width = Math.ceilDiv(bits, 8);
        PcmReader.Encoding encoding = switch (compression.toLowerCase(Locale.ROOT)) {
            case "none", "twos", "in24", "in32" -> new PcmReader.Encoding(width, false, false, ByteOrder.BIG_ENDIAN);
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
