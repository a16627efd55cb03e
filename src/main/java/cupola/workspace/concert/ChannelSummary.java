package cupola.workspace.concert;

import cupola.report.Words;
import cupola.scene.Harmonic;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** Says in a few words what a piece's channels were taken to be. */
public final class ChannelSummary {
    private ChannelSummary() {}

    /** Returns a description such as "stereo", or "bed M+030 M-030 M+000 + 12 objects + LFE". */
    public static String of(Scene scene) {
        List<String> parts = new ArrayList<>();
        List<Source> beds = sources(scene, SourceKind.BED);
        List<Source> objects = sources(scene, SourceKind.OBJECT);
        List<Source> field = sources(scene, SourceKind.HOA);
        if (!beds.isEmpty()) {
            parts.add(
                    beds.stream().anyMatch(source -> source.label().isEmpty())
                            ? Words.count(beds.size(), "bed channel")
                            : "bed " + beds.stream().map(Source::label).collect(Collectors.joining(" ")));
        }
        if (!objects.isEmpty()) {
            parts.add(describe(objects));
        }
        if (!field.isEmpty()) {
            Harmonic first = Objects.requireNonNull(field.getFirst().harmonic());
            int order = scene.fieldOrder(scene.sources().indexOf(field.getFirst()), Integer.MAX_VALUE);
            parts.add("Ambisonics of order " + Math.max(0, order) + ", " + first.normalization());
        }
        if (!sources(scene, SourceKind.LFE).isEmpty()) {
            parts.add("LFE");
        }
        if (scene.inputs() > 0) {
            parts.add(Words.count(
                    scene.sources().stream().filter(one -> one.input() > 0).count(), "live input"));
        }
        return String.join(" + ", parts);
    }

    private static String describe(List<Source> objects) {
        List<Long> azimuths = objects.stream()
                .filter(Source::isStill)
                .map(source ->
                        Math.round(source.trajectory().at(0).direction.toVec3().azimuth()))
                .toList();
        if (objects.size() == 2 && azimuths.equals(List.of(30L, -30L))) {
            return "stereo";
        } else if (objects.size() == 1 && azimuths.equals(List.of(0L))) {
            return "mono";
        }
        return Words.count(objects.size(), azimuths.size() == objects.size() ? "still object" : "object");
    }

    private static List<Source> sources(Scene scene, SourceKind kind) {
        return scene.sources().stream()
                .filter(source -> source.kind() == kind && source.input() == 0)
                .toList();
    }
}
