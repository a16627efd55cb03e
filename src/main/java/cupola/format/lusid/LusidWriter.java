package cupola.format.lusid;

import cupola.format.ExportPlan;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import cupola.report.Warnings;
import cupola.scene.AdmFeature;
import cupola.scene.Keyframe;
import cupola.scene.PathSampler;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * Exports a scene as a LUSID package. {@link #arrange} decides the stems and lists what the format loses, and {@link
 * #write} writes the scene file. Gains are baked into the stems, because upstream reads none from the scene file.
 */
public final class LusidWriter {
    private static final double STEP_DEGREES = 1.5;
    private static final double TICKS_PER_SECOND = 1e5;

    private record SceneJson(
            String version,
            int sampleRate,
            String timeUnit,
            double duration,
            MetadataJson metadata,
            Iterator<FrameJson> frames) {}

    private record MetadataJson(String title, Map<String, String> names) {}

    private record FrameJson(double time, List<NodeJson> nodes) {}

    private record NodeJson(
            String id,
            String type,
            @Nullable List<Float> cart,
            @Nullable String speakerLabel) {}

    private LusidWriter() {}

    /** Gives each placed source a stem of its own and sums the LFEs into one. What is left out goes to the losses. */
    public static ExportPlan arrange(Scene scene, Warnings losses) {
        List<Source> sources = new ArrayList<>();
        List<List<Source>> tracks = new ArrayList<>();
        List<Source> lfes = scene.sources().stream()
                .filter(source -> source.kind() == SourceKind.LFE)
                .toList();
        int group = 0;
        for (Source source : scene.sources()) {
            if (source.isPlaced() || (!lfes.isEmpty() && source == lfes.getFirst())) {
                group = Math.max(group + 1, source.track());
                tracks.add(source.isPlaced() ? List.of(source) : lfes);
                sources.add(new Source(
                        group + ".1",
                        source.name(),
                        source.kind(),
                        tracks.size(),
                        source.label(),
                        source.trajectory(),
                        null,
                        null));
            }
        }
        ExportPlan.warnOfLoss(
                scene, source -> source.kind() == SourceKind.HOA, "Ambisonic tracks are left out", losses);
        ExportPlan.warnOfLoss(scene, source -> lfes.size() > 1 && lfes.contains(source), "the LFEs are summed", losses);
        ExportPlan.warnOfLoss(
                scene,
                source -> source.trajectory()
                        .has(key -> key.shape().isExtended() || key.shape().lockDistance() > 0),
                "width, height, divergence and channel lock are left out",
                losses);
        for (AdmFeature feature : AdmFeature.values()) {
            ExportPlan.warnOfLoss(
                    scene, source -> source.trajectory().uses(feature), feature.element() + " is left out", losses);
        }
        ExportPlan.warnOfLoss(
                scene,
                source -> source.isPlaced()
                        && source.trajectory()
                                .has(key -> Math.abs(key.position()
                                                        .in(Position.Space.POLAR)
                                                        .c()
                                                - 1)
                                        > 0.001),
                "distance is left out",
                losses);
        return new ExportPlan(
                new Scene(scene.name(), scene.sampleRate(), tracks.size(), scene.frames(), sources), tracks);
    }

    /** Returns the file name of the stem of a source, which must belong to an arranged scene. */
    public static String stemName(Source source) {
        return (source.kind() == SourceKind.LFE ? "LFE" : source.id()) + ".wav";
    }

    /**
     * Writes the scene file of an arranged scene into a folder. Each frame lists only the nodes that have a key at its
     * time. The frames are made as they are written, so they are never all in memory.
     */
    public static void write(Scene scene, Path folder) throws IOException {
        Map<String, String> names = new LinkedHashMap<>();
        scene.sources().forEach(source -> names.put(source.id(), source.name()));
        // A player rounds the duration down to whole frames, so half a frame is added.
        double duration = (scene.frames() + 0.5) / scene.sampleRate();
        try (Writer out = Files.newBufferedWriter(folder.resolve(LusidScene.FILE_NAME))) {
            JsonOutput.write(
                    new SceneJson(
                            "1.0",
                            scene.sampleRate(),
                            "seconds",
                            duration,
                            new MetadataJson(scene.name(), names),
                            new Frames(scene)),
                    out);
        }
    }

    private static NodeJson node(Source source, Vec3 direction) {
        if (!source.isPlaced()) {
            return new NodeJson(source.id(), "LFE", null, null);
        }
        boolean bed = source.kind() == SourceKind.BED;
        return new NodeJson(
                source.id(),
                bed ? "direct_speaker" : "audio_object",
                List.of((float) direction.x(), (float) direction.y(), (float) direction.z()),
                bed && !source.label().isEmpty() ? source.label() : null);
    }

    /** Merges the keys of all sources into frames, in order of time. */
    private static final class Frames implements Iterator<FrameJson> {
        private final PriorityQueue<KeyCursor> pending = new PriorityQueue<>(
                Comparator.comparingLong((KeyCursor cursor) -> cursor.tick).thenComparingInt(cursor -> cursor.index));

        Frames(Scene scene) {
            for (int index = 0; index < scene.sources().size(); index++) {
                enqueue(new KeyCursor(scene, index));
            }
        }

        @Override
        public boolean hasNext() {
            return !pending.isEmpty();
        }

        @Override
        public FrameJson next() {
            long tick = pending.element().tick;
            List<NodeJson> nodes = new ArrayList<>();
            while (!pending.isEmpty() && pending.element().tick == tick) {
                KeyCursor cursor = pending.remove();
                nodes.add(node(cursor.source, cursor.direction));
                enqueue(cursor);
            }
            return new FrameJson(tick / TICKS_PER_SECOND, nodes);
        }

        private void enqueue(KeyCursor cursor) {
            if (cursor.advance()) {
                pending.add(cursor);
            }
        }
    }

    /** Steps through the keys that are written for one source. */
    private static final class KeyCursor {
        private final int index;
        private final Source source;
        private final Iterator<Keyframe> keys;
        private long tick = -1;
        private Vec3 direction = Vec3.FRONT;

        KeyCursor(Scene scene, int index) {
            this.index = index;
            source = scene.sources().get(index);
            // A player joins keys along great circles, so a path that does the same needs far fewer of them.
            boolean greatCircles =
                    !source.trajectory().has(key -> key.position().space() != Position.Space.SPHERE);
            double stepDegrees = greatCircles ? 90 : STEP_DEGREES;
            keys = (source.isPlaced()
                            ? PathSampler.of(source.trajectory(), scene.seconds(), stepDegrees)
                            : List.of(new Keyframe(0, Position.FRONT)))
                    .iterator();
        }

        /** Moves to the next key, and returns false if there is none. */
        boolean advance() {
            if (!keys.hasNext()) {
                return false;
            }
            Keyframe key = keys.next();
            // The two keys of a jump must not share a time.
            tick = Math.max(tick + 1, Math.round(key.time() * TICKS_PER_SECOND));
            direction = key.position().toDirection();
            return true;
        }
    }
}
