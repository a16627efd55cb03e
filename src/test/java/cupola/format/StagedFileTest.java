package cupola.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@DisabledOnOs(OS.WINDOWS)
class StagedFileTest {
    @TempDir
    Path folder;

    /** Stages a file and a folder, and then waits to be killed. */
    static final class Writer {
        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            try (StagedFile file = new StagedFile(folder.resolve("file"));
                    StagedFile stems = StagedFile.folder(folder.resolve("stems"))) {
                Files.writeString(file.path(), "half");
                Files.writeString(stems.path().resolve("1.wav"), "half");
                Files.createFile(folder.resolve("ready"));
                System.exit(System.in.read());
            }
        }
    }

    @Test
    void aReadOnlyFileIsRefusedAtTheStartAndAtTheCommit() throws IOException {
        Path file = Files.writeString(folder.resolve("tuned"), "old");
        try (StagedFile staged = new StagedFile(file)) {
            Files.writeString(staged.path(), "new");
            setMode(file, "r--r--r--");
            Fixtures.assertSays(
                    "read-only",
                    assertThrows(BadInputException.class, staged::commit).getMessage());
        }
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        for (Path name : List.of(file, link)) {
            Fixtures.assertSays(
                    "read-only",
                    assertThrows(BadInputException.class, () -> new StagedFile(name))
                            .getMessage());
        }
        assertEquals("old", Files.readString(file));
        assertEquals(Set.of("tuned", "link"), names());
    }

    @ParameterizedTest
    @ValueSource(strings = {"rw-------", "rw-rw-r--", "rwxr-x---"})
    void theNewFileHasTheOldOnesPermissionsFromItsFirstByte(String mode) throws IOException {
        Path file = Files.writeString(folder.resolve("tuned"), "old");
        setMode(file, mode);
        try (StagedFile staged = new StagedFile(file)) {
            assertEquals(mode, modeOf(staged.path()));
            Files.writeString(staged.path(), "new");
            staged.commit();
        }
        assertEquals(mode + " new", modeOf(file) + " " + Files.readString(file));
    }

    @Test
    void whatAKilledWriterLeftIsDeletedButNeverWhileItLives() throws Exception {
        Process writer = Call.forked(Writer.class, List.of(), folder).start();
        try (StagedFile own = new StagedFile(folder.resolve("own"))) {
            Await.until("it has written", () -> Files.exists(folder.resolve("ready")));
            Set<String> living = names();
            assertEquals(4, living.size());
            for (String name : living) {
                age(folder.resolve(name));
            }
            StagedFile.write(folder.resolve("ready"), "");
            assertEquals(living, names());

            writer.destroyForcibly().waitFor();
            StagedFile.write(folder.resolve("ready"), "");
            assertEquals(Set.of("ready", own.path().getFileName().toString()), names());
        } finally {
            writer.destroyForcibly();
        }
    }

    @Test
    void litterOfAnUnknownOwnerIsDeletedOnlyAfterADayUntouched() throws IOException {
        String elsewhere = ".cupola-0123456789abcdef-999999999-1-";
        Path fresh = Files.createFile(folder.resolve(elsewhere + "a.part"));
        Path busy = Files.createDirectory(folder.resolve(".cupola-" + new UUID(0, 1) + ".part"));
        Files.createFile(busy.resolve("1.wav"));
        age(busy);
        age(Files.createFile(folder.resolve(".cupola-notes.part")));
        Path kept = Files.createDirectory(folder.resolve("kept"));
        age(Files.createFile(kept.resolve("1.wav")));
        age(kept);
        Files.createSymbolicLink(folder.resolve(elsewhere + "b.part"), kept);
        Set<String> wanted = names();
        age(Files.createFile(folder.resolve(elsewhere + "c.part")));
        age(Files.createFile(folder.resolve(".cupola-" + new UUID(0, 2) + ".part")));

        StagedFile.write(fresh, "");
        assertEquals(wanted, names());
        assertTrue(Files.exists(kept.resolve("1.wav")));
    }

    private Set<String> names() {
        return Set.of(folder.toFile().list());
    }

    private static void age(Path file) throws IOException {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(Duration.ofHours(25))));
    }

    private static void setMode(Path file, String mode) throws IOException {
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
    }

    private static String modeOf(Path file) throws IOException {
        return PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
    }
}
