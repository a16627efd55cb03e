package cupola.format.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.CafBuilder;
import cupola.fixture.Call;
import cupola.fixture.Deliveries;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.workspace.piece.ChannelSketch;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The channels of plain audio play where the header, the names or the user say, and every guess is a warning. */
class ChannelPlacesTest {
    private static final String AMBIX = "0SN3D 1SN3D 2SN3D 3SN3D";
    private static final String FUMA = "0FuMa 3FuMa 1FuMa 2FuMa";
    private static final String RING = "45 -45 -135 135";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        F_C,F_L,F_LFE,F_Ls,F_R,F_Rs                           | 0 30 lfe 110 -30 -110
        F.l,F.ls,F.lss,F.r,F.rs,F.rss                         | 30 135 90 -30 -135 -90
        F L,F Lrs,F Ls,F Lts,F R,F Rrs,F Rs,F Rts             | 30 135 90 90/30 -30 -135 -90 -90/30
        F 24b-Ctr,F 24b-L,F 24b-R,F 24b-SL,F 24b-SR,F 24b-T   | 0 30 -30 110 -110 0/90
        01 F_L_48k,02 F_R_48k,03 F_C_48k                      | 30 -30 0
        F (Left),F (Left Surround),F (Right),F (Right Surround) | 110 30 -110 -30
        Reel B_C,Reel B_L,Reel B_R                            | 0 30 -30
        F_M+030,F_M-030,F_U+090                               | 30 -30 90/30
        DX_C,DX_L,DX_R,MX_L,MX_R,voice                        | 0 30 -30 30 -30 0
        F_C,F_L,F_Lt,F_R,F_Rt                                 | 0 30 30 -30 -30
        Mix droite,Mix gauche                                 | -30 30
        rain_W,rain_X,rain_Y,rain_Z                           | 0FuMa 3FuMa 1FuMa 2FuMa
        rain_ACN0,rain_ACN1,rain_ACN2,rain_ACN3               | 0SN3D 1SN3D 2SN3D 3SN3D
        """)
    void stemsArePlacedByNameAndKeepTheirOrder(String names, String places) throws IOException {
        Piece piece = Fixtures.piece(Deliveries.stems(folder, names.split(",")));
        assertEquals(places, Deliveries.places(piece));
        assertEquals("2.1", piece.scene().sources().get(1).id());
        Fixtures.assertWarns("stems-by-name", piece.warnings());
    }

    @ParameterizedTest
    @ValueSource(strings = {"a_L,b_R", "F_C,F_L,F_Ls", "F_L,F_Left,F_R", "T A,T B,T C,T L,T R"})
    void namesThatMakeNoSetAreSpacedWithAWarning(String names) throws IOException {
        assertEquals(
                List.of("positions-assumed"),
                Fixtures.codes(Fixtures.piece(Deliveries.stems(folder, names.split(",")))
                        .warnings()));
    }

    @ParameterizedTest
    @CsvSource({
        "Sfumato.wav,4,0," + RING + ",positions-assumed",
        "Cambixa.wav,4,0," + RING + ",positions-assumed",
        "RainAmbiXTake2.wav,4,0x33," + AMBIX + ",channels-guessed",
        "rain_FuMa_to_AmbiX.wav,4,0," + AMBIX + ",channels-guessed",
        "rain ambix from fuma.wav,4,0," + AMBIX + ",channels-guessed",
        "rain B-format.wav,4,0," + FUMA + ",channels-guessed",
        "rain.amb,4,0," + FUMA + ",channels-guessed",
        "rain_ACN_N3D.wav,4,0,0N3D 1N3D 2N3D 3N3D,channels-guessed",
        "rain_ambix.wav,5,0x37,30 -30 0 110 -110,channels-guessed",
        "rain_ambix.wav,6,0x3F," + AMBIX + " 30 -30,head-locked-pair",
        "rain_ambix_5.1.wav,6,0x3F,30 -30 0 lfe 110 -110,''",
        "short.wav,4,0x7,30 -30 0 0,positions-assumed"
    })
    void aNameIsAGuessOfWholeWords(String name, int channels, int mask, String places, String code) throws IOException {
        Piece piece = Fixtures.piece(Deliveries.masked(channels, mask).write(folder.resolve(name)));
        assertEquals(places, Deliveries.places(piece));
        assertEquals(code, Fixtures.codes(piece.warnings()).stream().reduce("", (_, last) -> last));
    }

    @ParameterizedTest
    @CsvSource({
        "FUNCTION,L-5.1 R-5.1 Ls-5.1 Rs-5.1 Tsl-GENERIC Tsr-GENERIC,30 -30 110 -110 90/30 -90/30",
        "FUNCTION,ACN0-FOA ACN1-FOA ACN2-FOA ACN3-FOA," + AMBIX,
        "FUNCTION,W-SOUNDFIELD X-SOUNDFIELD Y-SOUNDFIELD Z-SOUNDFIELD," + FUMA,
        "NAME,W Y Z X," + AMBIX,
        "NAME,L C R Ls Rs LFE,30 0 -30 110 -110 lfe",
        "NAME,L R Boom Lav,30 -30 110 -110"
    })
    void theTrackListOutranksTheMask(String element, String values, String places) throws IOException {
        String[] tracks = values.split(" ");
        Path file = Deliveries.masked(tracks.length, 0x33)
                .chunk("iXML", Deliveries.trackList(element, tracks))
                .write(folder.resolve("a.wav"));
        assertEquals(places, Deliveries.places(Fixtures.piece(file)));
    }

    @ParameterizedTest
    @CsvSource({
        "zNOTE=;zRec Mode=AmbiX," + AMBIX,
        "sTRK3=W;sTRK4=X;sTRK5=Y;sTRK6=Z," + FUMA,
        "sTRK1=C;sTRK2=L;sTRK3=R;sTRK4=Cs,0 30 -30 180",
        "sFILENAME=fuma.wav," + RING
    })
    void aRecordersDescriptionIsRead(String lines, String places) throws IOException {
        Path file = Deliveries.masked(4, 0)
                .chunk("bext", Deliveries.bext(lines.replace(";", "\r\n"), 0))
                .write(folder.resolve("a.wav"));
        assertEquals(places, Deliveries.places(Fixtures.piece(file)));
    }

    @ParameterizedTest
    @CsvSource({
        "123,6,30 0 -30 110 -110 lfe",
        "128,8,30 -30 0 lfe 90 -90 135 -135",
        "192,12,30 -30 0 lfe 90 -90 135 -135 45/30 -45/30 135/30 -135/30",
        "108,4,45 -45 135 -135",
        "107,4," + FUMA,
        "190,4," + AMBIX,
        "191,4,0N3D 1N3D 2N3D 3N3D",
        "147,4," + RING,
        "121,4," + RING
    })
    void applesLayoutIsReadFromCafAndAiff(int kind, int channels, String places) throws IOException {
        byte[] layout = CafBuilder.layout(kind, channels);
        Path caf = new CafBuilder(new float[channels][9])
                .chunk("chan", layout)
                .data()
                .write(folder.resolve("a.caf"));
        Path aiff = Files.write(folder.resolve("a.aif"), Deliveries.aiff(channels, 9, 9, layout));
        assertEquals(places, Deliveries.places(Fixtures.piece(caf)));
        assertEquals(places, Deliveries.places(Fixtures.piece(aiff)));
    }

    @Test
    void applesDescriptionsGiveLabelsOrCoordinates() throws IOException {
        ByteBuffer layout = ByteBuffer.allocate(72).putInt(8, 3).putInt(12, 49).putInt(32, 4);
        layout.putInt(52, 100).putInt(56, 2).putFloat(60, 70).putFloat(64, 20).putFloat(68, 1);
        Path file = Files.write(folder.resolve("a.aif"), Deliveries.aiff(3, 9, 9, layout.array()));
        assertEquals("90/30 lfe -70/20", Deliveries.places(Fixtures.piece(file)));
    }

    @Test
    void aBareCafFileOfASquareCountIsGuessedToBeAmbix() throws IOException {
        Piece piece = Fixtures.piece(new CafBuilder(new float[4][9]).data().write(folder.resolve("a.caf")));
        assertEquals(AMBIX, Deliveries.places(piece));
        assertTrue(ChannelSketch.isGuess(piece));
    }

    @Test
    void anAmbixExportIsKnownByItsHeaderWhateverItsName() throws IOException {
        Path copy = folder.resolve("copy fuma.wav");
        Call.cupola("convert", Deliveries.stems(folder.resolve("in"), "a"), copy, "--ambix", 1)
                .succeeded();
        assertEquals(AMBIX, Deliveries.places(Fixtures.piece(copy)));
    }

    @ParameterizedTest
    @CsvSource({
        "pairs,30 -30 90 -90 150 -150",
        "ring-front,0 -60 -120 180 120 60",
        "5.1-film,30 0 -30 110 -110 lfe",
        "ambix," + AMBIX + " 30 -30"
    })
    void theUsersAnswerHoldsForAFolderAndIsNoGuess(String id, String places) throws IOException {
        Piece guessed = Fixtures.piece(Deliveries.stems(folder, "1", "2", "3", "4", "5", "6"));
        Piece answered =
                Piece.load(guessed.request().choosing(guessed.scene().choices().getFirst(), id));
        assertEquals(places, Deliveries.places(answered));
        assertEquals(List.of(), answered.warnings());
    }

    @Test
    void aFaderStaysOnItsTrackInEveryReadingEvenIfThatIsSilent() throws IOException {
        Piece piece = Fixtures.piece(Deliveries.masked(6, 0).write(folder.resolve("tape 1.wav")));
        Setup setup = Fixtures.setup(piece, "quad");
        setup = setup.with(setup.mix().withStrip(1, strip -> strip.withGainDb(-20)));
        for (String id : List.of("5.1", "5.1-film", "ambix", "fuma", "pairs", "tracks")) {
            setup = setup.with(
                    Piece.load(piece.request().choosing(piece.scene().choices().getFirst(), id)));
            assertEquals(-20, setup.mix().strip(1).gainDb(), id);
        }
    }

    @Test
    void aStemKeepsItsFaderWhenItGainsASpeakerAndNewAudio() throws IOException {
        Setup setup = Fixtures.setup(Fixtures.piece(Deliveries.stems(folder, "F_L", "F_Ls")), "quad");
        setup = setup.with(setup.mix().withStrip(1, strip -> strip.withGainDb(-20)));
        Deliveries.stems(folder, "F_C", "F_R", "F_L", "F_Ls");
        WaveBuilder.floats(folder.resolve("F_C.wav"), Signals.noise(480, 1));
        WaveBuilder.floats(folder.resolve("F_R.wav"), Signals.noise(480, 2));
        assertEquals(-20, setup.with(Fixtures.piece(folder)).mix().strip(2).gainDb());
    }

    @ParameterizedTest
    @ValueSource(ints = {3600, 86_399})
    void stemsStartAtTheirStampsOnlyWhenAsked(int first) throws IOException {
        for (int i = 0; i < 2; i++) {
            new WaveBuilder()
                    .chunk("bext", Deliveries.bext("", (first + 2L * i) % 86_400 * Signals.RATE))
                    .audio(Signals.RATE, 32, true, Signals.steady(4800, 0.5))
                    .write(folder.resolve(i + ".wav"));
        }
        Fixtures.assertWarns("stamps-differ", Fixtures.piece(folder).warnings());
        Piece placed = Piece.load(PieceRequest.of(folder).byTimeStamps(true));
        float[] right = Fixtures.render(Fixtures.setup(placed, "stereo"), folder)[1];
        assertEquals(100_800, right.length);
        assertEquals(0, right[95_999]);
        assertTrue(right[96_000] > 0.3);
    }
}
