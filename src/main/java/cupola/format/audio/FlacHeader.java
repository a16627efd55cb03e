package cupola.format.audio;

import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@link FlacReader} needs from the metadata blocks of a FLAC file. A leading ID3 tag is skipped, and files of
 * more than 24 bits are refused.
 *
 * @param info the format; its length is 0 if the encoder did not know it
 * @param mask the WAV channel mask, or 0 if there is none
 * @param bits the bit depth of the samples
 * @param audioStart the byte offset of the first FLAC frame
 * @param preamble a minimal header with which to start the decoder. It holds STREAMINFO alone, with the length cleared,
 *     because jFLAC would loop for ever on reaching a stated length.
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record FlacHeader(AudioInfo info, int mask, int bits, long audioStart, byte[] preamble) {
    private static final int STREAMINFO_END = 42;
    private static final int COMMENT = 4;
    private static final int MAX_BLOCKS = 10_000;
    private static final long LENGTH_BITS = (1L << 36) - 1;
    /** The default channel mask for each channel count, from RFC 9639. Mono and stereo have none, as in a plain WAV. */
    private static final int[] MASKS = {0, 0, 0, 0x7, 0x33, 0x37, 0x3F, 0x70F, 0x63F};

    private static final Pattern MASK = Pattern.compile("(?i)WAVEFORMATEXTENSIBLE_CHANNEL_MASK=0x([0-9a-f]{1,7})");

    static FlacHeader read(Path path, FileChannel file) throws IOException {
        long at = 0;
        ByteBuffer start = AudioFiles.bytes(file, 0, STREAMINFO_END, ByteOrder.BIG_ENDIAN);
        if (start.limit() >= 10 && AudioFiles.tag(start, 0).startsWith("ID3")) {
            at = 10L + Integer.compress(start.getInt(6), 0x7F7F7F7F);
            start = AudioFiles.bytes(file, at, STREAMINFO_END, ByteOrder.BIG_ENDIAN);
        }
        if (!AudioFiles.tag(start, 0).equals("fLaC")) {
            throw new BadInputException(path, AudioFiles.NOT_AUDIO);
        }
        if (start.limit() < STREAMINFO_END || (start.getInt(4) & Integer.MAX_VALUE) != 34) {
            throw new BadInputException(path, "the FLAC header is damaged or cut short");
        }
        long fields = start.getLong(18);
        int channels = (int) ((fields >>> 41) & 7) + 1;
        int bits = (int) ((fields >>> 36) & 31) + 1;
        if (bits > 24) {
            throw new BadInputException(path, "FLAC of more than 24 bits is not read; export it as WAV");
        }
        int mask = MASKS[channels];
        at += 4;
        // The top bit of a block's header marks the last block, and makes the header negative.
        for (int count = 0, head = 0; head >= 0; count++) {
            ByteBuffer block = AudioFiles.bytes(file, at, 4, ByteOrder.BIG_ENDIAN);
            if (block.limit() < 4 || count > MAX_BLOCKS) {
                throw new BadInputException(path, "the FLAC header is damaged or cut short");
            }
            head = block.getInt(0);
            int size = head & 0xFFFFFF;
            if (((head >> 24) & 0x7F) == COMMENT && channels > 2) {
                Matcher stated = MASK.matcher(StandardCharsets.ISO_8859_1.decode(
                        AudioFiles.bytes(file, at + 4, Math.min(size, 1 << 14), ByteOrder.BIG_ENDIAN)));
                mask = stated.find() ? Integer.parseInt(stated.group(1), 16) : mask;
            }
            at += 4 + size;
        }
        byte[] preamble = new byte[STREAMINFO_END];
        start.put(4, (byte) 0x80).putLong(18, fields & ~LENGTH_BITS).get(preamble);
        AudioInfo info = new AudioInfo((int) (fields >>> 44), channels, fields & LENGTH_BITS);
        return new FlacHeader(info.checked(path), mask, bits, at, preamble);
    }
}
