package cupola.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * What a file looked like at one moment, by which a later change is noticed without reading all of it. It is immutable.
 *
 * <p>A program can rewrite a file and put its size and modification time back, but not its status change time, where
 * the system has one. That time also moves when only the permissions or the links change, so in that case three samples
 * of the content decide.
 *
 * @param size the length in bytes, or -1 if the file could not be found
 * @param modified the modification time in nanoseconds
 * @param statusChanged the status change time in nanoseconds, or 0 if the system has none
 * @param checksum a checksum of the file's start, middle and end
 */
public record FileStamp(long size, long modified, long statusChanged, long checksum) {
    public static final FileStamp MISSING = new FileStamp(-1, 0, 0, 0);

    /** Stands for audio that comes from no file, and so never changes. */
    public static final FileStamp UNWATCHED = new FileStamp(-2, 0, 0, 0);

    private static final int SAMPLE_BYTES = 4096;

    private static final String ATTRIBUTES =
            FileSystems.getDefault().supportedFileAttributeViews().contains("unix")
                    ? "unix:size,lastModifiedTime,ctime,isRegularFile"
                    : "size,lastModifiedTime,isRegularFile";

    /** Returns a file's present stamp, or {@link #MISSING} if it is not a regular file that can be reached. */
    public static FileStamp of(Path file) {
        FileStamp times = timesOf(file);
        return times.isMissing()
                ? MISSING
                : new FileStamp(times.size, times.modified, times.statusChanged, checksum(file, times.size));
    }

    public boolean isMissing() {
        return size == MISSING.size;
    }

    /** Returns true if the file is still as this stamp found it. It usually costs one system call. */
    public boolean matches(Path file) {
        if (equals(UNWATCHED)) {
            return true;
        }
        FileStamp now = timesOf(file);
        return now.size == size
                && now.modified == modified
                && (now.statusChanged == statusChanged || checksum(file, size) == checksum);
    }

    private static FileStamp timesOf(Path file) {
        try {
            Map<String, Object> found = Files.readAttributes(file, ATTRIBUTES);
            if (Boolean.TRUE.equals(found.get("isRegularFile")) && found.get("size") instanceof Long bytes) {
                return new FileStamp(bytes, nanos(found.get("lastModifiedTime")), nanos(found.get("ctime")), 0);
            }
            return MISSING;
        } catch (IOException unreachable) {
            return MISSING;
        }
    }

    private static long nanos(@Nullable Object time) {
        return time instanceof FileTime known ? known.to(TimeUnit.NANOSECONDS) : 0;
    }

    /** Returns the checksum of a file's start, middle and end, or -1 if it cannot be read. */
    private static long checksum(Path file, long size) {
        CRC32 sum = new CRC32();
        try (FileChannel channel = FileChannel.open(file)) {
            for (long at : new long[] {0, size / 2, Math.max(0, size - SAMPLE_BYTES)}) {
                ByteBuffer sample = ByteBuffer.allocate(SAMPLE_BYTES);
                channel.read(sample, at);
                sum.update(sample.flip());
            }
            return sum.getValue();
        } catch (IOException unreadable) {
            return -1;
        }
    }
}
