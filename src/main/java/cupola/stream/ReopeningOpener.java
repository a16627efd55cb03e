package cupola.stream;

import com.sun.management.UnixOperatingSystemMXBean;
import cupola.format.FileStamp;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.report.Warnings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Opens stems whose files are open only during each read. That is slower, and is used for those of a piece's files that
 * the system's limit on open files has no room for.
 */
record ReopeningOpener(StemOpener files) implements StemOpener {
    /** This many files always fit, so the limit need not be asked for. */
    private static final int FEW_FILES = 64;

    /**
     * Returns how many of some files a stream may hold open. It takes at most half of what is free, since the next
     * stream is opened before this one closes, and an export may write as many files as it reads.
     */
    static int mostHeldOpen(int wanted) {
        if (wanted > FEW_FILES
                && ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean system) {
            return Math.clamp(
                    (system.getMaxFileDescriptorCount() - system.getOpenFileDescriptorCount()) / 2, 0, wanted);
        }
        return wanted;
    }

    @Override
    public FileStamp stamp(Path file) {
        return files.stamp(file);
    }

    @Override
    public AudioReader open(Path file, Warnings warnings) throws IOException {
        AudioInfo info;
        try (AudioReader first = files.open(file, warnings)) {
            info = first.info();
        }
        return new AudioReader() {
            @Override
            public AudioInfo info() {
                return info;
            }

            @Override
            public int read(long first, int frames, float[] @Nullable [] channels, int at) throws IOException {
                try (AudioReader reader = files.open(file, warnings)) {
                    return reader.read(first, frames, channels, at);
                }
            }

            @Override
            public void close() {}
        };
    }
}
