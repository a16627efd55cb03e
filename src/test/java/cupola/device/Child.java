package cupola.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A running program, such as a {@link CardProbe}, whose lines a test waits for in order. */
final class Child implements AutoCloseable {
    private final Process process;
    private final Path log;
    private int linesSeen;

    Child(ProcessBuilder program, Path folder) throws IOException {
        log = Files.createTempFile(folder, "child", ".log");
        process = program.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    }

    static ProcessBuilder probe(List<String> flags, Object... words) {
        return Call.fullyWarmed(CardProbe.class, flags, words);
    }

    String said() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    /** Waits for a further line that has some words, and returns it. */
    String await(String words) throws IOException {
        try {
            Await.until("a line with " + words, () -> {
                boolean alive = process.isAlive();
                List<String> lines = wholeLines();
                while (linesSeen < lines.size()) {
                    if (lines.get(linesSeen++).contains(words)) {
                        return true;
                    }
                }
                assertTrue(alive, "it has ended");
                return false;
            });
        } catch (AssertionError never) {
            throw new AssertionError("no line with " + words + " in:\n" + said(), never);
        }
        return wholeLines().get(linesSeen - 1);
    }

    void tell(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(StandardCharsets.UTF_8));
        process.getOutputStream().flush();
    }

    /** Asks a probe for reports until one matches a pattern, and returns that. */
    String awaitReport(String pattern) throws IOException {
        String[] last = {""};
        try {
            Await.until("a report", () -> {
                tell("report");
                last[0] = await("report:");
                return last[0].matches(".*" + pattern + ".*");
            });
        } catch (AssertionError never) {
            throw new AssertionError("no report with " + pattern + "; the last was " + last[0], never);
        }
        return last[0];
    }

    /** Waits for a hundred callbacks of a probe's, and checks that they have allocated nothing. */
    void assertAllocatesNothing() throws IOException {
        Fixtures.assertSays(" 0 bytes", awaitReport("\\d{3} callbacks"));
    }

    /** Ends a probe's input, and checks that it closes its card and ends well. */
    void finish() throws Exception {
        process.getOutputStream().close();
        assertTrue(process.waitFor(60, TimeUnit.SECONDS));
        assertEquals(0, process.exitValue(), said());
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().completeOnTimeout(process, 30, TimeUnit.SECONDS).join().destroyForcibly();
    }

    private List<String> wholeLines() throws IOException {
        String text = said();
        return text.substring(0, text.lastIndexOf('\n') + 1).lines().toList();
    }
}
