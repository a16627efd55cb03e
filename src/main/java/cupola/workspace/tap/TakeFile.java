package cupola.workspace.tap;

import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/**
 * The WAV file of one recording. It never replaces an earlier take, which it first renames. At each checkpoint the file
 * is valid as it stands, and after a failed write it can be taken back to the last one. One thread at a time uses it.
 */
final class TakeFile {
    private static final int MOST_LINKS = 40;

    /** The new name of the earlier take, or null if there was none. */
    final @Nullable Path earlier;

    private final Path target;
    /** False for a device such as {@code /dev/null}, which is only written to. */
    private final boolean regular;

    private final WaveWriter wave;
    /** A second way into the same file, which stays usable whatever happens to the writer or to the file's name. */
    private final FileChannel channel;

    private final @Nullable Object identity;
    private final ByteBuffer checkedHeader;
    private long checkedSize;

    /** Creates the file and writes its header. If that fails, everything is left as it was. */
    TakeFile(Path file, int channels, int rate) throws IOException {
        target = followLinks(file);
        earlier = Files.isRegularFile(target) ? keep(target) : null;
        regular = !Files.exists(target);
        boolean created = false;
        WaveWriter writer = null;
        FileChannel opened = null;
        try {
            if (regular) {
                Files.createFile(target);
                created = true;
            }
            opened = FileChannel.open(target, StandardOpenOption.READ, StandardOpenOption.WRITE);
            writer = new WaveWriter(target, new AudioInfo(rate, channels, 0), 32);
            channel = opened;
            wave = writer;
            identity = identityOf(target);
            wave.updateHeader();
            checkedHeader = ByteBuffer.allocate(regular ? (int) channel.size() : 0);
            checkpoint();
        } catch (IOException | RuntimeException | Error fault) {
            IOUtils.closeQuietly(writer, opened);
            if (created) {
                Files.deleteIfExists(target);
            }
            if (earlier != null) {
                Files.move(earlier, target);
            }
            throw fault;
        }
    }

    void write(float[][] samples, int frames) throws IOException {
        wave.write(samples, 0, frames);
    }

    /** Makes the file valid as it stands, and remembers its header and length for {@link #salvage}. */
    void checkpoint() throws IOException {
        wave.updateHeader();
        channel.read(checkedHeader.clear(), 0);
        checkedSize = channel.size();
    }

    /** Completes the file, and waits until the disk has it. Throws if it is no longer to be found under its name. */
    void finish() throws IOException {
        checkpoint();
        wave.close();
        if (regular) {
            channel.force(false);
        }
        channel.close();
        if (!Files.exists(target) || !Objects.equals(identity, identityOf(target))) {
            throw new IOException("the file was moved, replaced or deleted while it was recorded");
        }
    }

    /** Closes the file after a fault, as it was at the last checkpoint. That needs no more room on the disk. */
    void salvage() {
        IOUtils.closeQuietly(wave);
        try (channel) {
            channel.truncate(checkedSize);
            channel.write(checkedHeader.clear(), 0);
        } catch (IOException gone) {
            // The disk cannot be reached at all, and the fault that led here is the one to report.
        }
    }

    /** Returns the file that a chain of symbolic links ends at, whether or not it exists. */
    private static Path followLinks(Path file) throws IOException {
        Path end = file;
        for (int i = 0; i < MOST_LINKS && Files.isSymbolicLink(end) && !isDevice(end); i++) {
            end = end.resolveSibling(Files.readSymbolicLink(end));
        }
        return end;
    }

    private static boolean isDevice(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    /** Renames a file to the first free name that has a number before its extension, and returns that name. */
    private static Path keep(Path file) throws IOException {
        String name = String.valueOf(file.getFileName());
        int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
        for (int number = 1; ; number++) {
            Path free = file.resolveSibling(name.substring(0, dot) + "-" + number + name.substring(dot));
            try {
                // Creating the name first claims it, even against another program that looks at the same moment.
                Files.createFile(free);
            } catch (FileAlreadyExistsException taken) {
                continue;
            }
            try {
                return Files.move(file, free, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException refused) {
                Files.deleteIfExists(free);
                throw refused;
            }
        }
    }

    private static @Nullable Object identityOf(Path file) throws IOException {
        return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    }
}
