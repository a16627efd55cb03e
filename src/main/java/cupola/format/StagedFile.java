package cupola.format;

import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A file written under a temporary name, which takes its real name only when it is whole. */
public final class StagedFile implements AutoCloseable {
    private final Path target;
    private final Path staging;
    private final Thread cleaner = new Thread(this::discard, "cupola-cleanup");

    public StagedFile(Path file) throws BadInputException {
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            if (Files.exists(target) && !Files.isRegularFile(target)) {
                throw new BadInputException(file, "cannot be written: it is a folder or a device");
            }
            staging = target.resolveSibling(".cupola-" + UUID.randomUUID() + ".part");
            Files.createFile(staging);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Writes a whole text file in UTF-8. */
    public static void write(Path file, String text) throws BadInputException {
        try (StagedFile staged = new StagedFile(file)) {
            Files.write(staged.path(), text.getBytes(StandardCharsets.UTF_8));
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    /** Where to write. */
    public Path path() {
        return staging;
    }

    public void commit() throws IOException {
        // Else a power cut could leave the new name on a file with nothing in it.
        try (FileChannel written = FileChannel.open(staging, StandardOpenOption.WRITE)) {
            written.force(false);
        }
        Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and does the same.
        }
    }

    private void discard() {
        try {
            Files.deleteIfExists(staging);
        } catch (IOException fault) {
            // Only a hidden file is left, and the fault that led here is the one to report.
        }
    }
}
