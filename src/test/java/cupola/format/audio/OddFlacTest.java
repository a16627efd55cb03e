package cupola.format.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.fasterxml.jackson.databind.ObjectMapper;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.report.Warnings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reads FLAC files that have valid checksums but that no usual encoder writes, and so are built here bit by bit. */
class OddFlacTest {
    private static final int BLOCK = 4096;
    private static final int BLOCKS = 40;
    private static final int FIRST_SAMPLE = 8192;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 7, BLOCKS - 1})
    void aBlockThatOverflowsItsDepthIsSilentAndWarnedOf(int bad) throws IOException {
        Path file = flac(bad, bad % 2 == 0 ? 2000 : -2000);
        Warnings warnings = new Warnings("");
        float[][] samples = new float[1][BLOCKS * BLOCK];
        try (AudioReader reader = AudioFiles.open(file, warnings)) {
            assertEquals(BLOCKS * BLOCK, reader.read(0, BLOCKS * BLOCK, samples, 0));
        }
        assertArrayEquals(
                Signals.of(BLOCKS * BLOCK, i -> i / BLOCK == bad ? 0 : (FIRST_SAMPLE + i % BLOCK) / 32_768.0),
                samples[0]);
        assertEquals(List.of("flac-damaged"), Fixtures.codes(warnings.list()));
    }

    @Test
    void aRenderAndAnExportBothSayThatAPartIsDamaged() throws IOException {
        Path file = flac(7, 2000);
        Path out = folder.resolve("out.wav");
        Fixtures.assertSays(
                "damaged",
                Call.cupola("render", file, "--layout=stereo", "--out", out)
                        .succeeded()
                        .err());
        Fixtures.assertSays(
                "damaged", Call.cupola("convert", file, out).succeeded().err());
    }

    @Test
    void whatTheDecoderPrintsReachesNeitherOutput() throws Exception {
        Call call = Call.run(Call.forked(List.of(), "inspect", "--json", flac(-1, 0)))
                .succeeded();
        assertFalse(new ObjectMapper().readTree(call.out()).isEmpty());
        assertFalse(call.out().contains("readResidual"), call.out());
        assertEquals("", call.err());
    }

    /**
     * Writes a 16-bit mono file. Each block is a ramp that rises by 1 for each sample, except that the bad one rises by
     * {@code step}. The residuals are escape-coded, which makes jFLAC print.
     */
    private Path flac(int bad, int step) throws IOException {
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        file.writeBytes("fLaC".getBytes(StandardCharsets.US_ASCII));
        Bits info = new Bits()
                .put(0x80, 8)
                .put(34, 24)
                .put(BLOCK, 16)
                .put(BLOCK, 16)
                .put(0, 48);
        info.put(Signals.RATE, 20)
                .put(0, 3)
                .put(15, 5)
                .put(BLOCKS * BLOCK, 36)
                .put(0, 64)
                .put(0, 64);
        file.writeBytes(info.bytes());
        for (int number = 0; number < BLOCKS; number++) {
            // The header says: 4096 frames at 48 kHz, one channel of 16 bits.
            Bits frame = new Bits().put(0xFFF8CA08L, 32).put(number, 8).putChecksum(0x07, 8);
            // The subframe has a fixed predictor of order 1, and one partition of raw 13-bit residuals.
            frame.put(0x12, 8).put(FIRST_SAMPLE, 16).put(0, 6).put(15, 4).put(13, 5);
            for (int i = 1; i < BLOCK; i++) {
                frame.put(number == bad ? step : 1, 13);
            }
            file.writeBytes(frame.putChecksum(0x8005, 16).bytes());
        }
        return Files.write(folder.resolve("odd.flac"), file.toByteArray());
    }

    private static final class Bits {
        private final StringBuilder digits = new StringBuilder();

        Bits put(long value, int count) {
            for (int bit = count - 1; bit >= 0; bit--) {
                digits.append((value >> bit) & 1);
            }
            return this;
        }

        /** Pads to a whole byte, and adds the CRC of everything so far. */
        Bits putChecksum(int polynomial, int width) {
            put(0, -digits.length() & 7);
            int sum = 0;
            for (int i = 0; i < digits.length(); i++) {
                boolean carry = ((sum >> (width - 1)) & 1) != digits.charAt(i) - '0';
                sum = (sum << 1) ^ (carry ? polynomial : 0);
            }
            return put(sum, width);
        }

        byte[] bytes() {
            byte[] bytes = new byte[digits.length() / 8];
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) Integer.parseInt(digits, 8 * i, 8 * i + 8, 2);
            }
            return bytes;
        }
    }
}
