package cupola.workspace.piece;

import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.report.Faults;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The waveform that the timeline draws for a scene: the highest peak of any track in each short stretch of time, called
 * a bin. A background thread computes it or reads it from a disk cache. Any thread may read it meanwhile, and sees it
 * fill in.
 */
public final class WaveformOverview implements AutoCloseable {
    private static final int BINS_PER_SECOND = 200;
    private static final int MOST_BINS = 400_000;
    private static final int CACHED_FILES = 40;
    private static final int CHUNK_FRAMES = 8192;

    private final Scene scene;
    private final Path cache;
    /**
     * The square root of each bin's peak, scaled to 0 to 127. It is read without a lock while it is written, since a
     * stale value is only drawn late.
     */
    private final byte[] bins;

    private volatile boolean closed;
    private volatile boolean done;

    /** Creates an empty overview, whose cache lies in the {@code settings} folder. Call {@link #start} to fill it. */
    public WaveformOverview(Scene scene, Path settings) {
        this.scene = scene;
        cache = settings.resolve("overviews");
        bins = new byte[(int) Math.clamp(scene.seconds() * BINS_PER_SECOND, 1, MOST_BINS)];
    }

    public WaveformOverview start() {
        Faults.start("cupola-overview", () -> {
            Faults.survive("Drawing the waveform", this::build);
            done = true;
        });
        return this;
    }

    public boolean isDone() {
        return done;
    }

    /** Returns the square root of the highest peak between two times in seconds, from 0 to 1. */
    public double height(double from, double to) {
        int highest = 0;
        int first = Math.max(0, bin(from));
        for (int i = first; i < Math.min(bins.length, Math.max(first + 1, bin(to))); i++) {
            highest = Math.max(highest, bins[i]);
        }
        return highest / 127.0;
    }

    /** Asks the background thread to stop, without waiting. An unfinished overview is not cached. */
    @Override
    public void close() {
        closed = true;
    }

    private int bin(double seconds) {
        return (int) (seconds / scene.seconds() * bins.length);
    }

    private void build() {
        List<Stem> files = scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(stem -> new Stem(stem.file().toAbsolutePath(), 0, stem.offset(), 0))
                .distinct()
                .toList();
        Path cacheFile = cache.resolve(UUID.nameUUIDFromBytes((scene.seconds()
                                + files.stream()
                                        .map(file -> file + " "
                                                + file.file().toFile().length() + " "
                                                + file.file().toFile().lastModified())
                                        .collect(Collectors.joining("\n")))
                        .getBytes(StandardCharsets.UTF_8))
                .toString());
        try {
            if (cacheFile.toFile().length() == bins.length) {
                System.arraycopy(Files.readAllBytes(cacheFile), 0, bins, 0, bins.length);
            } else if (!files.isEmpty()) {
                boolean complete = true;
                for (Stem file : files) {
                    complete &= tryScan(file);
                }
                if (complete) {
                    saveToCache(cacheFile);
                }
            }
        } catch (IOException fault) {
            // The cache is optional.
        }
    }

    /** Returns false if a file cannot be read, which the audio stream reports. The other files are still drawn. */
    private boolean tryScan(Stem stem) {
        try {
            scan(stem);
            return true;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void scan(Stem stem) throws IOException {
        try (AudioReader reader = AudioFiles.open(stem.file(), new Warnings(""))) {
            AudioInfo info = reader.info();
            float[][] samples = new float[info.channels()][CHUNK_FRAMES];
            double framesPerBin = scene.seconds() * info.sampleRate() / bins.length;
            for (long first = 0; first < info.frames() && !closed; first += CHUNK_FRAMES) {
                long began = System.nanoTime();
                int count = reader.read(first, CHUNK_FRAMES, samples, 0);
                double start = first + stem.offset() * info.sampleRate();
                for (int bin = (int) Math.max(0, start / framesPerBin);
                        bin < bins.length && bin * framesPerBin < start + count;
                        bin++) {
                    raiseBinToPeak(bin, samples, (int) Math.max(0, bin * framesPerBin - start), (int)
                            Math.min(count, (bin + 1) * framesPerBin - start));
                }
                // Sleep for as long as that chunk took, which leaves half of the disk's time to playback.
                LockSupport.parkNanos(System.nanoTime() - began);
            }
        }
    }

    private void raiseBinToPeak(int bin, float[][] samples, int from, int to) {
        int bits = 0;
        for (float[] channel : samples) {
            for (int i = from; i < to; i++) {
                bits = Math.max(bits, Float.floatToRawIntBits(channel[i]) & Integer.MAX_VALUE);
            }
        }
        bins[bin] = (byte) Math.max(bins[bin], (int) Math.min(127, 127 * Math.sqrt(Float.intBitsToFloat(bits))));
    }

    /** Writes the bins to the cache, and deletes all but the newest files there. */
    private void saveToCache(Path cacheFile) throws IOException {
        if (closed) {
            return;
        }
        Files.createDirectories(cache);
        Files.write(cacheFile, bins);
        try (Stream<Path> all = Files.list(cache)) {
            for (Path old : all.sorted(
                            Comparator.comparingLong((Path one) -> one.toFile().lastModified())
                                    .reversed())
                    .skip(CACHED_FILES)
                    .toList()) {
                Files.deleteIfExists(old);
            }
        }
    }
}
