package cupola.format;

import cupola.report.BadInputException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;

/**
 * Writes a file, or a folder without sub-folders, atomically. The caller writes to a hidden temporary {@link #path}
 * beside the target, and {@link #commit} renames that to the target. Closing without a commit, or the JVM's shutdown,
 * deletes the temporary files and leaves the target as it was. One thread uses each instance.
 */
public final class StagedFile implements AutoCloseable {
    private final Path target;
    private final Path staging;
    private final Thread cleaner = new Thread(this::discard, "cupola-cleanup");

    /** Creates an empty temporary file, which will replace any regular file of this name when it is committed. */
    public StagedFile(Path file) throws BadInputException {
        this(file, false);
    }

    private StagedFile(Path file, boolean folder) throws BadInputException {
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            if (folder && Files.exists(target) && !(Files.isDirectory(target) && PathUtils.isEmptyDirectory(target))) {
                throw new BadInputException(file, "cannot be written: it is a file, or a folder that is not empty");
            } else if (!folder && Files.exists(target) && !Files.isRegularFile(target)) {
                throw new BadInputException(file, "cannot be written: it is a folder or a device");
            }
            Path hidden = target.resolveSibling(".cupola-" + UUID.randomUUID() + ".part");
            staging = folder ? Files.createDirectory(hidden) : Files.createFile(hidden);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
        Runtime.getRuntime().addShutdownHook(cleaner);
    }

    /** Creates an empty temporary folder. The target must either not exist or be an empty folder. */
    public static StagedFile folder(Path folder) throws BadInputException {
        return new StagedFile(folder, true);
    }

    /** Writes a whole text file atomically, in UTF-8. */
    public static void write(Path file, String text) throws BadInputException {
        try (StagedFile staged = new StagedFile(file)) {
            Files.write(staged.path(), text.getBytes(StandardCharsets.UTF_8));
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    /** Returns the temporary file or folder that the caller should write to. */
    public Path path() {
        return staging;
    }

    /**
     * Flushes the content to the disk and renames it to the target. Call it after closing whatever wrote the content.
     */
    public void commit() throws IOException {
        // Without this flush, a power cut could leave the new name on an empty file.
        for (Path file : files()) {
            try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                written.force(false);
            }
        }
        Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The shutdown hook is already running, and deletes the same files.
        }
    }

    private List<Path> files() throws IOException {
        try (Stream<Path> all = Files.walk(staging)) {
            return all.filter(Files::isRegularFile).toList();
        }
    }

    private void discard() {
        try {
            for (Path file : files()) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(staging);
        } catch (IOException fault) {
            // Either the file has been committed and is no longer here, or only a hidden file is left behind. In that
            // case the fault that led here is the one to report.
        }
    }
}
