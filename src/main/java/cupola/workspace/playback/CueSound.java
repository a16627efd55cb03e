package cupola.workspace.playback;

import cupola.format.FileStamp;
import cupola.format.audio.AudioFiles;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Stem;
import cupola.stream.MediaFiles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One cue file's sound at one sample rate, which follows the file as it changes. Only the thread of {@link CueBank}
 * loads and checks it; any thread may read its {@link #state}.
 */
final class CueSound {
    private final Path file;
    private final int rate;
    private volatile @Nullable State state;
    /** The file as it was last read, or null if it changed during that reading. */
    private @Nullable FileStamp read;
    /** The changed file as the last check found it, or null. */
    private @Nullable FileStamp changed;

    private List<Warning> readWarnings = List.of();

    /**
     * What has been loaded.
     *
     * @param samples null if the file has never been read whole, and a warning then says why
     * @param loss why a file that was there could not be read to its end, or null
     */
    @SuppressWarnings("ArrayRecordComponent")
    record State(
            float @Nullable [] samples,
            List<Warning> warnings,
            @Nullable BadInputException loss) {}

    CueSound(Path file, int rate) {
        this.file = file;
        this.rate = rate;
    }

    /** Returns what has been loaded, or null until the first load has ended. */
    @Nullable
    State state() {
        return state;
    }

    /** Reads the file. If that fails in any way, there is a warning, and any earlier sound is kept. */
    void load() {
        State before = state;
        float[] samples = before == null ? null : before.samples();
        BadInputException loss = null;
        String problem = "";
        Warnings found = new Warnings(file.toString());
        try {
            FileStamp stamp = FileStamp.of(file);
            try {
                Limits.check(
                        file,
                        "seconds for a cue",
                        (long) AudioFiles.info(file, found).seconds(),
                        Cue.LONGEST_SECONDS);
                samples = CueBank.read(
                        new Stem(file, Stem.ALL_CHANNELS),
                        new MediaFiles(Map.of(file, stamp)),
                        rate,
                        0,
                        Cue.LONGEST_SECONDS + 1,
                        found);
            } finally {
                read = stamp.matches(file) ? stamp : null;
            }
        } catch (BadInputException fault) {
            problem = String.valueOf(fault.getMessage());
            loss = read == null ? fault : null;
        } catch (OutOfMemoryError full) {
            problem = file + ": it does not fit in memory";
        } catch (RuntimeException | Error fault) {
            problem = file + ": reading it met an internal fault";
            Faults.report("Reading " + file, fault);
        }
        String outcome = samples == null
                ? "; its cue is silent until the file is mended or relinked"
                : "; its cue keeps the sound that it had";
        readWarnings = problem.isEmpty() ? found.list() : List.of(new Warning("cue-unreadable", problem + outcome));
        changed = null;
        state = new State(samples, readWarnings, loss);
    }

    /**
     * Looks at the file, and reads it again if it has changed and has then stayed the same since the last look. A file
     * that has only vanished keeps its sound.
     */
    void check() {
        State now = state;
        if (now == null) {
            return;
        }
        FileStamp earlier = changed;
        changed = null;
        List<Warning> warnings = readWarnings;
        if (read == null || !read.matches(file)) {
            changed = FileStamp.of(file);
            if (changed.isMissing() && now.samples() != null) {
                warnings = List.of(new Warning(
                        "cue-vanished", file + ": the file has vanished; its cue keeps the sound that it had"));
            } else if (changed.equals(earlier)) {
                load();
                return;
            }
        }
        if (!warnings.equals(now.warnings())) {
            state = new State(now.samples(), warnings, now.loss());
        }
    }
}
