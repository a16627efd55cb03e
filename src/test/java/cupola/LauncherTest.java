package cupola;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("processes")
class LauncherTest {
    @TempDir
    Path folder;

    @Test
    void theLauncherBuildsOnlyWhenStaleFromAnyFolderAndBecomesTheJvm() throws Exception {
        Path pack = Fixtures.lusidPackage(folder.resolve("it's a $piece"), 0.3);
        Path clone = Files.createDirectories(folder.resolve("a clone"));
        Call.run(Call.tool(
                        "cp",
                        "-R",
                        ".mvn",
                        "bin",
                        "config",
                        "css",
                        "docs",
                        "README.md",
                        "layouts",
                        "packaging",
                        "pom.xml",
                        "sample-scenes",
                        "src",
                        clone))
                .succeeded();
        Call.tool("mvn");
        ProcessBuilder launcher = new ProcessBuilder(clone.resolve("bin/cupola").toString(), "inspect", "it's a $piece")
                .directory(folder.toFile());
        launcher.environment().remove("JAVA_HOME");
        Fixtures.assertSays("Building", Call.run(launcher).succeeded().err());
        Call again = Call.run(launcher).succeeded();
        assertEquals("", again.err());
        Fixtures.assertSays("3 sources", again.out());
        assertEveryLibraryHasItsNotice(clone.resolve("target/app"));

        assertItRendersUnderAFileSizeLimit(clone, pack);

        Path log = folder.resolve("log");
        launcher.directory(clone.toFile()).environment().put("CUPOLA_OPTS", "@config/test.options");
        Process player = launcher.command(
                        launcher.command().getFirst(),
                        "play",
                        pack.toString(),
                        "--loop",
                        "--backend=silent",
                        "--osc-port=0",
                        "--adm-osc-port=0",
                        "--spatgris-port=0")
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(log.toFile())
                .start();
        try {
            Await.until("it plays", () -> Files.readString(log).contains("Playing"));
            player.destroy();
            Await.until("it has stopped cleanly", () -> Files.readString(log).contains("Stopped at"));
        } finally {
            player.destroyForcibly();
        }
    }

    /** The limits are in kilobytes. The first leaves room for a capped heap, and the second for no heap at all. */
    private void assertItRendersUnderAFileSizeLimit(Path clone, Path pack) throws Exception {
        Path out = folder.resolve("limited.wav");
        String script = "ulimit -f $0; exec \"$@\"";
        Path launcher = clone.resolve("bin/cupola");
        Call roomy = Call.run(Call.tool(
                        "bash", "-c", script, 1_000_000, launcher, "render", pack, "--layout=quad", "--out", out))
                .succeeded();
        assertFalse(roomy.err().contains("G1"), roomy.err());
        byte[] render = Files.readAllBytes(out);

        // Here the export itself passes the limit, which is how a full disk looks to a program.
        Call full = Call.run(Call.tool("bash", "-c", script, 40, launcher, "convert", pack, out));
        assertEquals(1, full.status(), full.err());
        Fixtures.assertSays("cupola: " + out, full.err());
        assertArrayEquals(render, Files.readAllBytes(out));
    }

    /** The packages ship the jars that the launcher's build has gathered. */
    private static void assertEveryLibraryHasItsNotice(Path app) throws IOException {
        String notices = Files.readString(Path.of("THIRD-PARTY-NOTICES.md"));
        List<String> jars = Stream.of("lib", "javafx")
                .flatMap(name -> Stream.of(app.resolve(name).toFile().list()))
                .toList();
        assertFalse(jars.isEmpty());
        assertEquals(
                List.of(),
                jars.stream()
                        .filter(jar -> !notices.contains("`" + jar.replaceFirst("-\\d.*", "") + "`"))
                        .toList(),
                "libraries that THIRD-PARTY-NOTICES.md does not name");
    }
}
