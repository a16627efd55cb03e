package cupola.workspace.piece;

import cupola.format.audio.AudioFiles;
import cupola.report.BadInputException;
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

/** Finds the sources that never sound, in the background and only when asked. Any thread. */
public final class SilenceScan {
    /** Upstream's threshold: -100 dB. */
    private static final float AUDIBLE = 1e-5f;

    private volatile boolean enabled;
    private volatile Result result = new Result(Scene.EMPTY, Set.of());
    private @Nullable Scene scannedScene;
    private @Nullable Thread thread;

    private record Result(Scene scene, Set<String> silentIds) {}

    /** Reads all of a scene's audio, and gives the ids of the sources that never sound. */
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

    /** What is known so far: the scan's result, else what the scene's own index says. */
    public Set<String> silentIds(Scene scene) {
        Result latest = result;
        return latest.scene().soundsLike(scene) ? latest.silentIds() : scene.silentIds();
    }

    /** Starts a scan if the scene needs one. */
    public synchronized void follow(Scene scene) {
        if (!enabled || scannedScene == null || !scene.soundsLike(scannedScene)) {
            stop();
        }
        if (enabled
                && scannedScene == null
                && !result.scene().soundsLike(scene)
                && scene.silentIds().isEmpty()) {
            scannedScene = scene;
            thread = Thread.ofPlatform().name("cupola-scan").daemon().start(() -> {
                try {
                    result = new Result(scene, silentIn(scene));
                } catch (BadInputException stopped) {
                    // Interrupted, or a file is gone, which the stream reports. Nothing is marked.
                }
            });
        }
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
