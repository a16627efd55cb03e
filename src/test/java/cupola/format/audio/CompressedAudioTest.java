package cupola.format.audio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Compressed files are decoded once, by the installed ffmpeg. */
class CompressedAudioTest {
    @TempDir
    Path folder;

    private Path cache;

    @BeforeEach
    void useOwnCache() {
        cache = folder.resolve("cache");
        System.setProperty("cupola.cache", cache.toString());
    }

    @AfterEach
    void forgetCache() {
        System.clearProperty("cupola.cache");
    }

    @ParameterizedTest
    @CsvSource({"mp3,libmp3lame", "adts,aac", "ipod,aac", "ipod,alac", "caf,alac", "ogg,libvorbis", "opus,libopus"})
    void eachCodingIsRecognisedByItsContent(String format, String codec) throws Exception {
        Path file = encoded("-i $(a) concat:b|c 'd'.wav", format, codec, 0.5);
        float[][] audio = Signals.read(file);
        assertEquals(0.5 / Math.sqrt(2), Signals.rms(audio[0], 4800, 14_400), 0.02);
        assertEquals(0.25 / Math.sqrt(2), Signals.rms(audio[1], 4800, 14_400), 0.02);
        assertEquals(List.of(), Fixtures.piece(file).warnings());
    }

    @Test
    void aFileIsDecodedOnceWithProgressAndAgainWhenItChanges() throws Exception {
        Path file = encoded("a.mp3", "mp3", "libmp3lame", 0.5);
        List<Double> progress = new ArrayList<>();
        ScopedValue.where(DecodeProgress.LISTENER, (_, done) -> progress.add(done))
                .call(() -> List.of(Fixtures.piece(file), Fixtures.piece(file)));
        assertEquals(List.of(0.0, 1.0), List.of(progress.getFirst(), progress.getLast()));
        assertEquals(1, cache.toFile().list().length);
        encoded("a.mp3", "mp3", "libmp3lame", 0.1);
        assertEquals(0.1, Signals.peak(Signals.read(file)[0]), 0.02);
    }

    @Test
    void aCancelledOrFailedDecodingLeavesNothing() throws Exception {
        Path file = encoded("a.m4a", "ipod", "aac", 0.5);
        DecodeProgress cancelling = (_, done) -> {
            if (done > 0) {
                throw new CancellationException();
            }
        };
        assertThrows(CancellationException.class, () -> ScopedValue.where(DecodeProgress.LISTENER, cancelling)
                .call(() -> Fixtures.piece(file)));
        Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 500));
        Fixtures.assertSays(
                "a.m4a: it looks like MP4, but ffmpeg could not decode it",
                Call.cupola("inspect", file).err());
        assertEquals(0, cache.toFile().list().length);
    }

    @Test
    void aPlaylistInDisguiseIsNotFollowed() throws Exception {
        encoded("other.mp3", "mp3", "libmp3lame", 0.5);
        Path list = Files.writeString(
                folder.resolve("list.mp3"), "ID3\3\0\0\0\0\0\0ffconcat version 1.0\nfile other.mp3\n");
        assertEquals(1, Call.cupola("inspect", list).status());
    }

    @Test
    void damageIsReportedEachTimeTheCopyIsUsed() throws Exception {
        Path file = encoded("a.mp3", "mp3", "libmp3lame", 0.5);
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, 2000, 3000, (byte) 0x55);
        Files.write(file, bytes);
        Fixtures.piece(file);
        Fixtures.assertWarns("decode-damaged", Fixtures.piece(file).warnings());
    }

    @Test
    void copiesThatWereNotUsedForAMonthAreDeleted() throws Exception {
        Files.createDirectories(cache);
        Path old = Files.createFile(cache.resolve("0".repeat(64) + ".wav"));
        Path foreign = Files.createFile(cache.resolve("mine.wav"));
        for (Path file : List.of(old, foreign)) {
            Files.setLastModifiedTime(file, FileTime.fromMillis(0));
        }
        Fixtures.piece(encoded("a.ogg", "ogg", "libvorbis", 0.5));
        assertEquals(List.of(false, true), List.of(Files.exists(old), Files.exists(foreign)));
    }

    @Test
    @Tag("processes")
    @EnabledOnOs(OS.LINUX)
    void withoutFfmpegTheRefusalSaysHowToGetIt() throws Exception {
        ProcessBuilder cupola = Call.forked(
                List.of("-Dcupola.cache=" + cache), "inspect", Files.writeString(folder.resolve("a.ogg"), "OggS"));
        cupola.environment().put("PATH", folder.toString());
        Fixtures.assertSays("apt install ffmpeg", Call.run(cupola).err());
    }

    private Path encoded(String name, String format, String codec, double level) throws Exception {
        Path wave = new WaveBuilder()
                .audio(48_000, 16, false, Signals.sine(19_200, 440, level), Signals.sine(19_200, 660, level / 2))
                .write(folder.resolve("in.wav"));
        Path file = folder.resolve(name);
        Call.run(Call.tool("ffmpeg", "-v", "error", "-y", "-i", wave, "-c:a", codec, "-f", format, "file:" + file))
                .succeeded();
        return file;
    }
}
