package cupola.format.adm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.scene.Harmonic;
import cupola.scene.Pose;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.workspace.piece.Piece;
import cupola.workspace.store.Loader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AdmTest extends AdmFixture {
    @Test
    void aBlockRampsOverItsDurationOrItsInterpolationLengthOrJumps() throws IOException {
        Trajectory path = path(at(0, 0.4, 0, "")
                + at(0.4, 0.4, 40, "<jumpPosition interpolationLength=\"0.1\">0</jumpPosition>")
                + at(0.8, 0.4, 80, "<jumpPosition interpolationLength=\"0.1\">1</jumpPosition>")
                + at(1.2, 0.4, 120, "<jumpPosition>1</jumpPosition>"));
        assertEquals(20, azimuth(path, 0.6), 1e-6);
        assertEquals(60, azimuth(path, 0.85), 1e-6);
        assertEquals(80, azimuth(path, 1.19), 1e-6);
        assertEquals(120, azimuth(path, 1.2001), 1e-6);
    }

    @Test
    void aGapIsSilentAndTheBlockAfterItHasNoRamp() throws IOException {
        Trajectory path = path(at(0.2, 0.3, 10, "") + at(1, 0.5, 90, ""));
        assertEquals(
                List.of(0.0, 1.0, 0.0, 1.0, 0.0),
                Stream.of(0.1, 0.3, 0.7, 1.2, 1.8)
                        .map(time -> path.at(time).gain)
                        .toList());
        assertEquals(90, azimuth(path, 1.01), 1e-6);
    }

    @Test
    void azimuthGoesTheShortWayRound() throws IOException {
        assertEquals(175, azimuth(path(at(0, 0, 170, "") + at(0, 2, -170, "")), 0.5), 1e-6);
    }

    @Test
    void fractionalTimesAreFractions() throws IOException {
        Trajectory path =
                path(AdmBuilder.block("00:00:00.01024S48000", "00:00:01.24000S48000", AdmBuilder.polar(0, 0)));
        assertEquals(
                List.of(0.0, 1.0, 1.0, 0.0),
                Stream.of(0.02, 0.023, 1.52, 1.523)
                        .map(time -> path.at(time).gain)
                        .toList());
    }

    @Test
    void anObjectsTimingShiftsItsBlocksAndGatesItsTrack() throws IOException {
        Trajectory path = first(open(new AdmBuilder()
                        .track(
                                "Objects",
                                "A",
                                "start=\"00:00:00.50000\" duration=\"00:00:01.00000\"",
                                "",
                                at(0, 0, 0, "") + at(0, 1, 100, ""))))
                .trajectory();
        assertEquals(50, azimuth(path, 1), 1e-6);
        assertEquals(
                List.of(0.0, 1.0, 0.0),
                Stream.of(0.4, 1.0, 1.6).map(time -> path.at(time).gain).toList());
    }

    @ParameterizedTest
    @CsvSource({"-1,1,0,30,0", "-1,0,0,70,0", "-1,-1,0,110,0", "-1,0,1,70,30", "1,1,0,-30,0", "0,5,0,0,0"})
    void cartesianPlacesLieInARoomShapedCube(double x, double y, double z, double azimuth, double elevation)
            throws IOException {
        Vec3 direction =
                path(AdmBuilder.block(AdmBuilder.cube(x, y, z))).at(1).direction.toVec3();
        assertEquals(azimuth, direction.azimuth(), 1e-6);
        assertEquals(elevation, direction.elevation(), 1e-6);
    }

    @Test
    void boundsAreNotThePositionAndAnOffsetIsAdded() throws IOException {
        assertEquals(
                35,
                azimuth(
                        first(open(new AdmBuilder()
                                        .track(
                                                "Objects",
                                                "A",
                                                "",
                                                "<positionOffset" + " coordinate=\"azimuth\">5</positionOffset>",
                                                AdmBuilder.block(AdmBuilder.polar(30, 0)
                                                        + "<position coordinate=\"azimuth\""
                                                        + " bound=\"max\">90</position>"))))
                                .trajectory(),
                        1),
                1e-6);
    }

    @Test
    void theShortChainAndCompressedXmlAreRead() throws IOException {
        AdmBuilder adm = new AdmBuilder().object("A", AdmBuilder.block(AdmBuilder.polar(25, 0)));
        String xml = adm.xml()
                .replaceAll("(?s)<audioStreamFormat .*</audioTrackFormat>", "")
                .replace(
                        "<audioTrackFormatIDRef>AT_00031001_01</audioTrackFormatIDRef>",
                        "<audioChannelFormatIDRef>AC_00031001</audioChannelFormatIDRef>");
        ByteArrayOutputStream bxml = new ByteArrayOutputStream();
        bxml.write(new byte[] {1, 0});
        try (OutputStream zip = new GZIPOutputStream(bxml)) {
            zip.write(xml.getBytes(StandardCharsets.UTF_8));
        }
        Piece piece = Fixtures.piece(new WaveBuilder()
                .audio(48_000, 16, false, new float[4800])
                .chunk("bxml", bxml.toByteArray())
                .chna("1 ATU_00000001 AC_00031001_00 AP_00031001")
                .write(folder.resolve("short.wav")));
        assertEquals(25, azimuth(first(piece).trajectory(), 0), 1e-6);
        assertEquals(List.of(), piece.warnings());
    }

    @Test
    void oneProgrammePlaysAndAnotherCanBeChosen() throws IOException {
        Piece piece = open(new AdmBuilder()
                .object("A", FRONT)
                .object("B", FRONT)
                .programme(2, "French", "", 2)
                .programme(1, "English", "", 1));
        assertEquals(List.of("A"), names(piece));
        assertEquals(
                List.of("B"),
                names(Loader.piece(
                        piece.request().choosing(piece.scene().choices().getFirst(), "APR_1002"))));
        Fixtures.assertSays(
                "\"name\": \"B\"",
                Call.cupola("inspect", piece.request().file(), "--json", "--programme", "french")
                        .succeeded()
                        .out());
        assertEquals(
                1,
                Call.cupola("inspect", piece.request().file(), "--programme", "German")
                        .status());
    }

    @Test
    void oneOfTheComplementaryObjectsPlays() throws IOException {
        Piece piece = open(new AdmBuilder()
                .track(
                        "Objects",
                        "A",
                        "",
                        "<audioComplementaryObjectIDRef>AO_1002</audioComplementaryObjectIDRef>",
                        FRONT)
                .object("B", FRONT)
                .object("C", FRONT)
                .programme(1, "All", "", 1, 2, 3));
        assertEquals(List.of("A", "C"), names(piece));
        assertEquals(
                List.of("B", "C"),
                names(Loader.piece(
                        piece.request().choosing(piece.scene().choices().getFirst(), "AO_1002"))));
    }

    @Test
    void aChosenObjectThatNoParentListsTakesTheGainOrMuteOfTheOneThatItReplaces() throws IOException {
        for (String level : List.of("<gain>0.25</gain>", "<mute>1</mute>")) {
            Piece piece = open(new AdmBuilder()
                    .track("Objects", "Parent", "", level + "<audioObjectIDRef>AO_1002</audioObjectIDRef>", FRONT)
                    .track(
                            "Objects",
                            "A",
                            "",
                            "<audioComplementaryObjectIDRef>AO_1003</audioComplementaryObjectIDRef>",
                            FRONT)
                    .track("Objects", "B", "", "<gain>0.5</gain><audioObjectIDRef>AO_1005</audioObjectIDRef>", FRONT)
                    .track(
                            "Objects",
                            "C",
                            "",
                            "<audioComplementaryObjectIDRef>AO_1005</audioComplementaryObjectIDRef>",
                            FRONT)
                    .object("D", FRONT)
                    .programme(1, "All", "", 1));
            Piece chosen = Loader.piece(
                    piece.request().choosing(piece.scene().choices().getFirst(), "AO_1003"));
            double gain = level.contains("mute") ? 0 : 0.125;
            assertEquals(gain, chosen.scene().sources().get(1).trajectory().at(1).gain);
            // The chosen object brings in a second group, of which it lists only the member that is not chosen.
            assertEquals(List.of("Parent", "B", "C"), names(chosen));
            assertEquals(gain, chosen.scene().sources().get(2).trajectory().at(1).gain);
        }
    }

    @Test
    void aParentsGainIsMultipliedInAndACycleIsCut() throws IOException {
        Piece piece = open(new AdmBuilder()
                .track("Objects", "A", "", "<gain>0.5</gain><audioObjectIDRef>AO_1002</audioObjectIDRef>", FRONT)
                .track("Objects", "B", "", "<gain>0.5</gain><audioObjectIDRef>AO_1001</audioObjectIDRef>", FRONT)
                .programme(1, "All", "", 1));
        assertEquals(
                List.of(0.5, 0.25),
                piece.scene().sources().stream()
                        .map(source -> source.trajectory().at(1).gain)
                        .toList());
        Fixtures.assertWarns("adm-cycle", piece.warnings());
    }

    @Test
    void theProgrammesAlternativeValuesReplaceTheObjects() throws IOException {
        assertEquals(
                0.1,
                first(open(new AdmBuilder()
                                .track(
                                        "Objects",
                                        "A",
                                        "",
                                        "<gain>0.5</gain><alternativeValueSet "
                                                + "alternativeValueSetID=\"AVS_1001_0001\">"
                                                + "<gain>0.1</gain></alternativeValueSet>",
                                        FRONT)
                                .programme(
                                        1,
                                        "All",
                                        "<alternativeValueSetIDRef>AVS_1001_0001</alternativeValueSetIDRef>",
                                        1)))
                        .trajectory()
                        .at(1)
                        .gain,
                1e-9);
    }

    @Test
    void theLfeIsFoundByLabelOrFrequencyAndNeverByTrack() throws IOException {
        String low = "<frequency typeDefinition=\"lowPass\">120</frequency>";
        Piece piece = open(new AdmBuilder()
                .bed("a", AdmBuilder.block("<speakerLabel>RC_LFE</speakerLabel>" + AdmBuilder.cube(-1, 1, -1)))
                .bed("b", low + FRONT)
                .bed("c", low + "<frequency typeDefinition=\"highPass\">20</frequency>" + FRONT)
                .bed("d", FRONT));
        assertEquals(
                List.of(SourceKind.LFE, SourceKind.LFE, SourceKind.BED, SourceKind.BED),
                piece.scene().sources().stream().map(Source::kind).toList());
    }

    @Test
    void extentDivergenceAndLockReachTheModel() throws IOException {
        Pose pose = path(AdmBuilder.block(AdmBuilder.polar(0, 0)
                        + "<width>40</width><height>10</height><channelLock maxDistance=\"0.3\">1</channelLock>"
                        + "<objectDivergence azimuthRange=\"20\">0.5</objectDivergence>"))
                .at(1);
        assertArrayEquals(
                new double[] {40, 10, 0.5, 20, 0.3},
                new double[] {pose.width, pose.height, pose.divergence, pose.divergenceRange, pose.lockDistance},
                1e-9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<diffuse>0.5</diffuse>",
                "<depth>0.2</depth>",
                "<screenRef>1</screenRef>",
                "<zoneExclusion><zone minAzimuth=\"0\">left</zone></zoneExclusion>"
            })
    void whatTheDefaultPannerDoesNotRenderGivesAWarning(String element) throws IOException {
        Fixtures.assertWarns(
                "adm-not-rendered",
                Fixtures.setup(
                                open(new AdmBuilder().object("A", AdmBuilder.block(AdmBuilder.polar(0, 0) + element))),
                                "quad")
                        .warnings());
    }

    @Test
    void ambisonicTracksCarryTheirHarmonic() throws IOException {
        Harmonic harmonic =
                first(open("", "1 ATU_00000001 AT_00040102_01 AP_00040011")).harmonic();
        assertEquals(List.of(1, -1, "N3D"), List.of(harmonic.order(), harmonic.degree(), harmonic.normalization()));
    }
}
