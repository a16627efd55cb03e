package cupola.format;

import cupola.report.BadInputException;
import cupola.report.Faults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes a file, or a folder without sub-folders, atomically. The caller writes to a hidden temporary {@link #path}
 * beside the target, and {@link #commit} renames that to the target. Closing without a commit, or the JVM's shutdown,
 * deletes the temporary files and leaves the target as it was. What a killed process could not delete is deleted by the
 * next instance in that folder.
 *
 * <p>A rename needs only a writable folder, so this class itself refuses a read-only target, and hands the target's
 * permissions on to its replacement. One thread uses each instance.
 */
public final class StagedFile implements AutoCloseable {
    private static final Set<PosixFilePermission> WRITE_BITS = PosixFilePermissions.fromString("-w--w--w-");

    private final Path name;
    private final boolean folder;
    private final Path target;
    private final Path staging;
    private final Thread cleaner;

    /** Creates an empty temporary file, which will replace any regular file of this name when it is committed. */
    public StagedFile(Path file) throws BadInputException {
        this(file, false);
    }

    private StagedFile(Path file, boolean folder) throws BadInputException {
        name = file;
        this.folder = folder;
        try {
            target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
            PosixFileAttributes old = checkTarget();
            StagingName.abandonedIn(target.resolveSibling(".")).forEach(StagedFile::discard);
            Path hidden = target.resolveSibling(StagingName.next());
            staging = folder ? Files.createDirectory(hidden) : Files.createFile(hidden);
            inheritAccess(old, false);
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
        cleaner = Faults.thread("cupola-cleanup", () -> discard(staging));
        try {
            Runtime.getRuntime().addShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // A last save during the shutdown goes ahead, and is cleaned up by close() alone.
        }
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
     * It refuses a target that has become read-only meanwhile.
     */
    public void commit() throws IOException {
        // Without this flush, a power cut could leave the new name on an empty file.
        for (Path file : filesOf(staging)) {
            try (FileChannel written = FileChannel.open(file, StandardOpenOption.WRITE)) {
                written.force(false);
            }
        }
        inheritAccess(checkTarget(), true);
        Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    }

    @Override
    public void close() {
        discard(staging);
        try {
            Runtime.getRuntime().removeShutdownHook(cleaner);
        } catch (IllegalStateException shuttingDown) {
            // The shutdown hook is already running, and deletes the same files.
        }
    }

    /** Throws unless the target may be replaced. Returns its attributes, or null if it is new or has no POSIX ones. */
    private @Nullable PosixFileAttributes checkTarget() throws IOException {
        if (!Files.exists(target)) {
            return null;
        }
        if (folder && !(Files.isDirectory(target) && PathUtils.isEmptyDirectory(target))) {
            throw new BadInputException(name, "cannot be written: it is a file, or a folder that is not empty");
        } else if (!folder && !Files.isRegularFile(target)) {
            throw new BadInputException(name, "cannot be written: it is a folder or a device");
        }
        PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        PosixFileAttributes old = view == null ? null : view.readAttributes();
        // The system lets root write to anything, so the permissions are looked at as well.
        if (!Files.isWritable(target) || (old != null && Collections.disjoint(old.permissions(), WRITE_BITS))) {
            throw new BadInputException(name, "cannot be written: it is read-only");
        }
        return old;
    }

    /**
     * Gives the temporary file the old one's permissions and, as far as the system allows, its group and owner. Until
     * it is finished it stays the writer's own.
     */
    private void inheritAccess(@Nullable PosixFileAttributes old, boolean finished) {
        if (old == null) {
            return;
        }
        Set<PosixFilePermission> permissions = new HashSet<>(old.permissions());
        if (!finished) {
            permissions.addAll(PosixFilePermissions.fromString(folder ? "rwx------" : "rw-------"));
        }
        try {
            PosixFileAttributeView view = Files.getFileAttributeView(staging, PosixFileAttributeView.class);
            view.setPermissions(permissions);
            view.setGroup(old.group());
            if (finished) {
                view.setOwner(old.owner());
            }
        } catch (IOException notAllowed) {
            // Only root may give a file away, and some disks store no permissions. Neither is a reason not to save.
        }
    }

    private static List<Path> filesOf(Path staged) throws IOException {
        try (Stream<Path> all = Files.walk(staged)) {
            return all.filter(Files::isRegularFile).toList();
        } catch (UncheckedIOException fault) {
            throw fault.getCause();
        }
    }

    private static void discard(Path staged) {
        try {
            for (Path file : filesOf(staged)) {
                Files.deleteIfExists(file);
            }
            Files.deleteIfExists(staged);
        } catch (IOException fault) {
            // Either the file has been committed and is no longer here, or only a hidden file is left behind. In that
            // case the fault that led here is the one to report.
        }
    }
}
