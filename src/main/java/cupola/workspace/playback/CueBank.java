package cupola.workspace.playback;

import cupola.dsp.Simd;
import cupola.engine.cue.CueClip;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.stream.AudioStream;
import cupola.stream.MediaFiles;
import cupola.stream.Page;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cues' sounds in memory, in mono at the engine's sample rate, so that firing a cue needs no disk access. A
 * background thread loads them. A sound that cannot be loaded gives a warning, and its cue stays silent. Any thread but
 * the audio thread may use it.
 */
public final class CueBank {
    private final Map<Key, CompletableFuture<Sound>> sounds = new HashMap<>();
    private final Executor loader = new ThreadPoolExecutor(
            0,
            1,
            1,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            Thread.ofPlatform().name("cupola-cues").daemon().factory());
    private List<Cue> cues = List.of();
    private int rate;
    private boolean loading;
    private List<CueClip> clips = List.of();
    private List<Warning> warnings = List.of();

    /** Identifies a loaded sound. Cues that use the same file share its samples. */
    private record Key(Path file, int rate) {}

    /** The result of loading a file. The samples are null if loading failed, and a warning then says why. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sound(float @Nullable [] samples, List<Warning> warnings) {}

    /**
     * Reads part of a stem from disk as mono samples at a sample rate. The part begins {@code from} seconds into the
     * piece, rounded down to a block, and is at most {@code maxSeconds} long.
     */
    public static float[] read(Stem stem, int rate, double from, double maxSeconds, Warnings warnings)
            throws BadInputException {
        AudioInfo info = AudioFiles.info(stem.file(), warnings);
        Scene scene = new Scene(
                "",
                info.sampleRate(),
                1,
                Math.max(1, Math.round((info.seconds() + stem.offset()) * info.sampleRate())),
                List.of(Source.object(1, "", Trajectory.fixed(Position.FRONT), stem)));
        long first = (long) (from * rate) / Simd.BLOCK * Simd.BLOCK;
        float[] samples = new float[Math.clamp(scene.framesAt(rate) - first, 0, (int) (maxSeconds * rate))];
        try (AudioStream stream = AudioStream.onDemand(scene, rate, MediaFiles.ANY)) {
            for (int at = 0; at < samples.length; at += Simd.BLOCK) {
                Page page = Objects.requireNonNull(stream.page(first + at));
                System.arraycopy(
                        page.samples,
                        Page.start(page.firstRow(first + at)),
                        samples,
                        at,
                        Math.min(Simd.BLOCK, samples.length - at));
            }
            warnings.addAll(stream.warnings());
        }
        return samples;
    }

    /**
     * Returns the clips of those cues whose sounds are in memory, without waiting. It starts loading the others, and
     * drops the sounds that no cue uses any more.
     */
    synchronized List<CueClip> clips(List<Cue> wanted, int wantedRate) {
        if (wanted != cues || wantedRate != rate || loading) {
            if (wanted != cues) {
                // Forget the failed loads, since a file that was missing may be back.
                sounds.values().removeIf(sound -> sound.isDone() && sound.join().samples() == null);
            }
            cues = wanted;
            rate = wantedRate;
            sounds.keySet()
                    .retainAll(
                            cues.stream().map(cue -> new Key(cue.file(), rate)).collect(Collectors.toSet()));
            List<CueClip> ready = new ArrayList<>();
            Set<Warning> found = new LinkedHashSet<>();
            loading = false;
            for (Cue cue : cues) {
                Sound sound = sounds.computeIfAbsent(
                                new Key(cue.file(), rate),
                                key -> CompletableFuture.supplyAsync(() -> load(key), loader))
                        .getNow(null);
                loading |= sound == null;
                found.addAll(sound == null ? List.of() : sound.warnings());
                if (sound != null && sound.samples() != null) {
                    ready.add(new CueClip(cue, sound.samples(), rate));
                }
            }
            clips = List.copyOf(ready);
            warnings = List.copyOf(found);
        }
        return clips;
    }

    /** Waits until every cue's sound has loaded or failed, and returns the clips of those that loaded. */
    public List<CueClip> allClips(List<Cue> wanted, int wantedRate) {
        clips(wanted, wantedRate);
        while (isLoading()) {
            LockSupport.parkNanos(2_000_000);
            clips(wanted, wantedRate);
        }
        return clips(wanted, wantedRate);
    }

    public synchronized List<Warning> warnings() {
        return warnings;
    }

    /** Returns a cue's clip, or null if its sound is still loading or could not be loaded. */
    public synchronized @Nullable CueClip clipOf(Cue cue) {
        return clips.stream().filter(clip -> clip.cue() == cue).findFirst().orElse(null);
    }

    private synchronized boolean isLoading() {
        return loading;
    }

    private static Sound load(Key key) {
        Warnings found = new Warnings(key.file().toString());
        try {
            Limits.check(
                    key.file(),
                    "seconds for a cue",
                    (long) AudioFiles.info(key.file(), found).seconds(),
                    Cue.LONGEST_SECONDS);
            return new Sound(
                    read(new Stem(key.file(), Stem.ALL_CHANNELS), key.rate(), 0, Cue.LONGEST_SECONDS + 1, found),
                    found.list());
        } catch (BadInputException | OutOfMemoryError fault) {
            return new Sound(
                    null,
                    List.of(new Warning(
                            "cue-unreadable",
                            (fault instanceof BadInputException
                                            ? fault.getMessage()
                                            : key.file() + ": it does not fit in memory")
                                    + "; its cue is silent until it is relinked")));
        }
    }
}
