package cupola.device.javasound;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Signals;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.junit.jupiter.api.Test;

class JavaSoundDriverTest {
    @Test
    void javaSoundPassesEverySixteenBitStepExactlyAndClipsBeyondThem() {
        float[] steps = Signals.of(65_538, i -> (i - 32_769) / 32_768.0);
        byte[] bytes = new byte[2 * steps.length];
        JavaSoundDriver.encode(new float[][] {steps}, steps.length, 2, bytes);
        ByteBuffer written = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < steps.length; i++) {
            assertEquals(Math.clamp(i - 32_769, -32_768, 32_767), written.getShort());
        }
    }

    @Test
    void javaSoundTriesAsManyChannelsAsItCanHave() {
        assertArrayEquals(new int[] {4, 3, 2, 1}, JavaSoundDriver.channelCounts(6, 4));
        assertArrayEquals(new int[] {3, 8, 2, 1}, JavaSoundDriver.channelCounts(3, 8));
    }
}
