package cupola.format.adm;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.store.Loader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One test for each fault that real exporters have. */
class AdmQuirkTest extends AdmFixture {
    private final AdmBuilder one = new AdmBuilder().object("A", AdmBuilder.block(AdmBuilder.polar(25, 0)));
    private final AdmBuilder two = new AdmBuilder()
            .object("A", AdmBuilder.block(AdmBuilder.polar(25, 0)))
            .object("B", AdmBuilder.block(AdmBuilder.polar(-60, 0)));

    @Test
    void aStreamThatNamesItsPackToo() throws IOException {
        assertPlaced(open(
                one.xml()
                        .replace(
                                "</audioStreamFormat>",
                                "<audioPackFormatIDRef>AP_00031001</audioPackFormatIDRef></audioStreamFormat>"),
                one.chna()));
    }

    @Test
    void roundedTimesLeaveNoGapAndKeepTheRamp() throws IOException {
        Trajectory path = path(at(0, 0.49999, 0, "") + at(0.5, 0.50001, 40, "") + at(1, 1, 80, ""));
        assertEquals(1, path.at(0.499995).gain);
        assertEquals(20, azimuth(path, 0.75), 0.01);
        assertEquals(60, azimuth(path, 1.5), 0.01);
    }

    @Test
    void theLaterOfTwoOverlappingBlocksWins() throws IOException {
        Piece piece =
                open(new AdmBuilder().object("A", at(0, 2, 0, "") + at(1, 1, 80, "<jumpPosition>1</jumpPosition>")));
        assertEquals(80, azimuth(first(piece).trajectory(), 1.1), 1e-6);
        Fixtures.assertWarns("adm-blocks-overlap", piece.warnings());
    }

    @Test
    void anInterpolationLongerThanItsBlockIsClamped() throws IOException {
        assertEquals(
                20,
                azimuth(
                        path(at(0, 1, 0, "")
                                + at(1, 0.5, 40, "<jumpPosition interpolationLength=\"9\">1</jumpPosition>")),
                        1.25),
                1e-6);
    }

    @Test
    void theLastBlockIsExtendedOrClippedToTheAudio() throws IOException {
        assertEquals(1, path(at(0, 1.99998, 0, "")).at(1.99999).gain);
        assertEquals(
                2, open(new AdmBuilder().object("A", at(0, 50, 0, ""))).scene().seconds());
    }

    @Test
    void theProgrammesStartIsOnlyALabel() throws IOException {
        assertPlaced(open(one.programme(1, "Master", "", 1)));
    }

    @Test
    void idsMatchInAnyCase() throws IOException {
        assertPlaced(open(
                one.xml()
                        .replace("ID=\"AC_00031001", "ID=\"AC_0003100A")
                        .replace(">AC_00031001", ">AC_0003100a")
                        .replace("ATU_00000001", "ATU_0000000B"),
                "1 ATU_0000000b AT_00031001_01 AP_00031001"));
    }

    @Test
    void zMayBeLeftOutAndTrackOneNeedNotBeABed() throws IOException {
        Source source = first(open(new AdmBuilder()
                .object(
                        "A",
                        AdmBuilder.block("<cartesian>1</cartesian>" + AdmBuilder.position("X", -1)
                                + AdmBuilder.position("Y", 1)))));
        assertEquals(SourceKind.OBJECT, source.kind());
        assertEquals(0, source.trajectory().at(1).direction.z);
        assertEquals(30, azimuth(source.trajectory(), 1), 1e-6);
    }

    @Test
    void aPrivateBedChannelWithOnlyALabelIsPlacedByIt() throws IOException {
        Piece piece = open(new AdmBuilder()
                .bed("A", AdmBuilder.block("<speakerLabel>urn:itu:bs:2051:0:speaker:M-110</speakerLabel>")));
        assertEquals(-110, azimuth(first(piece).trajectory(), 1), 1e-6);
        assertArrayEquals(
                new float[] {0, 0, 0, 0, 0, 0.25f},
                Signals.last(Fixtures.render(Fixtures.setup(piece, "5.1"), folder)),
                1e-6f);
    }

    @Test
    void sonysRootVendorElementsAndRealIntegers() throws IOException {
        assertPlaced(open(
                one.xml()
                        .replaceAll("</?(ebuCoreMain|coreMetadata)[^>]*>", "")
                        .replace(
                                "</audioBlockFormat>",
                                "<importance>10.000000</importance><cartesian>0.000000</cartesian><vendorThing "
                                        + "a=\"1\"/></audioBlockFormat>"),
                one.chna()));
    }

    @Test
    void aSampleRateAfterDecimalDigitsMakesEveryTimeDecimal() throws IOException {
        Piece piece = open(new AdmBuilder()
                .object("A", AdmBuilder.block("00:00:00.25000S48000", "00:00:00.75000S48000", AdmBuilder.polar(0, 0))));
        assertEquals(
                List.of(0.0, 1.0, 0.0),
                Stream.of(0.2, 0.3, 1.1)
                        .map(time -> first(piece).trajectory().at(time).gain)
                        .toList());
        Fixtures.assertWarns("adm-time-format", piece.warnings());
    }

    @Test
    void anUnknownVersionOrFormatLabel() throws IOException {
        assertPlaced(open(
                one.xml()
                        .replace("<audioFormatExtended>", "<audioFormatExtended version=\"ITU-R_BS.2076-9\">")
                        .replace("formatDefinition=\"PCM\"", "formatLabel=\"0099\""),
                one.chna()));
    }

    @ParameterizedTest
    @CsvSource({"-20,0.05", "-inf,0"})
    void gainsOfBlockAndObjectMultiplyInEitherUnit(String decibels, double gain) throws IOException {
        assertEquals(
                gain,
                first(open(new AdmBuilder()
                                .track(
                                        "Objects",
                                        "A",
                                        "",
                                        "<gain gainUnit=\"dB\">" + decibels + "</gain>",
                                        AdmBuilder.block(AdmBuilder.polar(0, 0) + "<gain>0.5</gain>"))))
                        .trajectory()
                        .at(1)
                        .gain,
                1e-9);
    }

    @Test
    void aGreatDistanceAndABlockOfNoLength() throws IOException {
        Trajectory path = path(
                at(0, 0, 10, AdmBuilder.position("distance", 30)) + at(0, 2, 50, AdmBuilder.position("distance", 10)));
        assertEquals(20, path.at(1).distance, 1e-9);
        assertEquals(30, azimuth(path, 1), 1e-6);
    }

    @Test
    void objectsThatShareATrackAllPlay() throws IOException {
        Piece piece = open(two.xml(), two.chna()[0], "1 ATU_00000002 AT_00031002_01 AP_00031002");
        assertEquals(
                List.of(1, 1),
                piece.scene().sources().stream().map(Source::track).toList());
        assertEquals(
                2, piece.scene().sources().stream().map(Source::id).distinct().count());
    }

    @Test
    void theUidsChainWinsOverThePackAndTheXmlOverChna() throws IOException {
        Piece piece = open(
                two.xml().replaceFirst("<audioPackFormatIDRef>AP_00031001", "<audioPackFormatIDRef>AP_00031002"),
                "1 ATU_00000001 AT_00031002_01 AP_00031002",
                two.chna()[1]);
        assertPlaced(piece);
        Fixtures.assertWarns("adm-pack-mismatch", piece.warnings());
        Fixtures.assertWarns("adm-chna-disagrees", piece.warnings());
    }

    @Test
    void aTrackBeyondTheFileOrAnUndefinedFormatCostsOneSource() throws IOException {
        Piece beyond = open(two.xml(), two.chna()[0], "9 ATU_00000002 AT_00031002_01 AP_00031002");
        assertEquals(List.of("A"), names(beyond));
        Fixtures.assertWarns("adm-no-track", beyond.warnings());
        Piece undefined = open(
                two.xml().replace("audioChannelFormatID=\"AC_00031002", "audioChannelFormatID=\"AC_00031009"),
                two.chna());
        assertPlaced(undefined);
        Fixtures.assertWarns("adm-undefined", undefined.warnings());
    }

    @Test
    void withoutChnaTheUidIsTheTrack() throws IOException {
        Piece piece = open(two.xml());
        assertEquals(
                List.of(1, 2),
                piece.scene().sources().stream().map(Source::track).toList());
        Fixtures.assertWarns("adm-no-chna", piece.warnings());
    }

    @Test
    void chnaAloneUsesTheCommonDefinitions() throws IOException {
        Piece piece =
                open("", "1 ATU_00000001 AT_00010002_01 AP_00010003", "2 ATU_00000002 AT_00010004_01 AP_00010003");
        assertEquals(-30, azimuth(first(piece).trajectory(), 1), 1e-6);
        assertEquals(SourceKind.LFE, piece.scene().sources().get(1).kind());
    }

    @Test
    void paddingAndAByteOrderMarkAreStripped() throws IOException {
        assertPlaced(open("\uFEFF" + one.xml() + "\0".repeat(9), one.chna()));
    }

    @Test
    void brokenXmlIsAnErrorThatOffersThePlainTracks() throws IOException {
        Path file = Fixtures.adm(folder.resolve("broken.wav"), one.xml().substring(0, 400), one.chna());
        Fixtures.assertSays(
                "broken.wav",
                assertThrows(BrokenMetadataException.class, () -> Fixtures.piece(file))
                        .getMessage());
        assertEquals(
                2,
                Loader.piece(PieceRequest.of(file).asPlain()).scene().sources().size());
    }

    private static void assertPlaced(Piece piece) {
        assertEquals(25, azimuth(first(piece).trajectory(), 1), 1e-6);
        assertEquals(1, first(piece).trajectory().at(1).gain);
    }
}
