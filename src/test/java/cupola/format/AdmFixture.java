package cupola.format;

import cupola.fixture.AdmBuilder;
import cupola.fixture.Fixtures;
import cupola.scene.Source;
import cupola.scene.Trajectory;
import cupola.workspace.Piece;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** What the ADM tests share. */
abstract class AdmFixture {
    static final String FRONT = AdmBuilder.block(AdmBuilder.polar(0, 0));

    @TempDir
    Path folder;

    Piece open(AdmBuilder adm) throws IOException {
        return open(adm.xml(), adm.chna());
    }

    Piece open(String xml, String... chna) throws IOException {
        return Fixtures.piece(Fixtures.adm(folder.resolve("piece.wav"), xml, chna));
    }

    Trajectory path(String blocks) throws IOException {
        return first(open(new AdmBuilder().object("A", blocks))).trajectory();
    }

    static String at(double start, double duration, double azimuth, String more) {
        return AdmBuilder.block(start, duration, AdmBuilder.polar(azimuth, 0) + more);
    }

    static Source first(Piece piece) {
        return piece.scene().sources().getFirst();
    }

    static List<String> names(Piece piece) {
        return piece.scene().sources().stream().map(Source::name).toList();
    }

    static double azimuth(Trajectory path, double seconds) {
        return path.at(seconds).direction.toVec3().azimuth();
    }
}
