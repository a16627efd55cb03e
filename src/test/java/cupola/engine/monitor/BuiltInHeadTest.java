package cupola.engine.monitor;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import cupola.format.sofa.SofaReader;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Checks the built-in head against its source, Debian's libmysofa1. {@link #main} writes the resource again. */
public class BuiltInHeadTest {
    static final Path KEMAR = Path.of("/usr/share/libmysofa/MIT_KEMAR_normal_pinna.sofa");

    /** Writes the resource, when it is run in the repository's root. */
    public static void main(String[] arguments) throws IOException {
        Hrtf kemar = SofaReader.read(KEMAR);
        List<Hrtf.Response> responses = kemar.responses();
        Path file = Path.of("src/main/resources/cupola/engine/monitor", BuiltInHead.RESOURCE);
        try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(file))) {
            out.writeInt(kemar.rate());
            out.writeInt(responses.size());
            out.writeInt(responses.getFirst().left().length);
            for (Hrtf.Response response : responses) {
                Vec3 mirrored = response.direction().mirrored();
                out.writeFloat((float) response.direction().azimuth());
                out.writeFloat((float) response.direction().elevation());
                out.writeInt(IntStream.range(0, responses.size())
                        .boxed()
                        .max(Comparator.comparingDouble(
                                i -> responses.get(i).direction().dot(mirrored)))
                        .orElseThrow());
                for (float tap : response.left()) {
                    out.writeShort(Math.round(32_768 * tap));
                }
            }
        }
    }

    @Test
    void theResourceHoldsBothEarsOfTheMeasurementUnchanged() throws IOException {
        assumeTrue(Files.exists(KEMAR), "libmysofa1 is not installed");
        Hrtf source = SofaReader.read(KEMAR);
        Hrtf shipped = BuiltInHead.read();
        assertEquals(source.rate(), shipped.rate());
        assertEquals(710, shipped.responses().size());
        for (int i = 0; i < source.responses().size(); i++) {
            Hrtf.Response theirs = source.responses().get(i);
            Hrtf.Response ours = shipped.responses().get(i);
            assertEquals(0, theirs.direction().minus(ours.direction()).length(), 1e-6);
            assertArrayEquals(theirs.left(), ours.left());
            assertArrayEquals(theirs.right(), ours.right());
        }
    }
}
