package cupola.pan.bs2127;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads the standard's tables, which are comma-separated resources in which a line that starts with # is a comment. */
final class Tables {
    private Tables() {}

    static List<List<String>> rows(String name) {
        try (InputStream in =
                Objects.requireNonNull(Tables.class.getResourceAsStream("/cupola/bs2127/" + name + ".csv"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> List.of(line.split(",", -1)))
                    .toList();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }

    /** Returns the items of a cell that holds a list. */
    static List<String> words(String cell) {
        return List.of(cell.split(" ", -1));
    }
}
