package cupola.engine.monitor;

import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Reads the built-in HRTF: the KEMAR dummy head, as Bill Gardner and Keith Martin measured it at the MIT Media
 * Laboratory in 1994. {@code BuiltInHeadTest} makes the resource from their data.
 *
 * <p>The resource is big-endian. It starts with three integers: the sample rate, the number of directions and the
 * number of taps. Each direction then has its azimuth and elevation as floats, the index of its mirror image as an
 * integer, and the left ear's taps as 16-bit integers. The head is symmetric, so the mirror image gives the right ear.
 */
final class BuiltInHead {
    static final String RESOURCE = "kemar.hrir";

    private BuiltInHead() {}

    static Hrtf read() {
        ByteBuffer data = load();
        int rate = data.getInt();
        int count = data.getInt();
        float[][] leftEars = new float[count][data.getInt()];
        Vec3[] directions = new Vec3[count];
        int[] mirrors = new int[count];
        for (int i = 0; i < count; i++) {
            directions[i] = Vec3.polar(data.getFloat(), data.getFloat(), 1);
            mirrors[i] = data.getInt();
            for (int tap = 0; tap < leftEars[i].length; tap++) {
                leftEars[i][tap] = data.getShort() / 32_768f;
            }
        }
        List<Hrtf.Response> responses = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            responses.add(new Hrtf.Response(directions[i], leftEars[i], leftEars[mirrors[i]]));
        }
        return new Hrtf("MIT KEMAR", rate, responses);
    }

    private static ByteBuffer load() {
        try (InputStream in = Objects.requireNonNull(BuiltInHead.class.getResourceAsStream(RESOURCE), RESOURCE)) {
            return ByteBuffer.wrap(in.readAllBytes());
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
