package cupola.format.sofa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.fixture.Fixtures;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.report.BadInputException;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SofaTest {
    private static final String CARTESIAN = "cartesian";
    private static final String SPHERICAL = "spherical";

    @TempDir
    Path folder;

    /** A dataset of vectors, with the type of its coordinates or an empty string. */
    private record Vectors(String name, String type, List<Double> values) {
        Vectors(String name, String type, double... values) {
            this(name, type, Arrays.stream(values).boxed().toList());
        }
    }

    @Test
    void aListenerWhoFacesAlongYHasXAtTheRight() throws IOException {
        Vectors sources = new Vectors("SourcePosition", CARTESIAN, 0, 2, 0, 2, 0, 0);
        assertAzimuths(read(2, sources), 90, 0);
        assertAzimuths(read(2, sources, new Vectors("ListenerView", CARTESIAN, 0, 3, 0)), 0, -90);
        assertAzimuths(read(2, sources, new Vectors("ListenerView", "Spherical", 90, 0, 0)), 0, -90);
    }

    @Test
    void aListenerOnATurntableHearsOneLoudspeakerFromEverySide() throws IOException {
        Vectors source = new Vectors("SourcePosition", SPHERICAL, 0, 0, 3);
        Vectors views = new Vectors("ListenerView", SPHERICAL, 0, 0, 1, 30, 0, 1, -120, 0, 1);
        assertAzimuths(read(3, source, views, new Vectors("ListenerUp", "", 0, 0, 1)), 0, -30, 120);
        assertAzimuths(read(3, source, views, new Vectors("ListenerUp", "", 0, 90, 1)), 0, -30, 120);
    }

    @Test
    void aListenerInAnyPlaceAndPostureHasTheSourceInTheSameDirection() throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 8; i++) {
            Vec3 axis = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
            double turn = random.nextDouble(360);
            Vec3 place = new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
            Vec3 wanted = Vec3.polar(random.nextDouble(360), random.nextDouble(-90, 90), 1);
            Hrtf hrtf = read(
                    1,
                    cartesian(
                            "SourcePosition",
                            place.plus(wanted.rotated(axis, turn).times(2))),
                    cartesian("ListenerPosition", place),
                    cartesian("ListenerView", Vec3.FRONT.rotated(axis, turn)),
                    cartesian("ListenerUp", Vec3.UP.rotated(axis, turn)));
            assertEquals(2, hrtf.responses().getFirst().metres(), 1e-5);
            assertEquals(
                    0, hrtf.responses().getFirst().direction().minus(wanted).length(), 1e-5);
        }
    }

    @Test
    void aListenerWithNoDirectionIsRefusedByName() {
        Vectors source = new Vectors("SourcePosition", CARTESIAN, 1, 0, 0);
        assertRefused("two different directions", source, new Vectors("ListenerView", CARTESIAN, 0, 0, 0));
        assertRefused("two different directions", source, new Vectors("ListenerView", CARTESIAN, 0, 0, 1));
        assertRefused("ListenerView must give one place", source, new Vectors("ListenerView", "", 1, 0, 0, 1, 0, 0));
        assertRefused("is at ListenerPosition", source, new Vectors("ListenerPosition", CARTESIAN, 1, 0, 0));
    }

    private void assertRefused(String cause, Vectors... datasets) {
        String message =
                assertThrows(BadInputException.class, () -> read(1, datasets)).getMessage();
        Fixtures.assertSays("head.sofa", message);
        Fixtures.assertSays(cause, message);
    }

    private static void assertAzimuths(Hrtf hrtf, double... azimuths) {
        for (int i = 0; i < azimuths.length; i++) {
            assertEquals(
                    0,
                    hrtf.responses()
                            .get(i)
                            .direction()
                            .minus(Vec3.polar(azimuths[i], 0, 1))
                            .length(),
                    1e-6);
        }
    }

    private static Vectors cartesian(String name, Vec3 ours) {
        return new Vectors(name, CARTESIAN, ours.y(), -ours.x(), ours.z());
    }

    /** Writes a file with some responses of one tap each, and reads it. */
    private Hrtf read(int count, Vectors... datasets) throws IOException {
        Path file = folder.resolve("head.sofa");
        double[][][] taps = new double[count][][];
        Arrays.setAll(taps, _ -> new double[][] {{1}, {1}});
        try (WritableHdfFile sofa = HdfFile.write(file)) {
            sofa.putAttribute("SOFAConventions", "SimpleFreeFieldHRIR");
            sofa.putDataset("Data.IR", taps);
            sofa.putDataset("Data.SamplingRate", new double[] {48_000});
            for (Vectors vectors : datasets) {
                double[][] rows = new double[vectors.values.size() / 3][3];
                for (int i = 0; i < vectors.values.size(); i++) {
                    rows[i / 3][i % 3] = vectors.values.get(i);
                }
                WritableDataset dataset = sofa.putDataset(vectors.name, rows);
                if (!vectors.type.isEmpty()) {
                    dataset.putAttribute("Type", vectors.type);
                }
            }
        }
        return SofaReader.read(file);
    }
}
