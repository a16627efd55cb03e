package cupola.format.lusid;

import cupola.format.ExportPlan;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import cupola.report.Warnings;
import cupola.scene.Keyframe;
import cupola.scene.PathSampler;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Lays a scene out as a LUSID package and writes its scene file. Gains are baked in, since upstream reads none. */
public final class LusidWriter {
    private static final double STEP_DEGREES = 1.5;
    private static final double TICKS_PER_SECOND = 1e5;

    private LusidWriter() {}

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
        ExportPlan.lose(scene, source -> source.kind() == SourceKind.HOA, "Ambisonic tracks are left out", losses);
        ExportPlan.lose(scene, source -> lfes.size() > 1 && lfes.contains(source), "the LFEs are summed", losses);
        ExportPlan.lose(
                scene,
                source -> source.trajectory().has(key -> !key.shape().equals(Shape.POINT)),
                "width, height, divergence and channel lock are left out",
                losses);
        ExportPlan.lose(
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

    /** The stem of a source of an arranged scene. */
    public static String stemName(Source source) {
        return (source.kind() == SourceKind.LFE ? "LFE" : source.id()) + ".wav";
    }

    /** Writes an arranged scene into a folder; each frame lists only the nodes that have a key there. */
    public static void write(Scene scene, Path folder) throws IOException {
        Map<Long, List<Map<String, Object>>> frames = new TreeMap<>();
        Map<String, String> names = new LinkedHashMap<>();
        for (Source source : scene.sources()) {
            names.put(source.id(), source.name());
            boolean slerps = !source.trajectory().has(key -> key.position().space() != Position.Space.SPHERE);
            long last = -1;
            for (Keyframe key : source.isPlaced()
                    ? PathSampler.of(source.trajectory(), scene.seconds(), slerps ? 90 : STEP_DEGREES)
                    : List.of(new Keyframe(0, Position.FRONT))) {
                // A jump's two keys must not share a time.
                last = Math.max(last + 1, Math.round(key.time() * TICKS_PER_SECOND));
                frames.computeIfAbsent(last, _ -> new ArrayList<>())
                        .add(node(source, key.position().toDirection()));
            }
        }
        try (Writer out = Files.newBufferedWriter(folder.resolve(LusidScene.FILE_NAME))) {
            // Half a frame more, since a player rounds the duration down.
            JsonOutput.write(
                    JsonOutput.object(
                            "version",
                            "1.0",
                            "sampleRate",
                            scene.sampleRate(),
                            "timeUnit",
                            "seconds",
                            "duration",
                            (scene.frames() + 0.5) / scene.sampleRate(),
                            "metadata",
                            JsonOutput.object("title", scene.name(), "names", names),
                            "frames",
                            frames.entrySet().stream()
                                    .map(frame -> JsonOutput.object(
                                            "time", frame.getKey() / TICKS_PER_SECOND, "nodes", frame.getValue()))
                                    .toList()),
                    out);
        }
    }

    private static Map<String, Object> node(Source source, Vec3 direction) {
        boolean bed = source.kind() == SourceKind.BED;
        return JsonOutput.object(
                "id",
                source.id(),
                "type",
                bed ? "direct_speaker" : source.isPlaced() ? "audio_object" : "LFE",
                "cart",
                source.isPlaced() ? List.of((float) direction.x(), (float) direction.y(), (float) direction.z()) : null,
                "speakerLabel",
                bed && !source.label().isEmpty() ? source.label() : null);
    }
}
