package cupola;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.dsp.Simd;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts, settings and documents name classes where no compiler looks. This fails when such a class is moved. */
class NamesOutsideJavaTest {
    private static final Pattern QUALIFIED = Pattern.compile("\\bcupola(?:[./][a-z]+)*[./][A-Z]\\w+");
    private static final Pattern QUOTED = Pattern.compile("`([A-Z][a-z]\\w*)(?:\\.(\\w+))?`");

    @Test
    void everyClassThatAScriptNamesExists() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path script : filesIn("bin", "config", "packaging", "pom.xml")) {
            QUALIFIED.matcher(Files.readString(script)).results().forEach(name -> names.add(name.group()));
        }
        assertTrue(names.contains(Main.class.getName()), "the launcher was read");
        assertEquals(
                List.of(),
                names.stream()
                        .filter(name -> getClass().getResource("/" + name.replace('.', '/') + ".class") == null)
                        .toList());
    }

    /** config/jvm.options keeps the JIT from inlining the classes that use vectors, and finds them by this ending. */
    @Test
    void everyClassThatUsesVectorsIsNamedAsTheJvmFlagsExpect() throws IOException {
        for (Path source : filesIn("src/main/java")) {
            String name = Words.baseName(source);
            if (Files.readString(source).contains("import jdk.incubator.vector.")) {
                assertTrue(name.endsWith("Kernel") || name.equals(Simd.class.getSimpleName()), name);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"docs/architecture.md", "docs/development.md"})
    void everyClassAndMemberThatAMaintainersPageNamesExists(String page) throws IOException {
        Map<String, Path> sources = new HashMap<>();
        filesIn("src").forEach(file -> sources.put(Words.baseName(file), file));
        for (MatchResult name :
                QUOTED.matcher(Files.readString(Path.of(page))).results().toList()) {
            assertTrue(sources.containsKey(name.group(1)), page + " names " + name.group());
            if (name.group(2) != null) {
                Pattern member = Pattern.compile("\\b" + name.group(2) + "\\b\\s*[(=;,]");
                assertTrue(
                        member.matcher(Files.readString(sources.get(name.group(1))))
                                .find(),
                        page + " names " + name.group());
            }
        }
    }

    private static List<Path> filesIn(String... roots) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String root : roots) {
            try (Stream<Path> all = Files.walk(Path.of(root))) {
                all.filter(Files::isRegularFile).forEach(files::add);
            }
        }
        return files;
    }
}
