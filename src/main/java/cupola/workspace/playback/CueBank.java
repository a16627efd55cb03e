package cupola.workspace.playback;

import cupola.dsp.Simd;
import cupola.engine.cue.CueClip;
import cupola.format.audio.AudioFiles;
import cupola.format.audio.AudioInfo;
import cupola.mix.Cue;
import cupola.report.BadInputException;
import cupola.report.Faults;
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
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the cues' sounds in memory, in mono at the engine's sample rate, so that firing a cue needs no disk access. A
 * background thread loads them and, while clips are being asked for, checks their files about once a second. A sound
 * that cannot be loaded gives a warning, and its cue stays silent. Any thread but the audio thread may use it.
 */
public final class CueBank {
    /** The time from the end of one check to the next, for which a changed file must therefore have been still. */
    private static final long CHECK_NANOS = 1_000_000_000;

    private final Map<Key, CueSound> sounds = new HashMap<>();
    private final Executor loader = new ThreadPoolExecutor(
            0, 1, 5, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Faults.threads("cupola-cues"));
    private List<Cue> cues = List.of();
    private int rate;

    /** The cues of a concert's next piece, whose sounds are kept as well, and their clips once all have loaded. */
    private List<Cue> cuesAhead = List.of();

    private List<CueClip> clipsAhead = List.of();
    /** True if a load or a check has ended since the clips were made. */
    private boolean stale;

    private boolean loading;
    private boolean checking;
    private long checkedAt = System.nanoTime();
    private List<CueClip> clips = List.of();
    private List<Warning> warnings = List.of();

    /** Identifies a loaded sound. Cues that use the same file share its samples. */
    private record Key(Path file, int rate) {}

    /**
     * Reads part of a stem from disk as mono samples at a sample rate. The part begins {@code from} seconds into the
     * piece, rounded down to a block, and is at most {@code maxSeconds} long. It throws if the file changes meanwhile.
     */
    public static float[] read(Stem stem, int rate, double from, double maxSeconds, Warnings warnings)
            throws BadInputException {
        return read(stem, MediaFiles.ANY.including(List.of(stem.file())), rate, from, maxSeconds, warnings);
    }

    /** Reads part of a stem whose file must be as {@code media} knows it. */
    static float[] read(Stem stem, MediaFiles media, int rate, double from, double maxSeconds, Warnings warnings)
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
        try (AudioStream stream = AudioStream.onDemand(scene, rate, media)) {
            for (int at = 0; at < samples.length; at += Simd.BLOCK) {
                Page page = Objects.requireNonNull(stream.page(first + at));
                System.arraycopy(
                        page.samples,
                        Page.start(page.firstRow(first + at)),
                        samples,
                        at,
                        Math.min(Simd.BLOCK, samples.length - at));
            }
            stream.requireIntact();
            warnings.addAll(stream.warnings());
        }
        return samples;
    }

    /**
     * Returns the clips of those cues whose sounds are in memory, without waiting. It starts loading the others, and
     * drops the sounds that no cue uses any more.
     */
    synchronized List<CueClip> clips(List<Cue> wanted, int wantedRate) {
        if (wanted != cues || wantedRate != rate || stale) {
            makeClips(wanted, wantedRate);
            cues = wanted;
            rate = wantedRate;
            stale = false;
        }
        if (!checking && !loading && !sounds.isEmpty() && System.nanoTime() - checkedAt > CHECK_NANOS) {
            List<CueSound> all = List.copyOf(sounds.values());
            loader.execute(() -> check(all));
            checking = true;
        }
        return clips;
    }

    /** Starts loading the sounds of a concert's next piece, and returns true once each has loaded or failed. */
    synchronized boolean loadAhead(List<Cue> wanted, int wantedRate) {
        cuesAhead = wanted;
        List<CueClip> ready = new ArrayList<>();
        boolean pending = false;
        for (Cue cue : wanted) {
            CueSound.State sound = stateOf(cue, wantedRate);
            pending |= sound == null;
            if (sound != null && sound.samples() != null) {
                ready.add(new CueClip(cue, sound.samples(), wantedRate));
            }
        }
        clipsAhead = List.copyOf(ready);
        return !pending;
    }

    synchronized List<CueClip> clipsAhead() {
        return clipsAhead;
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

    /**
     * Throws if a cue's file changed or vanished while it was read. Work that must be whole, such as a render, asks.
     */
    public synchronized void requireIntact() throws BadInputException {
        for (CueSound sound : sounds.values()) {
            CueSound.State state = sound.state();
            if (state != null && state.loss() != null) {
                throw state.loss();
            }
        }
    }

    private synchronized boolean isLoading() {
        return loading;
    }

    private void makeClips(List<Cue> wanted, int wantedRate) {
        sounds.keySet()
                .retainAll(Stream.concat(wanted.stream(), cuesAhead.stream())
                        .map(cue -> new Key(cue.file(), wantedRate))
                        .collect(Collectors.toSet()));
        List<CueClip> ready = new ArrayList<>();
        Set<Warning> found = new LinkedHashSet<>();
        boolean pending = false;
        for (Cue cue : wanted) {
            CueSound.State sound = stateOf(cue, wantedRate);
            pending |= sound == null;
            found.addAll(sound == null ? List.of() : sound.warnings());
            if (sound != null && sound.samples() != null) {
                ready.add(new CueClip(cue, sound.samples(), wantedRate));
            }
        }
        loading = pending;
        clips = List.copyOf(ready);
        warnings = List.copyOf(found);
    }

    /** Returns a cue's sound, or null while it is loading. */
    private CueSound.@Nullable State stateOf(Cue cue, int wantedRate) {
        return sounds.computeIfAbsent(new Key(cue.file(), wantedRate), this::startLoading)
                .state();
    }

    private CueSound startLoading(Key key) {
        CueSound sound = new CueSound(key.file(), key.rate());
        loader.execute(() -> {
            sound.load();
            markStale();
        });
        return sound;
    }

    private void check(List<CueSound> all) {
        for (CueSound sound : all) {
            CueSound.State before = sound.state();
            Faults.survive("Checking a cue's file", sound::check);
            if (sound.state() != before) {
                markStale();
            }
        }
        synchronized (this) {
            checking = false;
            checkedAt = System.nanoTime();
        }
    }

    private synchronized void markStale() {
        stale = true;
    }
}
