package cupola.workspace.piece;

import cupola.format.audio.AudioFiles;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the sources that are silent throughout a piece. That means reading all of the audio, so it is done only when
 * enabled, and on a background thread. Any thread may use it.
 */
public final class SilenceScan {
    /** The peak above which a track counts as sounding: -100 dBFS, the same threshold as upstream's. */
    private static final float AUDIBLE = 1e-5f;

    private volatile boolean enabled;
    private volatile Result result = new Result(Scene.EMPTY, Set.of());
    private @Nullable Scene scannedScene;
    private @Nullable Thread thread;

    /** The outcome of a finished scan, with the scene that it applies to. */
    private record Result(Scene scene, Set<String> silentIds) {}

    /** Reads all of a scene's audio on the calling thread, and returns the ids of the sources that never sound. */
    public static Set<String> silentIn(Scene scene) throws BadInputException {
        Set<String> silent = new HashSet<>();
        Map<Path, float[]> peaks = new HashMap<>();
        for (Source source : scene.sources()) {
            Stem stem = source.stem();
            if (stem != null && !peaks.containsKey(stem.file())) {
                peaks.put(stem.file(), AudioFiles.peaks(stem.file(), AUDIBLE));
            }
            float[] levels = stem == null ? new float[0] : Objects.requireNonNull(peaks.get(stem.file()));
            boolean isSilent =
                    stem != null ? isInaudible(stem, levels) : scene.silentIds().contains(source.id());
            if (isSilent) {
                silent.add(source.id());
            }
        }
        return Set.copyOf(silent);
    }

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean on) {
        enabled = on;
    }

    /** Returns the ids of the silent sources: the scan's result if there is one, else those the scene's file lists. */
    public Set<String> silentIds(Scene scene) {
        Result latest = result;
        return latest.scene().hasSameAudio(scene) ? latest.silentIds() : scene.silentIds();
    }

    /**
     * Starts a scan if scanning is enabled and neither an earlier scan nor the scene's file says which sources are
     * silent. It also interrupts a scan that is no longer wanted. The control thread calls it regularly.
     */
    public synchronized void scanIfNeeded(Scene scene) {
        if (!enabled || scannedScene == null || !scene.hasSameAudio(scannedScene)) {
            stop();
        }
        if (enabled
                && scannedScene == null
                && !result.scene().hasSameAudio(scene)
                && scene.silentIds().isEmpty()) {
            scannedScene = scene;
            thread = Faults.start("cupola-scan", () -> {
                try {
                    result = new Result(scene, silentIn(scene));
                } catch (BadInputException stopped) {
                    // The scan was interrupted, or a file is gone, which the audio stream reports.
                    // No source is marked as silent.
                }
            });
        }
    }

    /** Drops what is known, because the files have been read again and may sound where they were silent. */
    public synchronized void forget() {
        stop();
        result = new Result(Scene.EMPTY, Set.of());
    }

    public synchronized void stop() {
        if (thread != null) {
            thread.interrupt();
        }
        thread = null;
        scannedScene = null;
    }

    private static boolean isInaudible(Stem stem, float[] channelPeaks) {
        return IntStream.range(0, channelPeaks.length)
                .noneMatch(channel -> channelPeaks[channel] > AUDIBLE
                        && (stem.channel() == channel || stem.channel() == Stem.ALL_CHANNELS));
    }
}
