package cupola.format.adm;

import cupola.format.audio.WaveFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A row of a WAV file's chna chunk, which assigns an audioTrackUID to a track of the file. The IDs are in upper case.
 *
 * @param track the track, counted from 1
 * @param format the ID of a track format or a channel format
 * @param pack the ID of a pack format
 */
record ChnaRow(int track, String uid, String format, String pack) {
    private static final int BYTES = 40;
    private static final int MAX_ROWS = 65_535;

    /** Returns the rows that name a track, by UID and in the chunk's order. The map is empty if there is no chunk. */
    static Map<String, ChnaRow> read(WaveFile wave) throws IOException {
        Map<String, ChnaRow> rows = new LinkedHashMap<>();
        WaveFile.Chunk chunk = wave.chunk("chna");
        if (chunk == null) {
            return rows;
        }
        try (InputStream in = wave.stream(chunk)) {
            byte[] bytes = in.readNBytes(4 + BYTES * MAX_ROWS);
            for (int at = 4; at + BYTES <= bytes.length; at += BYTES) {
                int track = Byte.toUnsignedInt(bytes[at]) | (Byte.toUnsignedInt(bytes[at + 1]) << 8);
                ChnaRow row =
                        new ChnaRow(track, text(bytes, at + 2, 12), text(bytes, at + 14, 14), text(bytes, at + 28, 11));
                if (track != 0) {
                    rows.putIfAbsent(row.uid(), row);
                }
            }
        }
        return rows;
    }

    private static String text(byte[] bytes, int at, int length) {
        return AdmDocument.id(new String(bytes, at, length, StandardCharsets.US_ASCII).replaceAll("\\p{Cntrl}", ""));
    }
}
