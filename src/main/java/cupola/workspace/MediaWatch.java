package cupola.workspace;

import cupola.edit.SourceEdits;
import cupola.format.FileStamp;
import cupola.format.audio.AudioFiles;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Stem;
import cupola.stream.MediaFiles;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.SourceMatch;
import cupola.workspace.setup.Reload;
import cupola.workspace.setup.Setup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the piece's files while it is open, on the thread {@code cupola-media}. When one has been replaced and has
 * come to rest, it reads the piece again and carries the user's work over, and playing goes on at the same place. A
 * file that vanished is played again when it is back. Keeping the wrong bytes from being played meanwhile is the job of
 * the audio stream, which checks every read.
 */
final class MediaWatch {
    private static final long POLL_NANOS = 500_000_000;

    /** How many polls a reading that looks half exported must last before it is taken: three seconds. */
    private static final int POLLS_WHEN_DOUBTFUL = 6;

    private static final int MOST_POLLS_BETWEEN_RETRIES = 64;
    private static final int MOST_LOSSES_KEPT = 4;
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private final Workspace workspace;
    private final Thread thread = Faults.thread("cupola-media", this::run);

    /** The files that Cupola itself has written, which must not become sources by lying in the piece's folder. */
    private final Set<Path> ownOutputs = ConcurrentHashMap.newKeySet();

    /** The files that were missing when the piece was last read again. The return of one is a reason to read it. */
    private final Set<Path> awaited = new HashSet<>();

    private volatile boolean closed;

    /** The reading that is being watched, and its files together with those that the user has added since. */
    private MediaFiles watched = MediaFiles.ANY;

    private MediaFiles known = MediaFiles.ANY;

    /** The present stamp of each file that differs from {@link #known}, and for how many polls none has changed. */
    private Map<Path, FileStamp> differences = Map.of();

    private int stillPolls;
    private String failure = "";
    private int pollsBetweenRetries = 1;
    private int pollsUntilRetry;

    /** The set-ups from before the latest reloads that lost sources. If those return, so do their settings. */
    private final List<Setup> beforeLosses = new ArrayList<>();

    /** The piece as the latest reload left it, by which another piece is told from a later edit of this one. */
    private @Nullable Scene reloaded;

    MediaWatch(Workspace workspace) {
        this.workspace = workspace;
    }

    void start() {
        thread.start();
    }

    void close() {
        closed = true;
        LockSupport.unpark(thread);
    }

    void ignore(Path output) {
        ownOutputs.add(output.toAbsolutePath().normalize());
    }

    private void run() {
        while (!closed) {
            Faults.survive("Watching the piece's files", this::poll);
            LockSupport.parkNanos(POLL_NANOS);
        }
    }

    private void poll() {
        Piece piece = workspace.setup().piece();
        if (piece.media() != watched) {
            watched = piece.media();
            known = watched;
            if (piece.original() != reloaded) {
                beforeLosses.clear();
                awaited.clear();
            }
            differences = Map.of();
            failure = "";
        }
        known = known.including(piece.files());
        Map<Path, FileStamp> now = findDifferences(piece);
        stillPolls = now.equals(differences) ? stillPolls + 1 : 0;
        differences = now;
        List<Path> missing = differing((_, stamp) -> stamp.isMissing());
        List<Path> added = differing((file, _) -> !known.stamps().containsKey(file));
        List<Path> changed = differing((file, _) -> !missing.contains(file) && !added.contains(file));
        // New audio in a plain folder may be anything, such as a render, so by itself it waits for the user.
        boolean wanted = !added.isEmpty()
                && (piece.relinkable() || !missing.isEmpty() || added.stream().anyMatch(awaited::contains));
        if (changed.isEmpty() && !wanted) {
            failure = "";
            reopenLostFiles(piece);
        } else if (isDue()) {
            reload(piece, changed.isEmpty() ? added : changed, missing);
        }
        workspace.warn("media", warnings(missing, changed.isEmpty() && !wanted ? added : List.of()));
    }

    /** Returns true as soon as the files have come to rest, and while they cannot be read, at ever longer intervals. */
    private boolean isDue() {
        return stillPolls == 1
                || (stillPolls % POLLS_WHEN_DOUBTFUL == 0 && Integer.bitCount(stillPolls / POLLS_WHEN_DOUBTFUL) == 1);
    }

    private Map<Path, FileStamp> findDifferences(Piece piece) {
        Map<Path, FileStamp> found = new HashMap<>();
        known.stamps().forEach((file, stamp) -> {
            if (!stamp.matches(file)) {
                found.put(file, FileStamp.of(file));
            }
        });
        for (Path file : piece.audioInItsFolder()) {
            if (!known.stamps().containsKey(file)) {
                found.put(file, FileStamp.of(file));
            }
        }
        found.keySet().removeIf(file -> isOwnOutput(file) && !piece.files().contains(file));
        return found;
    }

    private List<Path> differing(BiPredicate<Path, FileStamp> wanted) {
        return differences.entrySet().stream()
                .filter(entry -> wanted.test(entry.getKey(), entry.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    private List<Warning> warnings(List<Path> missing, List<Path> unplayed) {
        List<Warning> all = new ArrayList<>();
        if (!failure.isEmpty()) {
            all.add(new Warning("reload-failed", failure + "; what has changed stays silent until it can be read"));
        }
        if (!missing.isEmpty()) {
            all.add(new Warning(
                    "media-missing", Words.some(missing) + ": vanished; Cupola plays it again when it is back"));
        }
        if (!unplayed.isEmpty() && stillPolls > 0) {
            all.add(new Warning(
                    "folder-grew",
                    Words.some(unplayed) + ": new in the piece's folder, and not played until it is opened again"));
        }
        return all;
    }

    /** Opens the stream afresh if it has lost a file that is back unchanged. A file that keeps failing waits longer. */
    private void reopenLostFiles(Piece piece) {
        boolean back = workspace.status().lostFiles().stream()
                .anyMatch(file -> !differences.containsKey(file) && Files.exists(file));
        pollsUntilRetry = Math.max(-MOST_POLLS_BETWEEN_RETRIES, pollsUntilRetry - 1);
        if (pollsUntilRetry == -MOST_POLLS_BETWEEN_RETRIES) {
            pollsBetweenRetries = 1;
        }
        if (back && pollsUntilRetry <= 0) {
            pollsBetweenRetries = Math.min(2 * pollsBetweenRetries, MOST_POLLS_BETWEEN_RETRIES);
            pollsUntilRetry = pollsBetweenRetries;
            MediaFiles again = new MediaFiles(known.stamps());
            workspace
                    .history()
                    .changeWithoutStep(now -> now.piece().media() == piece.media()
                            ? now.withReading(now.piece().with(again))
                            : now);
            workspace.log().add("The piece's audio is back");
        }
    }

    private void reload(Piece piece, List<Path> changed, List<Path> missing) {
        try {
            Piece read = piece.readAgain();
            boolean complete = new SourceMatch(piece.keys(), read.keys()).isComplete();
            if (stillPolls < POLLS_WHEN_DOUBTFUL && (!complete || isDoubtful(piece, read))) {
                return;
            }
            Map<Path, Double> lengths = lengthsOf(changed);
            Piece told = read.withWarnings(List.of(new Warning(
                    "piece-reloaded",
                    Words.some(changed) + ": changed on disk, and read again at "
                            + TIME.format(LocalTime.now(ZoneId.systemDefault())))));
            workspace.history().changeReading(now -> {
                if (now.piece().media() != piece.media()) {
                    return now;
                }
                Setup after = Reload.of(now, told, beforeLosses);
                reloaded = told.original();
                if (!complete) {
                    beforeLosses.add(now);
                    beforeLosses
                            .subList(0, Math.max(0, beforeLosses.size() - MOST_LOSSES_KEPT))
                            .clear();
                }
                return after.editing(withLengths(withoutOwnOutputs(after.scene(), now.piece()), lengths));
            });
            awaited.addAll(missing);
            failure = "";
        } catch (BadInputException fault) {
            failure = String.valueOf(fault.getMessage());
        }
    }

    /** Returns true if a reading has a new kind of fault or ends before the playhead, as a half-written file does. */
    private boolean isDoubtful(Piece old, Piece read) {
        Set<String> codes = old.warnings().stream().map(Warning::code).collect(Collectors.toSet());
        return read.warnings().stream().anyMatch(warning -> !codes.contains(warning.code()))
                || read.scene().seconds() < Math.min(old.original().seconds(), workspace.seconds());
    }

    private boolean isOwnOutput(Path file) {
        return ownOutputs.contains(file.toAbsolutePath().normalize());
    }

    private Scene withoutOwnOutputs(Scene scene, Piece before) {
        Set<Path> played = before.files();
        List<Integer> own = IntStream.range(0, scene.sources().size())
                .filter(i -> {
                    Stem stem = scene.sources().get(i).stem();
                    return stem != null && isOwnOutput(stem.file()) && !played.contains(stem.file());
                })
                .boxed()
                .toList();
        return own.isEmpty() ? scene : SourceEdits.remove(scene, own);
    }

    /** Returns the length in seconds of each of the files that is audio. */
    private static Map<Path, Double> lengthsOf(List<Path> files) {
        Map<Path, Double> lengths = new HashMap<>();
        for (Path file : files) {
            try {
                lengths.put(file, AudioFiles.info(file, new Warnings("")).seconds());
            } catch (BadInputException notAudio) {
                // It is the scene's own file, or a stem whose fault the piece or its stream reports.
            }
        }
        return lengths;
    }

    /** Gives the stems that carry their own length, having been added or slid, the new length of their file. */
    private static Scene withLengths(Scene scene, Map<Path, Double> lengths) {
        return SourceEdits.change(
                scene, IntStream.range(0, scene.sources().size()).boxed().toList(), source -> {
                    Stem stem = source.stem();
                    return stem == null || stem.seconds() == 0
                            ? source
                            : source.withStem(
                                    stem.withTiming(stem.offset(), lengths.getOrDefault(stem.file(), stem.seconds())));
                });
    }
}
