package cupola.workspace.offline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.SourceEdits;
import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.mix.Parameter;
import cupola.pan.PannerChoice;
import cupola.pan.Spatializer;
import cupola.pan.bs2127.BedRules;
import cupola.report.BadInputException;
import cupola.scene.AdmOrigin;
import cupola.scene.Lane;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import cupola.workspace.room.PannerWarnings;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What an ADM file says must outlast edits, projects and exports. BS.2127 renders it all, so it is the judge. */
class AdmRoundTripTest extends AdmFixture {
    private static final String NO_BACK =
            "<zoneExclusion><zone minX=\"-1\" maxX=\"1\" minY=\"-1\" maxY=\"-0.4\" minZ=\"-0.5\""
                    + " maxZ=\"0.5\">ZM1</zone></zoneExclusion>";
    private static final String CARTESIAN = AdmBuilder.block(AdmBuilder.cube(0.5, -0.4, 0.3)
            + "<width>0.3</width><depth>0.5</depth><height>0.1</height><diffuse>0.25</diffuse>"
            + "<objectDivergence positionRange=\"0.4\">0.5</objectDivergence>" + NO_BACK);

    private static Setup standard(Piece piece) throws IOException {
        Setup setup = Fixtures.setup(piece, "7.1.4");
        return setup.with(setup.mix().with(Parameter.SPATIALIZER, Spatializer.BS2127.ordinal()));
    }

    private void assertSoundsTheSame(Setup one, Setup other) throws IOException {
        float[][] wanted = Fixtures.render(one, folder);
        float[][] got = Fixtures.render(other, folder);
        assertTrue(Stream.of(wanted).anyMatch(row -> Signals.peak(row) > 0.001));
        for (int output = 0; output < wanted.length; output++) {
            assertArrayEquals(wanted[output], got[output], 1e-5f, "output " + output);
        }
    }

    private Setup exported(Setup setup) throws IOException {
        assertEquals(List.of(), Export.run(setup, Export.Format.ADM, folder.resolve("copy.wav"), _ -> {}));
        return standard(Fixtures.piece(folder.resolve("copy.wav")));
    }

    @Test
    void objectsAndBedsSoundTheSameAfterAnExport() throws IOException {
        Setup setup = standard(open(new AdmBuilder()
                .object("Cartesian", CARTESIAN)
                .object(
                        "Polar",
                        AdmBuilder.block(AdmBuilder.polar(120, 10)
                                + "<depth>0.6</depth><diffuse>1</diffuse><channelLock>1</channelLock>" + NO_BACK))
                .bed(
                        "Bounded",
                        AdmBuilder.block(AdmBuilder.polar(100, 0)
                                + "<position coordinate=\"azimuth\" bound=\"max\">140</position>"))
                .bed(
                        "Screen",
                        AdmBuilder.block("<position coordinate=\"azimuth\" screenEdgeLock=\"left\">5</position>"))
                .bed(
                        "Dolby",
                        AdmBuilder.block("<speakerLabel>RC_Ls</speakerLabel>" + AdmBuilder.cube(-1, -0.364, 0)))));
        assertFalse(Fixtures.codes(setup.warnings()).contains("adm-not-rendered"));
        Setup copy = exported(setup);
        assertSoundsTheSame(setup, copy);
        assertEquals(
                setup.scene().sources().stream().map(Source::adm).toList(),
                copy.scene().sources().stream().map(Source::adm).toList());
        assertEquals(
                135,
                copy.layout()
                        .bus(new BedRules(PannerChoice.of(copy.scene(), copy.layout())
                                        .room())
                                .route(copy.scene().sources().get(2)))
                        .position()
                        .azimuth(),
                1e-6);
    }

    @Test
    void aCommonBedStaysOneUnlessItsChannelsAreChanged() throws IOException {
        Setup setup = standard(
                open("", "1 ATU_00000001 AT_00010001_01 AP_00010002", "2 ATU_00000002 AT_00010002_01 AP_00010002"));
        assertEquals(
                new AdmOrigin.CommonPack("AP_00010002", "AC_00010001", 2),
                first(exported(setup).piece()).adm().pack());
        Setup faded = setup.with(setup.mix().withStrip(0, strip -> strip.withMuted(true)));
        Fixtures.assertSays(
                "a pack of its own",
                Export.run(faded, Export.Format.ADM, folder.resolve("faded.wav"), _ -> {})
                        .toString());
    }

    @Test
    void anEditedObjectAndItsDuplicateStayAsTheFileSaidThroughAProjectAndAnExport() throws IOException {
        Setup setup = standard(open(new AdmBuilder().object("A", CARTESIAN)));
        Setup touched = setup.editing(
                SourceEdits.changeLane(setup.scene(), List.of(0), Lane.POSITION, keys -> keys.map(key -> key)));
        assertSoundsTheSame(setup, touched);
        assertSoundsTheSame(setup, exported(touched));
        Setup copied =
                touched.editing(SourceEdits.remove(SourceEdits.duplicate(touched.scene(), List.of(0)), List.of(0)));
        for (Setup edited : List.of(touched, copied)) {
            Path file = folder.resolve("piece.cupola");
            ProjectFile.write(edited, file);
            assertSoundsTheSame(setup, standard(new ProjectFile(file).piece()));
        }
    }

    @Test
    void anAtmosExportKeepsDolbysZonesAndRoundsDiffuse() throws IOException {
        Setup setup = standard(open(new AdmBuilder().object("A", CARTESIAN.replace("0.25", "0.75"))));
        Fixtures.assertSays(
                "diffuse is rounded",
                Export.run(setup, Export.Format.ATMOS, folder.resolve("copy.wav"), _ -> {})
                        .toString());
        Shape shape = Fixtures.piece(folder.resolve("copy.wav"))
                .scene()
                .sources()
                .getLast()
                .trajectory()
                .key(0)
                .shape();
        assertEquals(1, shape.diffuse());
        assertEquals(first(setup.piece()).trajectory().key(0).shape().zones(), shape.zones());
    }

    @Test
    void aRoomThatTheStandardDoesNotCoverIsNamedAndAutoIsOffered() throws IOException {
        Setup setup = standard(open(new AdmBuilder().object("A", FRONT))).with(Fixtures.room("octagon"));
        Fixtures.assertWarns("bs2127-not-covered", setup.warnings());
        Fixtures.assertSays(
                "has 8 main speakers; --spatializer auto",
                assertThrows(
                                BadInputException.class,
                                () -> PannerWarnings.requireCovered(setup.room(), setup.scene(), setup.mix()))
                        .getMessage());
    }
}
