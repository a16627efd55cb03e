package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Warnings;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * The folder of WAV copies of compressed files, so that each is decoded only once. A copy is named by a hash of the
 * original's path, size, time and some of its bytes, so a changed original is decoded anew. A copy appears only when it
 * is whole. Any thread may use the cache, and so may several processes.
 */
record DecodeCache(Path folder) {
    /** Above this size, the copies that were used longest ago are deleted. */
    private static final long MOST_BYTES = 20L << 30;

    private static final Duration KEPT = Duration.ofDays(30);

    /** A file that was used more lately than this may be playing, and is never deleted. */
    private static final Duration IN_USE = Duration.ofDays(1);

    private static final int SAMPLE_BYTES = 1 << 14;

    /** Keeps two threads from decoding the same file. */
    private static final Map<String, Lock> LOCKS = new ConcurrentHashMap<>();

    /** Returns the cache in CUPOLA_HOME if that is set, or else in the platform's usual place for caches. */
    static DecodeCache usual() {
        String system = System.getProperty("os.name");
        Path home = variable("HOME", Path.of(System.getProperty("user.home")));
        Path platform = variable("XDG_CACHE_HOME", home.resolve(".cache")).resolve("cupola");
        if (system.startsWith("Windows")) {
            platform = variable("LOCALAPPDATA", home).resolve("Cupola");
        } else if (system.startsWith("Mac")) {
            platform = home.resolve("Library/Caches/Cupola");
        }
        String forTests = System.getProperty("cupola.cache");
        return new DecodeCache(
                forTests != null
                        ? Path.of(forTests)
                        : variable("CUPOLA_HOME", platform).resolve("decoded"));
    }

    /** Returns the WAV copy of a file, after decoding it if need be. It warns each time if the original is damaged. */
    Path copyOf(Path file, CompressedAudio kind, Warnings warnings) throws IOException {
        String key = keyOf(file);
        Path whole = folder.resolve(key + ".wav");
        Path damaged = folder.resolve(key + "-damaged.wav");
        Lock lock = LOCKS.computeIfAbsent(key, _ -> new ReentrantLock());
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the decoding was cancelled");
        }
        try {
            if (!Files.exists(whole) && !Files.exists(damaged)) {
                Ffmpeg ffmpeg = Ffmpeg.find(file, kind);
                Path part = newPart(file);
                try {
                    boolean clean = ffmpeg.decode(file, kind, part);
                    Files.move(part, clean ? whole : damaged, StandardCopyOption.ATOMIC_MOVE);
                } finally {
                    Files.deleteIfExists(part);
                }
            }
        } finally {
            lock.unlock();
        }
        Path copy = Files.exists(whole) ? whole : damaged;
        if (copy.equals(damaged)) {
            warnings.add("decode-damaged", "ffmpeg found damage in it, so parts may be missing or early");
        }
        copy.toFile().setLastModified(System.currentTimeMillis());
        return copy;
    }

    private Path newPart(Path file) throws BadInputException {
        try {
            prune(Files.createDirectories(folder));
            Path part = Files.createTempFile(folder, "decoding", ".part");
            part.toFile().deleteOnExit();
            return part;
        } catch (IOException fault) {
            throw new BadInputException(
                    file,
                    "its decoded copy cannot be kept in "
                            + BadInputException.of(folder, fault).getMessage());
        }
    }

    /** Deletes the copies that have not been used for long, and the oldest of those that pass the size limit. */
    private static void prune(Path folder) throws IOException {
        record Entry(Path file, long bytes, FileTime used) {}
        List<Entry> newestFirst;
        try (Stream<Path> files = Files.list(folder)) {
            newestFirst = files.filter(file ->
                            file.toFile().getName().matches("\\p{XDigit}{64}(-damaged)?\\.wav|decoding\\d+\\.part"))
                    .map(file -> new Entry(
                            file,
                            file.toFile().length(),
                            FileTime.fromMillis(file.toFile().lastModified())))
                    .sorted(Comparator.comparing(Entry::used).reversed())
                    .toList();
        }
        long total = 0;
        for (Entry entry : newestFirst) {
            total += entry.bytes();
            Duration age = Duration.between(entry.used().toInstant(), Instant.now());
            boolean expendable = total > MOST_BYTES || entry.file().toString().endsWith(".part");
            if (age.compareTo(expendable ? IN_USE : KEPT) > 0) {
                entry.file().toFile().delete();
            }
        }
    }

    private static String keyOf(Path file) throws IOException {
        try (FileChannel in = FileChannel.open(file)) {
            MessageDigest hash = MessageDigest.getInstance("SHA-256");
            long size = in.size();
            hash.update((file.toRealPath().toUri() + " " + size + " " + Files.getLastModifiedTime(file))
                    .getBytes(StandardCharsets.UTF_8));
            for (long at : new long[] {0, size / 2, Math.max(0, size - SAMPLE_BYTES)}) {
                hash.update(AudioFiles.bytes(in, at, SAMPLE_BYTES, ByteOrder.BIG_ENDIAN));
            }
            return HexFormat.of().formatHex(hash.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private static Path variable(String name, Path otherwise) {
        String value = System.getenv(name);
        return value == null || value.isBlank() ? otherwise : Path.of(value);
    }
}
