package cupola.format.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.AdmBuilder;
import cupola.fixture.CafBuilder;
import cupola.fixture.Call;
import cupola.fixture.Deliveries;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.Warnings;
import cupola.workspace.piece.Piece;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** CAF and Wave64, and the WAV and AIFF files that real writers get wrong. */
class ContainerTest {
    private static final float[] NOISE = Signals.noise(2000, 1);
    private static final byte[] DATA = WaveBuilder.samples(32, true, NOISE);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"caf,pcm_s16be", "caf,pcm_s24le", "caf,pcm_f64be", "w64,pcm_s24le", "w64,pcm_f32le"})
    void ffmpegsFilesGiveTheSameSamples(String format, String codec) throws Exception {
        Path wave = new WaveBuilder()
                .audio(48_000, 16, false, NOISE, Signals.noise(2000, 2))
                .write(folder.resolve("a.wav"));
        Path copy = folder.resolve("no extension");
        Call.run(Call.tool("ffmpeg", "-v", "error", "-i", wave, "-c:a", codec, "-f", format, copy))
                .succeeded();
        assertArrayEquals(Signals.read(wave), Signals.read(copy));
        assertEquals(List.of(), Fixtures.piece(copy).warnings());
    }

    @ParameterizedTest
    @CsvSource({"-1,''", "4,wav-unfinished", "0,wav-unfinished", "99999,file-cut-short"})
    void aCafFileWithoutItsTrueSizePlaysWhatIsThere(long size, String code) throws IOException {
        Path file = new CafBuilder(NOISE).chunk("free", new byte[3]).data(size).write(folder.resolve("a.caf"));
        assertArrayEquals(NOISE, Signals.read(file)[0]);
        assertEquals(code, codes(file));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anAmbixMatrixIsAppliedAndTheExtraChannelIsNotPlayed(boolean bigEndian) throws IOException {
        float[][] matrix = {{2, 0, 0}, {0, 0, 1}, {0, 0, 0}, {0, 1, 0.5f}};
        Path file = new CafBuilder(steady(0.125), steady(0.25), steady(0.5), steady(0.75))
                .chunk("uuid", new byte[40])
                .data()
                .matrix(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN, matrix)
                .write(folder.resolve("a.caf"));
        assertArrayEquals(new float[] {0.25f, 0.5f, 0, 0.5f, 0.75f}, Signals.last(Signals.read(file)));
        Piece piece = Fixtures.piece(file);
        assertEquals("0SN3D 1SN3D 2SN3D 3SN3D", Deliveries.places(piece));
        assertEquals("track-unused", codes(file));
        assertEquals(
                "0SN3D 1SN3D 2SN3D 3SN3D 0",
                Deliveries.places(Piece.load(
                        piece.request().choosing(piece.scene().choices().getFirst(), "ambix"))));
    }

    @Test
    void aMatrixThatMakesNoFieldLeavesPlainAudio() throws IOException {
        Path file = new CafBuilder(new float[4][9])
                .matrix(ByteOrder.LITTLE_ENDIAN, new float[3][4])
                .data()
                .write(folder.resolve("a.caf"));
        assertEquals("channel-marks-unused positions-assumed", codes(file));
    }

    @Test
    void severalDataChunksAreJoinedEvenWithinAFrame() throws IOException {
        Path file = header().chunk("data", Arrays.copyOf(DATA, 1002))
                .chunk("JUNK", new byte[6])
                .chunk("data", Arrays.copyOfRange(DATA, 1002, DATA.length))
                .write(folder.resolve("a.wav"));
        assertArrayEquals(NOISE, Signals.read(file)[0]);
        assertEquals("wav-several-data", codes(file));
    }

    @ParameterizedTest
    @CsvSource({"1,0", "3,0", "8,0", "100000,0", "6,-1", "700,-1"})
    void aGapBetweenChunksLosesNeitherAudioNorMetadata(int length, byte filling) throws IOException {
        byte[] gap = new byte[length];
        Arrays.fill(gap, filling);
        AdmBuilder adm = new AdmBuilder().object("A", AdmBuilder.block(AdmBuilder.polar(70, 0)));
        Path file = new WaveBuilder()
                .raw(gap)
                .format(48_000, 32, true, 1)
                .chunk("data", DATA)
                .raw(gap)
                .chna(adm.chna())
                .axml(adm.xml())
                .write(folder.resolve("a.wav"));
        assertArrayEquals(NOISE, Signals.read(file)[0]);
        assertEquals("70", Deliveries.places(Fixtures.piece(file)));
        Fixtures.assertSays("chunk-gap", codes(file));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 4000})
    void aRecorderThatDiedLeavesAllItsAudio(int stated) throws IOException {
        byte[] bytes = header().header("data", stated).raw(DATA).bytes();
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(4, 36 + stated);
        Path wave = Files.write(folder.resolve("a.wav"), bytes);
        assertArrayEquals(NOISE, Signals.read(wave)[0]);
        Path aiff = Files.write(folder.resolve("a.aif"), Deliveries.aiff(2, 4800, stated, new byte[0]));
        assertArrayEquals(Signals.steady(4800, -0.5), Signals.read(aiff)[1]);
        assertEquals(List.of("wav-unfinished", "wav-unfinished"), List.of(codes(wave), codes(aiff)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"ID3\3\0\u00ff", "TAG\u00ff", "Sent from a phone. ", "_PMX\u00ff", "\0"})
    void whatIsAppendedToAFinishedFileIsNotPlayed(String text) throws IOException {
        Path file = header().chunk("data", DATA).write(folder.resolve("a.wav"));
        Files.writeString(file, text.repeat(300), StandardCharsets.ISO_8859_1, StandardOpenOption.APPEND);
        assertArrayEquals(NOISE, Signals.read(file)[0]);
    }

    @ParameterizedTest
    @CsvSource({"-1,false", "-1,true", "705032704,false", "705032704,true", "2147483647,false", "0,true"})
    void aPlainWavePastFourGigabytesHasAllItsFrames(int stated, boolean chunkAfter) throws IOException {
        long size = 5_000_000_000L;
        byte[] head = new WaveBuilder()
                .format(48_000, 32, true, 2)
                .header("data", stated)
                .bytes();
        Path file = Files.write(folder.resolve("huge.wav"), head);
        try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.WRITE)) {
            sparse.write(WaveBuilder.buffer(4).putFloat(0, 0.5f), head.length + size - 4);
            byte[] after = new WaveBuilder().chunk("LIST", new byte[40]).chunks();
            sparse.write(ByteBuffer.wrap(after, 0, chunkAfter ? after.length : 0), head.length + size);
        }
        Warnings warnings = new Warnings("");
        try (AudioReader reader = AudioFiles.open(file, warnings)) {
            float[][] last = new float[2][2];
            assertEquals(1, reader.read(size / 8 - 1, 2, last, 0));
            assertEquals(0.5f, last[1][0]);
        }
        assertEquals(List.of("wav-size-wrapped"), Fixtures.codes(warnings.list()));
    }

    private static float[] steady(double level) {
        return Signals.steady(2500, level);
    }

    private static WaveBuilder header() {
        return new WaveBuilder().format(48_000, 32, true, 1);
    }

    private static String codes(Path file) throws IOException {
        return String.join(" ", Fixtures.codes(Fixtures.piece(file).warnings()));
    }
}
