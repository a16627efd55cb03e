package cupola.stream;

import cupola.dsp.Resampler;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * A scene's audio at the engine's rate, in a fixed set of {@link Page}s that a loader thread keeps filled ahead of the
 * playhead. One audio thread reads it, without locks or allocation. An offline stream has no loader, and makes its
 * reader wait instead.
 *
 * <p>The window is the run of pages that will be played next, starting at the playhead and following the loop. The
 * loader refills only pages outside it. After a jump, the audio thread sees no page until the loader has acknowledged
 * the new window, so a page is never read while it is refilled.
 */
public final class AudioStream implements AutoCloseable {
    /** How much audio is kept loaded, if {@link #BUDGET_BYTES} allows. */
    private static final double AHEAD_SECONDS = 2;

    /** The memory for all pages together. It is exceeded only if {@link #MIN_PAGES} need more. */
    private static final long BUDGET_BYTES = 96L << 20;

    private static final int MIN_PAGES = 6;
    private static final long POLL_NANOS = 3_000_000;
    private static final long IDLE_POLL_NANOS = 15_000_000;

    /** After this many polls with nothing to load, the loader polls less often. */
    private static final int POLLS_UNTIL_IDLE = 100;

    private final int[] trackOfSource;
    private final List<FileFeed> feeds = new ArrayList<>();
    private final Page[] pages;
    private final LoopJoin join;
    private final int trackCount;
    private final boolean resampled;
    private final long frames;
    private final boolean onDemand;
    private final Set<Warning> warnings = new CopyOnWriteArraySet<>();
    private final AtomicLong unusableSamples = new AtomicLong();

    /** The number of the page that is being played. The audio thread writes it for the loader. */
    private volatile long playheadPage;

    /** The frame at which the window continues after {@link #end}. */
    private volatile long loopStart;

    /** The frame at which playing loops or stops. */
    private volatile long end;

    /** Whether the whole piece is being looped. The audio thread writes it. */
    private volatile boolean loopsWhole;

    /** The ends of a resampled piece, which are made when it is first looped. */
    private volatile @Nullable LoopEnds loopEnds;

    private volatile int jumpCount;

    /** The value of {@link #jumpCount} for which the loader last computed its window. The loader writes it. */
    private volatile int acknowledgedJump;

    private volatile boolean closed;

    /** Whether the audio thread has been given a page that lacks a lost file. */
    private volatile boolean playedGap;

    private volatile @Nullable BadInputException firstLoss;

    /** The slot at which the audio thread starts to look for a page, at or just before the one that it last found. */
    private int searchStart;

    /** In an offline stream, the task that is reading the page after the current one. */
    private CompletableFuture<?> readAhead = CompletableFuture.completedFuture(0);

    /**
     * Opens the files and allocates the pages. Each distinct stem gets a track, and each file is read once for all its
     * tracks that have the same offset.
     */
    private AudioStream(Scene scene, int rate, StemOpener opener, boolean onDemand) {
        this.onDemand = onDemand;
        frames = scene.framesAt(rate);
        end = frames;
        Map<Stem, Integer> tracks = new LinkedHashMap<>();
        trackOfSource = scene.sources().stream()
                .map(Source::stem)
                .mapToInt(stem -> stem == null
                        ? -1
                        : tracks.computeIfAbsent(stem.withTiming(stem.offset(), 0), _ -> tracks.size()))
                .toArray();
        Map<Stem, Map<Integer, Integer>> files = new LinkedHashMap<>();
        tracks.forEach((stem, track) -> files.computeIfAbsent(
                        new Stem(stem.file(), 0, stem.offset(), 0), _ -> new LinkedHashMap<>())
                .put(stem.channel(), track));
        Map<Integer, Resampler> resamplers = new HashMap<>();
        int heldOpen = ReopeningOpener.mostHeldOpen(files.size());
        files.forEach((file, channels) -> feeds.add(new FileFeed(
                file.file(),
                Math.round(file.offset() * rate),
                channels,
                feeds.size() < heldOpen ? opener : new ReopeningOpener(opener),
                from -> from == rate ? null : resamplers.computeIfAbsent(from, _ -> new Resampler(from, rate)),
                warnings::add)));
        long affordable = BUDGET_BYTES / ((long) Float.BYTES * Page.FRAMES * Math.max(1, tracks.size()));
        int count = Math.max(MIN_PAGES, (int) Math.min((double) affordable, AHEAD_SECONDS * rate / Page.FRAMES));
        pages = new Page[onDemand ? 2 : Math.clamp(Math.ceilDiv(frames, Page.FRAMES), 1, count)];
        trackCount = tracks.size();
        resampled = feeds.stream().anyMatch(FileFeed::isResampled);
        join = new LoopJoin(trackCount, frames);
        Arrays.setAll(pages, _ -> new Page(tracks.size()));
        noteLoss();
    }

    /** Opens a stream for live playback, and starts its loader thread. Close it to end that thread. */
    public static AudioStream prefetching(Scene scene, int rate, StemOpener opener) {
        AudioStream stream = new AudioStream(scene, rate, opener, false);
        Faults.start("cupola-loader", stream::runLoader);
        return stream;
    }

    /**
     * Opens a stream for offline rendering. {@link #page} waits for each page, and so never misses, while the next page
     * is read in the background.
     */
    public static AudioStream onDemand(Scene scene, int rate, StemOpener opener) {
        return new AudioStream(scene, rate, opener, true);
    }

    /** Returns the length of the piece, in frames at the engine's rate. */
    public long frames() {
        return frames;
    }

    /**
     * Returns true if the piece was cut to loop, so that its start can follow its end with no fade. That is known once
     * both have been read. Any thread may call this.
     */
    public boolean loopsSmoothly() {
        LoopEnds ends = loopEnds;
        return ends == null ? join.isSmooth() : ends.isSmooth();
    }

    /** Says whether the whole piece is being looped. The audio thread calls this for each block. */
    public void setLoopsWhole(boolean whole) {
        if (whole != loopsWhole) {
            loopsWhole = whole;
        }
    }

    int trackCount() {
        return trackCount;
    }

    /** Returns the track in each page for a source's index in the scene, or -1 if the source has no stem. */
    public int trackOf(int source) {
        return trackOfSource[source];
    }

    /** Returns what has gone wrong while reading so far. Any thread may call this. */
    public List<Warning> warnings() {
        return List.copyOf(warnings);
    }

    /** Returns the files that have failed, vanished or changed since they were opened. Any thread may call this. */
    public List<Path> lostFiles() {
        return feeds.stream()
                .filter(feed -> feed.loss() != null)
                .map(FileFeed::file)
                .toList();
    }

    /**
     * Throws if a file has been lost. Work that must be whole, such as a render, calls it as it goes and at its end.
     */
    public void requireIntact() throws BadInputException {
        BadInputException first = firstLoss;
        if (first != null) {
            throw first;
        }
    }

    /** Returns true if live playback has reached the silence of a lost file. Any thread may call this. */
    public boolean hasPlayedGap() {
        return playedGap;
    }

    /** Returns how many samples were silenced for being not finite or absurdly large. Any thread may call this. */
    public long unusableSamples() {
        return unusableSamples.get();
    }

    /**
     * Tells the loader which frame is being played, and that playing goes on from {@code regionStart} once it reaches
     * {@code regionEnd}. The audio thread calls this for each block.
     */
    public void setPlayhead(long frame, long regionStart, long regionEnd) {
        if (regionStart != loopStart || regionEnd != end) {
            loopStart = regionStart;
            end = regionEnd;
        }
        if (frame / Page.FRAMES != playheadPage) {
            playheadPage = frame / Page.FRAMES;
        }
    }

    /**
     * Moves the playhead to a frame that need not have been read ahead. No page is available until the loader has seen
     * the jump. Only the audio thread calls this.
     */
    @SuppressWarnings("NonAtomicVolatileUpdate") // Only the audio thread writes it.
    public void jump(long frame) {
        playheadPage = frame / Page.FRAMES;
        jumpCount++;
    }

    /**
     * Has the loader read ahead from a frame, and returns true once playing can start there without waiting. Call it
     * only before any audio thread has been given the stream.
     */
    public boolean readAheadFrom(long frame) {
        setPlayhead(Math.clamp(frame, 0, Math.max(0, frames - 1)), 0, frames);
        return LongStream.range(0, MIN_PAGES - 1)
                .allMatch(page -> frames == 0 || isLoaded(Math.min(frames - 1, frame + page * Page.FRAMES)));
    }

    /** Returns true if {@link #page} would find a frame. Only the audio thread calls this. */
    public boolean isLoaded(long frame) {
        return onDemand || page(frame) != null;
    }

    /**
     * Returns the page that holds a frame, or null if it has not been read yet. The page stays valid while it is in the
     * window. Only the audio thread calls this.
     */
    public @Nullable Page page(long frame) {
        long number = frame / Page.FRAMES;
        Page direct = onDemand ? pageOnDemand(number) : pageAtJoin(number);
        if (direct != null) {
            return direct;
        } else if (acknowledgedJump != jumpCount) {
            return null;
        }
        for (int i = 0; i < pages.length; i++) {
            int slot = (searchStart + i) % pages.length;
            if (pages[slot].number == number) {
                searchStart = i == 0 ? slot : (slot + pages.length - 1) % pages.length;
                if (pages[slot].incomplete) {
                    playedGap = true;
                }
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

    /** Returns a page of an offline stream, waiting for it if need be, and starts to read the next one. */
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
        if (loopsWhole) {
            // Whether the ends fit must not depend on how far the background reading has come.
            readAhead.join();
            makeLoopEndsIfNeeded();
        }
        return Objects.requireNonNullElse(pageAtJoin(number), pages[0]);
    }

    /** Returns the page that stands in for an ordinary one while a resampled piece loops, or null. */
    private @Nullable Page pageAtJoin(long number) {
        LoopEnds ends = loopsWhole && firstLoss == null ? loopEnds : null;
        return ends == null ? null : ends.page(number);
    }

    /** Runs the loader thread: keeps the window's pages filled until the stream is closed, then closes the files. */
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
                idle = tryLoadNext(window) ? 0 : Math.min(idle + 1, POLLS_UNTIL_IDLE);
                if (idle > 0) {
                    LockSupport.parkNanos(idle < POLLS_UNTIL_IDLE ? POLL_NANOS : IDLE_POLL_NANOS);
                }
            }
        } finally {
            feeds.forEach(FileFeed::close);
        }
    }

    /** Calls {@link #loadNext}, and outlives a fault in it. The engine stays silent until the page can be read. */
    private boolean tryLoadNext(long[] window) {
        try {
            return loadNext(window);
        } catch (RuntimeException | OutOfMemoryError fault) {
            Faults.report("Reading the audio", fault);
            LockSupport.parkNanos(IDLE_POLL_NANOS);
            return false;
        }
    }

    /** Reads the window's first missing page into a slot from outside the window. Returns false if none is missing. */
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
        makeLoopEndsIfNeeded();
        return false;
    }

    private void makeLoopEndsIfNeeded() {
        if (!resampled || !loopsWhole || loopEnds != null) {
            return;
        }
        LoopEnds ends = new LoopEnds(
                trackCount, frames, (page, number) -> feeds.forEach(feed -> feed.fillLooped(page, number, frames)));
        noteLoss();
        loopEnds = ends;
    }

    /** Reads every file into a page, which the audio thread cannot find until it is complete. */
    private void fill(Page page, long number) {
        page.number = -1;
        Page unplayed = onDemand || number - 1 == playheadPage
                ? null
                : Arrays.stream(pages)
                        .filter(one -> number > 0 && one.number == number - 1)
                        .findFirst()
                        .orElse(null);
        feeds.forEach(feed -> unusableSamples.addAndGet(feed.fill(page, number, unplayed)));
        noteLoss();
        join.examine(page, number);
        page.incomplete = firstLoss != null;
        page.number = number;
    }

    private void noteLoss() {
        for (int i = 0; i < feeds.size() && firstLoss == null; i++) {
            firstLoss = feeds.get(i).loss();
        }
    }
}
