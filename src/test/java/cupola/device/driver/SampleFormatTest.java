package cupola.device.driver;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SampleFormatTest {
    /** The bytes are those of -0.5 and of a sample that is too loud. */
    @ParameterizedTest
    @CsvSource({
        "INT16,00c0ff7f",
        "INT24,0000c0ffff7f",
        "INT32,000000c0ffffff7f",
        "FLOAT32,000000bf0000803f",
        "FLOAT64,000000000000e0bf000000000000f03f",
        "INT16_IN_32,00c0ffffff7f0000",
        "INT18_IN_32,0000ffffffff0100",
        "INT20_IN_32,0000fcffffff0700",
        "INT24_IN_32,0000c0ffffff7f00"
    })
    void aSampleIsClippedWrittenAndReadBack(SampleFormat format, String bytes) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment memory = arena.allocate(2L * format.bytes);
            format.write(new float[] {-0.5f, 3}, 2, memory.address(), format.bytes);
            assertEquals(bytes, HexFormat.of().formatHex(memory.toArray(ValueLayout.JAVA_BYTE)));
            float[] back = new float[2];
            format.read(memory.address(), 2, back);
            assertArrayEquals(new float[] {-0.5f, 1}, back, (float) Math.pow(2, 1 - format.bits));
        }
    }
}
