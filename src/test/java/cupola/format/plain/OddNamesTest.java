package cupola.format.plain;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** No audio file in a folder is passed over in silence. Only Linux allows all of these names. */
@EnabledOnOs(OS.LINUX)
class OddNamesTest {
    private static final float[] SOUND = Signals.steady(4800, 0.1);

    @TempDir
    Path folder;

    @Test
    void aNameWithALineBreakMeansWhatItWouldWithout() throws IOException {
        WaveBuilder.floats(folder.resolve("a\nb.wav"), SOUND);
        WaveBuilder.floats(folder.resolve("b\r LFE.wav"), SOUND);
        WaveBuilder.floats(folder.resolve("c\nambix.wav"), SOUND, SOUND, SOUND, SOUND);
        assertEquals(
                List.of(SourceKind.OBJECT, SourceKind.LFE, SourceKind.HOA),
                Fixtures.piece(folder).scene().sources().stream()
                        .map(Source::kind)
                        .distinct()
                        .toList());
    }

    @Test
    void aLusidSceneWithALineBreakInItsNameIsFound() throws IOException {
        Path pack = Fixtures.lusidPackage(folder, 0.1);
        Files.move(pack.resolve("scene.lusid.json"), pack.resolve("a\nb.lusid.json"));
        assertTrue(Fixtures.piece(pack).relinkable());
    }

    @Test
    void aNameThatTheLocaleCannotDecodeIsPlayedAndExported() throws Exception {
        Path stems = Files.createDirectory(folder.resolve("stems"));
        WaveBuilder.floats(stems.resolve("a.wav"), SOUND);
        Call.run(Call.tool("sh", "-c", "cp a.wav \"$(printf 'b\\351\\377.wav')\"")
                        .directory(stems.toFile()))
                .succeeded();
        Call.cupola("convert", stems, folder.resolve("out.wav")).succeeded();
        assertEquals(0.1f, Signals.read(folder.resolve("out.wav"))[1][2400]);
    }

    @Test
    void whateverLooksLikeAudioButIsLeftOutIsWarnedOf() throws IOException {
        Path good = WaveBuilder.floats(folder.resolve("a.wav"), SOUND);
        Files.createSymbolicLink(folder.resolve("b.wav"), folder.resolve("unplugged/b.wav"));
        Files.createDirectory(folder.resolve("c.wav"));
        for (String name : List.of("d.wav\n", "e.sd2", ".f.wav", "._a.wav", "notes.txt", "a.wav.asd")) {
            Files.copy(good, folder.resolve(name));
        }
        Warnings warnings = new Warnings("");
        assertEquals(List.of(good), AudioFolder.filesIn(folder, warnings));
        assertEquals(
                List.of(".f.wav", "b.wav", "c.wav", "d.wav\n", "e.sd2"),
                warnings.list().stream()
                        .map(Warning::message)
                        .map(message -> message.substring(folder.toString().length() + 1, message.indexOf(": ")))
                        .toList());
        Fixtures.assertSays("the link leads to no file", warnings.list().get(1).message());
    }
}
