package cupola.device;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Await;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A test's side of a stand-in driver from {@code src/test/c}: it gives commands, and reads what the card has heard. */
record StandIn(Path folder) {
    /** Returns what a stand-in says when a card's first outputs have the probe's levels, and the rest are silent. */
    static String inOrder(String card, int outputs, int channels) {
        return IntStream.range(0, channels)
                .mapToObj(channel -> String.valueOf(channel < outputs ? CardProbe.level(channel) : 0))
                .collect(Collectors.joining(" ", card + " hears ", ""));
    }

    ProcessBuilder aimed(ProcessBuilder program) {
        program.environment().put("STAND_IN_FOLDER", folder.toString());
        return program;
    }

    void command(String word) throws IOException {
        Files.move(
                Files.writeString(folder.resolve("next"), word),
                folder.resolve("command"),
                StandardCopyOption.ATOMIC_MOVE);
        Await.until("it takes the command", () -> Files.notExists(folder.resolve("command")));
    }

    List<String> events() throws IOException {
        Path events = folder.resolve("events");
        return Files.exists(events) ? Files.readAllLines(events) : List.of();
    }

    /** Waits until the card has been started so often, and the last that it has said is some line. */
    void awaitHearing(int starts, String line) throws IOException {
        try {
            Await.until(line, () -> {
                List<String> events = events();
                return events.stream().filter(one -> one.startsWith("start")).count() == starts
                        && events.getLast().equals(line);
            });
        } catch (AssertionError never) {
            throw new AssertionError(String.join("\n", events()), never);
        }
    }

    /** Checks that the host has broken no rule, and that every steady level has been silence or the right one. */
    void assertNothingWrong() throws IOException {
        for (String event : events()) {
            assertFalse(event.startsWith("WRONG"), event);
            String[] words = event.split(" ");
            for (int i = 2; i < words.length && words[1].equals("hears"); i++) {
                assertTrue(
                        List.of("0", "x", String.valueOf(CardProbe.level(i - 2)))
                                .contains(words[i]),
                        event);
            }
        }
    }
}
