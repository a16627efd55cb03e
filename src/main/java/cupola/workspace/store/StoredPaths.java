package cupola.workspace.store;

import cupola.format.text.Located;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns paths into the text that a project or the settings store, and back. A project stores them relative to its own
 * folder, so that it can be moved with its media. The settings and autosaves store them absolute. It is immutable.
 */
final class StoredPaths {
    /** Writes absolute paths. It is for writing only, since it has no folder to read relative ones from. */
    static final StoredPaths ABSOLUTE = new StoredPaths(Path.of(""), false);

    private final Path base;
    private final boolean relative;

    /** A relative path is read from the folder {@code base}. Paths are written from it only if {@code relative}. */
    StoredPaths(Path base, boolean relative) {
        this.base = base.toAbsolutePath().normalize();
        this.relative = relative;
    }

    /** Returns paths that count from the folder where a file really lies, so that a link to it finds its media. */
    static StoredPaths beside(Path file) throws BadInputException {
        try {
            Path real = Files.isSymbolicLink(file) ? file.toRealPath() : file.toAbsolutePath();
            return new StoredPaths(Objects.requireNonNull(real.getParent()), true);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    /** Returns a path's text. A relative one has forward slashes on every system. */
    String text(Path file) {
        Path whole = file.toAbsolutePath().normalize();
        return relative && Objects.equals(whole.getRoot(), base.getRoot())
                ? "./" + base.relativize(whole).toString().replace(File.separatorChar, '/')
                : whole.toString();
    }

    Located<String> write(Path file) {
        return Located.of(text(file));
    }

    @Nullable
    Located<String> writeNullable(@Nullable Path file) {
        return file == null ? null : write(file);
    }

    Path read(Located<String> stored) throws BadInputException {
        try {
            return asSpelledOnDisk(base.resolve(stored.source().verbatim()).normalize());
        } catch (InvalidPathException fault) {
            throw stored.fault(Words.quote(stored.source().text()) + " is not a path");
        }
    }

    @Nullable
    Path readNullable(@Nullable Located<String> stored) throws BadInputException {
        return stored == null ? null : read(stored);
    }

    /**
     * Returns the existing file whose path differs from this one only in how its accents are stored, or else the path
     * itself. macOS writes "é" as two characters and takes either form, while Linux tells the forms apart.
     */
    private static Path asSpelledOnDisk(Path path) {
        Path parent = path.getParent();
        if (parent == null || path.toString().chars().allMatch(c -> c < 128) || Files.exists(path)) {
            return path;
        }
        Path folder = asSpelledOnDisk(parent);
        Path same = folder.resolve(Words.name(path));
        try (Stream<Path> entries = Files.exists(same) ? Stream.of(same) : Files.list(folder)) {
            return entries.filter(entry -> composedName(entry).equals(composedName(path)))
                    .findFirst()
                    .orElse(same);
        } catch (IOException | UncheckedIOException noSuchFolder) {
            return same;
        }
    }

    private static String composedName(Path path) {
        return Normalizer.normalize(Words.name(path), Normalizer.Form.NFC);
    }
}
