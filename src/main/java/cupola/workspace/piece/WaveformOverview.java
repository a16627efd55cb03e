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
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The waveforms that the timeline draws for a scene: one for each track, and one of them all. A background thread
 * computes them or reads them from a disk cache. Any thread may read them meanwhile, and sees them fill in.
 */
public final class WaveformOverview implements AutoCloseable {
    private static final int BINS_PER_SECOND = 200;
    private static final int MOST_BINS = 400_000;
    /** The bins of all tracks together. A long piece with many tracks is drawn more coarsely to keep within it. */
    private static final int MOST_BYTES = 24 << 20;

    private static final long CACHE_BYTES = 200 << 20;
    private static final int CACHED_FILES = 40;
    private static final int CHUNK_FRAMES = 8192;

    private final Scene scene;
    private final Path cache;
    private final int bins;
    private final Peaks whole;
    private final Map<Stem, Peaks> tracks = new LinkedHashMap<>();

    private volatile boolean closed;
    private volatile boolean done;

    /** Creates an empty overview, whose cache lies in the {@code settings} folder. Call {@link #start} to fill it. */
    public WaveformOverview(Scene scene, Path settings) {
        this.scene = scene;
        cache = settings.resolve("overviews");
        List<Stem> stems = scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .map(WaveformOverview::key)
                .distinct()
                .toList();
        int most = Math.min(MOST_BINS, MOST_BYTES / Math.max(1, stems.size()));
        bins = (int) Math.clamp(scene.seconds() * BINS_PER_SECOND, 1, most);
        whole = new Peaks(bins, scene.seconds());
        stems.forEach(stem -> tracks.put(stem, new Peaks(bins, scene.seconds())));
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

    /** Returns the square root of any track's highest peak between two times in seconds, from 0 to 1. */
    public double height(double from, double to) {
        return whole.height(from, to);
    }

    /** Returns a source's waveform, which is silent if it has no audio. */
    public Peaks of(Source source) {
        Stem stem = source.stem();
        return stem == null ? Peaks.NONE : tracks.getOrDefault(key(stem), Peaks.NONE);
    }

    /** Asks the background thread to stop, without waiting. An unfinished overview is not cached. */
    @Override
    public void close() {
        closed = true;
    }

    private static Stem key(Stem stem) {
        return new Stem(stem.file().toAbsolutePath(), stem.channel(), stem.offset(), 0);
    }

    private void build() {
        String identity = scene.seconds()
                + tracks.keySet().stream()
                        .map(stem -> stem + " " + stem.file().toFile().length() + " "
                                + stem.file().toFile().lastModified())
                        .collect(Collectors.joining("\n"));
        Path cacheFile = cache.resolve(UUID.nameUUIDFromBytes(identity.getBytes(StandardCharsets.UTF_8))
                .toString());
        try {
            if (!tracks.isEmpty() && cacheFile.toFile().length() == (long) bins * tracks.size()) {
                readCache(cacheFile);
            } else if (!tracks.isEmpty() && scanAll() && !closed) {
                saveToCache(cacheFile);
            }
        } catch (IOException fault) {
            // The cache is optional.
        }
    }

    /** Returns false if a file cannot be read, which the audio stream reports. The other files are still drawn. */
    private boolean scanAll() {
        boolean complete = true;
        for (List<Stem> stems : tracks.keySet().stream()
                .collect(Collectors.groupingBy(
                        stem -> List.of(stem.file(), stem.offset()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            try {
                if (!closed) {
                    scan(stems);
                }
            } catch (IOException unreadable) {
                complete = false;
            }
        }
        return complete;
    }

    /** Reads a file once for all the stems that have it at one offset. */
    private void scan(List<Stem> stems) throws IOException {
        try (AudioReader reader = AudioFiles.open(stems.getFirst().file(), new Warnings(""))) {
            AudioInfo info = reader.info();
            float[][] samples = new float[info.channels()][CHUNK_FRAMES];
            double framesPerBin = scene.seconds() * info.sampleRate() / bins;
            for (long first = 0; first < info.frames() && !closed; first += CHUNK_FRAMES) {
                long began = System.nanoTime();
                int count = reader.read(first, CHUNK_FRAMES, samples, 0);
                double start = first + stems.getFirst().offset() * info.sampleRate();
                for (Stem stem : stems) {
                    for (int channel = 0; channel < samples.length; channel++) {
                        if (stem.channel() == channel || stem.channel() == Stem.ALL_CHANNELS) {
                            add(Objects.requireNonNull(tracks.get(stem)), samples[channel], count, start, framesPerBin);
                        }
                    }
                }
                // Sleep for as long as that chunk took, which leaves half of the disk's time to playback.
                LockSupport.parkNanos(System.nanoTime() - began);
            }
        }
    }

    /** Raises a track's bins to the peaks of {@code count} samples, which begin at a frame of the piece. */
    private void add(Peaks track, float[] samples, int count, double start, double framesPerBin) {
        for (int bin = (int) Math.max(0, start / framesPerBin);
                bin < bins && bin * framesPerBin < start + count;
                bin++) {
            int end = (int) Math.min(count, (bin + 1) * framesPerBin - start);
            int bits = 0;
            for (int i = (int) Math.max(0, bin * framesPerBin - start); i < end; i++) {
                bits = Math.max(bits, Float.floatToRawIntBits(samples[i]) & Integer.MAX_VALUE);
            }
            raise(track, bin, Peaks.valueOf(Float.intBitsToFloat(bits)));
        }
    }

    private void raise(Peaks track, int bin, byte value) {
        track.raise(bin, value);
        whole.raise(bin, value);
    }

    private void readCache(Path cacheFile) throws IOException {
        try (InputStream in = Files.newInputStream(cacheFile)) {
            for (Peaks track : tracks.values()) {
                byte[] stored = in.readNBytes(bins);
                for (int bin = 0; bin < stored.length; bin++) {
                    raise(track, bin, stored[bin]);
                }
            }
        }
    }

    /** Writes the tracks to the cache, and deletes its oldest files if it has grown too large. */
    private void saveToCache(Path cacheFile) throws IOException {
        Files.createDirectories(cache);
        try (OutputStream out = Files.newOutputStream(cacheFile)) {
            for (Peaks track : tracks.values()) {
                out.write(track.bins);
            }
        }
        try (Stream<Path> all = Files.list(cache)) {
            long bytes = 0;
            int files = 0;
            for (Path file : all.sorted(
                            Comparator.comparingLong(one -> -one.toFile().lastModified()))
                    .toList()) {
                bytes += file.toFile().length();
                if (++files > CACHED_FILES || bytes > CACHE_BYTES) {
                    Files.deleteIfExists(file);
                }
            }
        }
    }
}
