package cupola.format.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.device.DeviceRequest;
import cupola.fixture.AdmBuilder;
import cupola.fixture.AdmFixture;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.mix.Decibels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.scene.Source;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AudioFileTest {
    private static final float[] SAMPLES = {0, 0.5f, -0.25f, -1, 0.125f};

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"RIFF,8,false", "RIFF,16,false", "RF64,24,false", "BW64,32,false", "RIFF,32,true", "BW64,64,true"})
    void everyContainerAndSampleFormatIsRead(String magic, int bits, boolean floating) throws IOException {
        WaveBuilder wave = magic.equals("RIFF") ? new WaveBuilder() : new WaveBuilder().wide(magic, 5L * bits / 8);
        assertArrayEquals(
                SAMPLES, read(wave.audio(48_000, bits, floating, SAMPLES).bytes()));
    }

    @ParameterizedTest
    @ValueSource(ints = {18, 40, 50})
    void aLongFormatChunkWithThePlainTagIsPlain(int size) throws IOException {
        byte[] format = Arrays.copyOfRange(
                new WaveBuilder().format(48_000, 16, false, 1).chunks(), 8, 8 + size);
        assertArrayEquals(
                SAMPLES,
                read(new WaveBuilder()
                        .chunk("fmt ", format)
                        .chunk("data", WaveBuilder.samples(16, false, SAMPLES))
                        .bytes()));
    }

    @Test
    void aMissingOrDirtyPadByteIsPassed() throws IOException {
        for (byte[] pad : new byte[][] {{}, {7}}) {
            assertArrayEquals(
                    SAMPLES,
                    read(new WaveBuilder()
                            .header("data", 15)
                            .raw(WaveBuilder.samples(24, false, SAMPLES))
                            .raw(pad)
                            .format(48_000, 24, false, 1)
                            .bytes()));
        }
    }

    @Test
    void aWrongRiffSizeIsPassedAndACutFilePlaysItsWholeFrames() throws IOException {
        byte[] bytes = new WaveBuilder().audio(48_000, 16, false, SAMPLES).bytes();
        bytes[4] = 4;
        assertArrayEquals(SAMPLES, read(bytes));
        assertArrayEquals(Arrays.copyOf(SAMPLES, 3), read(Arrays.copyOf(bytes, bytes.length - 3)));
        Fixtures.assertWarns(
                "file-cut-short", Fixtures.piece(folder.resolve("a.WAV")).warnings());
    }

    @Test
    void whatIsBeyondRepairIsRefusedByName() throws IOException {
        byte[] good = new WaveBuilder().audio(48_000, 16, false, SAMPLES).bytes();
        String text = new String(good, StandardCharsets.ISO_8859_1);
        List<byte[]> bad = new ArrayList<>(Stream.of(
                        text.replace("RIFF", "RIFX"),
                        text.replace("WAVE", "AVI "),
                        text.replace("fmt ", "junk"),
                        text.replace("data", "junk"),
                        text.replace("RIFF", "RF64"),
                        "")
                .map(one -> one.getBytes(StandardCharsets.ISO_8859_1))
                .toList());
        bad.add(new WaveBuilder()
                .format(48_000, 16, false, 0)
                .chunk("data", new byte[4])
                .bytes());
        for (byte[] bytes : bad) {
            Path file = Files.write(folder.resolve("bad.wav"), bytes);
            Fixtures.assertSays(
                    "bad.wav: ",
                    assertThrows(BadInputException.class, () -> Fixtures.piece(file))
                            .getMessage());
        }
    }

    @ParameterizedTest
    @CsvSource({"RIFF,3500000000", "BW64,6000000000"})
    void aHugeMasterIsReadAtItsFarEnd(String magic, long bytes) throws IOException {
        AdmBuilder adm = new AdmBuilder().object("Far", AdmBuilder.block(AdmBuilder.polar(25, 0)));
        byte[] head = (magic.equals("RIFF") ? new WaveBuilder() : new WaveBuilder().wide(magic, bytes))
                .format(48_000, 32, true, 100)
                .header("data", magic.equals("RIFF") ? (int) bytes : -1)
                .bytes();
        Path file = Files.write(folder.resolve("huge.wav"), head);
        try (FileChannel sparse = FileChannel.open(file, StandardOpenOption.WRITE)) {
            sparse.write(WaveBuilder.buffer(4).putFloat(0, 0.5f), head.length + bytes - 400);
            sparse.write(
                    ByteBuffer.wrap(
                            new WaveBuilder().axml(adm.xml()).chna(adm.chna()).chunks()),
                    head.length + bytes);
        }
        Setup setup = Fixtures.setup(Fixtures.piece(file), "quad");
        assertEquals(bytes / 400, setup.scene().frames());
        float[][] end = Fixtures.render(
                setup.with(setup.transport().within(setup.scene().seconds() - 0.1, Limits.SECONDS)), folder);
        assertEquals(0.25, Signals.power(Signals.last(end)), 1e-5);
    }

    @Test
    void aRenderPastFourGigabytesHasAnRf64Header() throws IOException {
        Path file = folder.resolve("long.wav");
        new WaveWriter(file, new AudioInfo(48_000, 60, 20_000_000), 32).close();
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            assertEquals(0x52463634, sparse.readInt());
            sparse.setLength(sparse.length() + 4L * 60 * 20_000_000);
        }
        Warnings warnings = new Warnings("");
        assertEquals(20_000_000, AudioFiles.info(file, warnings).frames());
        assertEquals(List.of(), warnings.list());
    }

    @ParameterizedTest
    @ValueSource(ints = {16, 24})
    void flacAndAiffFromTheReferenceEncoderGiveTheSameSamplesAfterAnySeek(int bits) throws Exception {
        float[][] audio = {Signals.noise(100_000, 1), Signals.noise(100_000, 2)};
        Path wave = new WaveBuilder().audio(44_100, bits, false, audio).write(folder.resolve("a.wav"));
        Path flac = folder.resolve("a.flac");
        Path aiff = folder.resolve("a.aiff");
        Call.run(Call.tool("flac", "-s", "--no-seektable", "-o", flac, wave)).succeeded();
        Call.run(Call.tool("flac", "-s", "-d", "-o", aiff, flac)).succeeded();
        for (Path file : List.of(flac, aiff)) {
            try (AudioReader reader = AudioFiles.open(file, new Warnings(""))) {
                for (int first : new int[] {70_001, 0, 99_000, 4095, 30_000}) {
                    float[][] part = new float[2][1000];
                    assertEquals(1000, reader.read(first, 1000, part, 0));
                    assertArrayEquals(Arrays.copyOfRange(audio[1], first, first + 1000), part[1]);
                }
            }
        }
    }

    @Test
    void aChannelMaskMakesABedAndNoMaskMakesSpacedObjects() throws IOException {
        Path masked = new WaveBuilder()
                .extensible(16, 8, 0x63F, false)
                .chunk("data", new byte[160])
                .write(folder.resolve("7.1.wav"));
        assertEquals(
                List.of("M+030", "M-030", "M+000", "LFE", "M+135", "M-135", "M+090", "M-090"),
                Fixtures.piece(masked).scene().sources().stream()
                        .map(Source::label)
                        .toList());
        assertEquals(
                List.of(45L, -45L, -135L, 135L),
                Fixtures.piece(WaveBuilder.floats(folder.resolve("4.wav"), new float[4][9])).scene().sources().stream()
                        .map(source -> Math.round(AdmFixture.azimuth(source.trajectory(), 0)))
                        .toList());
    }

    @ParameterizedTest
    @CsvSource({"44100,1000", "44100,18000", "96000,18000", "22050,5000", "96000,30000"})
    void resamplingIsCleanAndInSyncFromAnyStart(int rate, int hertz) throws IOException {
        Path file = new WaveBuilder()
                .audio(rate, 32, true, Signals.of(3 * rate, i -> 0.5 * Math.sin(2 * Math.PI * hertz * i / rate)))
                .write(folder.resolve("tone.wav"));
        Setup setup = Fixtures.setup(Fixtures.piece(file), "stereo");
        float[] out = Fixtures.render(
                setup.with(new DeviceRequest(null, "", 48_000, 512, true))
                        .with(setup.transport().within(1.7, 2.2)),
                folder)[0];
        float[] wanted = Signals.sine(3 * 48_000, hertz, hertz < 24_000 ? 0.5 / Math.sqrt(2) : 0);
        assertTrue(Decibels.of(Signals.peak(Signals.of(out.length, i -> out[i] - wanted[i + 81_600])) / 0.35) < -90);
    }

    private float[] read(byte[] bytes) throws IOException {
        return Signals.read(Files.write(folder.resolve("a.WAV"), bytes))[0];
    }
}
