package cupola.workspace.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the JSON that Cupola writes to what its first release wrote. The files beside this test came from that release,
 * use every key that it had, and must never be edited. A later release may add keys.
 */
class ReleasedJsonTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @BeforeEach
    void makeMedia() throws IOException {
        Fixtures.lusidPackage(folder.resolve("piece"), 0.5);
        Files.writeString(folder.resolve("remap.csv"), "layout,device\n0,3\n1,0\n");
        for (String name : List.of("project.cupola", "layout.json", "settings.json")) {
            Files.writeString(folder.resolve(name), released(name));
        }
    }

    @Test
    void aProjectIsSavedAgainWithAllThatItHeld() throws IOException {
        ProjectFile opened = new ProjectFile(folder.resolve("project.cupola"));
        Setup setup = opened.opening(opened.piece()).apply(Fixtures.setup(Piece.NONE, "quad"));
        ProjectFile.write(setup, folder.resolve("again.cupola"));
        assertHoldsAllOf("project.cupola", Files.readString(folder.resolve("again.cupola")));
    }

    @Test
    void theSettingsAreSavedAgainWithAllThatTheyHeld() throws IOException {
        Settings settings = new Settings(folder);
        Files.delete(folder.resolve("settings.json"));
        settings.rememberArrangement(Map.of());
        assertHoldsAllOf("settings.json", Files.readString(folder.resolve("settings.json")));
    }

    @ParameterizedTest
    @CsvSource({"layout.json,again.json,again.json,layout.json", "piece,out,out/scene.lusid.json,export.lusid.json"})
    void convertWritesWhatItDid(String in, String out, String written, String expected) throws IOException {
        Call.cupola("convert", folder.resolve(in), folder.resolve(out)).succeeded();
        assertHoldsAllOf(expected, Files.readString(folder.resolve(written)));
    }

    @ParameterizedTest
    @CsvSource({"project.cupola,inspect-project.json", "layout.json,inspect-layout.json", "remap.csv,inspect-remap.json"
    })
    void inspectPrintsWhatItDid(String file, String expected) throws IOException {
        String printed = Call.cupola("inspect", folder.resolve(file), "--json", "--at=0.1", "--peaks")
                .succeeded()
                .out();
        assertHoldsAllOf(expected, printed.replace(folder.toString(), "FOLDER"));
    }

    @Test
    void aProjectsRoomOpensAlthoughItsMixIsDamaged() throws IOException {
        Path file = folder.resolve("project.cupola");
        Files.writeString(file, released("project.cupola").replace("\"crossFade\": 2.5", "\"crossFade\": \"slow\""));
        assertEquals("Studio", Fixtures.room(file).layout().name());
        Fixtures.assertSays(
                "\"crossFade\" must be a number", Call.cupola("inspect", file).err());
    }

    private static String released(String name) throws IOException {
        try (InputStream in = ReleasedJsonTest.class.getResourceAsStream(name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static void assertHoldsAllOf(String releasedFile, String written) throws IOException {
        assertHoldsAllOf(JSON.readTree(released(releasedFile)), JSON.readTree(written), releasedFile);
    }

    private static void assertHoldsAllOf(JsonNode old, JsonNode now, String where) {
        assertEquals(old.getNodeType(), now.getNodeType(), where);
        if (old.isObject()) {
            old.forEachEntry((key, value) -> assertHoldsAllOf(value, now.path(key), where + "/" + key));
        } else if (old.isArray()) {
            assertEquals(old.size(), now.size(), where);
            for (int i = 0; i < old.size(); i++) {
                assertHoldsAllOf(old.get(i), now.get(i), where + "/" + i);
            }
        } else if (old.isFloatingPointNumber()) {
            assertEquals(old.asDouble(), now.asDouble(), 1e-9, where);
        } else {
            assertEquals(old, now, where);
        }
    }
}
