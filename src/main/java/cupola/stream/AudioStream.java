package cupola.stream;

import cupola.dsp.Resampler;
import cupola.report.Warning;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A scene's audio, in a fixed set of pages that a loader thread keeps filled ahead of the playhead.
 *
 * <p>The loader refills only pages outside the window that starts at the playhead. After a jump, the audio thread
 * sees no page until the loader has acknowledged the new window, so a page is never read while it is refilled.
 */
public final class AudioStream implements AutoCloseable {
    private static final double AHEAD_SECONDS = 2;
    private static final long BUDGET_BYTES = 96L << 20;
    private static final int MIN_PAGES = 6;
    private static final long POLL_NANOS = 3_000_000;
    private static final long IDLE_POLL_NANOS = 15_000_000;
    private static final int POLLS_UNTIL_IDLE = 100;

    private final int[] trackOfSource;
    private final List<FileFeed> feeds = new ArrayList<>();
    private final Page[] pages;
    private final long frames;
    private final boolean onDemand;
    private final Set<Warning> warnings = new CopyOnWriteArraySet<>();
    private final AtomicLong unusableSamples = new AtomicLong();
    private volatile long playheadPage;
    private volatile long loopStart;
    private volatile long end;
    private volatile int jumpCount;
    private volatile int acknowledgedJump;
    private volatile boolean closed;
    private int searchStart;
    /** Offline: the page after the present one, being read. */
    private CompletableFuture<?> readAhead = CompletableFuture.completedFuture(0);

    private AudioStream(Scene scene, int rate, StemOpener opener, boolean onDemand) {
        this.onDemand = onDemand;
        frames = scene.framesAt(rate);
        end = frames;
        Map<Stem, Integer> tracks = new LinkedHashMap<>();
        trackOfSource = scene.sources().stream()
                .map(Source::stem)
                .mapToInt(stem ->
                        stem == null ? -1 : tracks.computeIfAbsent(stem.placed(stem.offset(), 0), _ -> tracks.size()))
                .toArray();
        Map<Stem, Map<Integer, Integer>> files = new LinkedHashMap<>();
        tracks.forEach((stem, track) -> files.computeIfAbsent(
                        new Stem(stem.file(), 0, stem.offset(), 0), _ -> new LinkedHashMap<>())
                .put(stem.channel(), track));
        Map<Integer, Resampler> resamplers = new HashMap<>();
        files.forEach((file, channels) -> feeds.add(new FileFeed(
                file.file(),
                Math.round(file.offset() * rate),
                channels,
                opener,
                from -> from == rate ? null : resamplers.computeIfAbsent(from, _ -> new Resampler(from, rate)),
                warnings::add)));
        long affordable = BUDGET_BYTES / ((long) Float.BYTES * Page.FRAMES * Math.max(1, tracks.size()));
        int count = Math.max(MIN_PAGES, (int) Math.min((double) affordable, AHEAD_SECONDS * rate / Page.FRAMES));
        pages = new Page[onDemand ? 2 : Math.clamp(Math.ceilDiv(frames, Page.FRAMES), 1, count)];
        Arrays.setAll(pages, _ -> new Page(tracks.size()));
    }

    /** For playing live: starts the loader thread. */
    public static AudioStream prefetching(Scene scene, int rate, StemOpener opener) {
        AudioStream stream = new AudioStream(scene, rate, opener, false);
        Thread.ofPlatform().name("cupola-loader").daemon().start(stream::runLoader);
        return stream;
    }

    /** For rendering offline: the caller waits for each page, and so never misses, while the next is read ahead. */
    public static AudioStream onDemand(Scene scene, int rate, StemOpener opener) {
        return new AudioStream(scene, rate, opener, true);
    }

    /** The length of the piece. */
    public long frames() {
        return frames;
    }

    /** A source's track in each page, or -1 if it has no audio. */
    public int trackOf(int source) {
        return trackOfSource[source];
    }

    /** What has gone wrong while reading. Any thread. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** How many samples were not finite. Any thread. */
    public long unusableSamples() {
        return unusableSamples.get();
    }

    /** Says where playing has got to, where it ends, and where it goes on from there. Audio thread. */
    public void follow(long frame, long regionStart, long regionEnd) {
        if (regionStart != loopStart || regionEnd != end) {
            loopStart = regionStart;
            end = regionEnd;
        }
        if (frame / Page.FRAMES != playheadPage) {
            playheadPage = frame / Page.FRAMES;
        }
    }

    /** Moves to a frame that need not have been read ahead. Audio thread. */
    @SuppressWarnings("NonAtomicVolatileUpdate") // one writer
    public void jump(long frame) {
        playheadPage = frame / Page.FRAMES;
        jumpCount++;
    }

    /** Whether {@link #page} would find a frame. Audio thread. */
    public boolean has(long frame) {
        return onDemand || page(frame) != null;
    }

    /** The page that holds a frame, or null if it has not been read yet. Audio thread. */
    public @Nullable Page page(long frame) {
        long number = frame / Page.FRAMES;
        if (onDemand) {
            return pageOnDemand(number);
        } else if (acknowledgedJump != jumpCount) {
            return null;
        }
        for (int i = 0; i < pages.length; i++) {
            int slot = (searchStart + i) % pages.length;
            if (pages[slot].number == number) {
                searchStart = i == 0 ? slot : (slot + pages.length - 1) % pages.length;
                return pages[slot];
            }
        }
        return null;
    }

    /** Stops reading. The pages stay valid, so the engine can still fade out. */
    @Override
    public void close() {
        closed = true;
        if (onDemand) {
            readAhead.exceptionally(_ -> null).join();
            feeds.forEach(FileFeed::close);
        }
    }

    private Page pageOnDemand(long number) {
        if (pages[0].number != number) {
            readAhead.join();
            Page done = pages[0];
            pages[0] = pages[1];
            pages[1] = done;
            if (pages[0].number != number) {
                fill(pages[0], number);
            }
            if ((number + 1) * Page.FRAMES < frames) {
                readAhead = CompletableFuture.runAsync(() -> fill(done, number + 1));
            }
        }
        return pages[0];
    }

    private void runLoader() {
        long[] window = new long[pages.length];
        int idle = 0;
        try {
            while (!closed) {
                int jump = jumpCount;
                long last = Math.max(0, end - 1) / Page.FRAMES;
                window[0] = playheadPage;
                for (int i = 1; i < window.length; i++) {
                    window[i] = window[i - 1] >= last ? loopStart / Page.FRAMES : window[i - 1] + 1;
                }
                acknowledgedJump = jump;
                idle = loadNext(window) ? 0 : Math.min(idle + 1, POLLS_UNTIL_IDLE);
                if (idle > 0) {
                    LockSupport.parkNanos(idle < POLLS_UNTIL_IDLE ? POLL_NANOS : IDLE_POLL_NANOS);
                }
            }
        } finally {
            feeds.forEach(FileFeed::close);
        }
    }

    /** Reads the nearest page of the window that is missing, if any is. */
    private boolean loadNext(long[] window) {
        for (long number : window) {
            boolean present = false;
            for (Page page : pages) {
                present |= page.number == number;
            }
            if (!present) {
                fill(
                        Arrays.stream(pages)
                                .filter(page -> Arrays.stream(window).noneMatch(n -> n == page.number))
                                .findFirst()
                                .orElseThrow(),
                        number);
                return true;
            }
        }
        return false;
    }

    private void fill(Page page, long number) {
        page.number = -1;
        feeds.forEach(feed -> unusableSamples.addAndGet(feed.fill(page, number)));
        page.number = number;
    }
}
