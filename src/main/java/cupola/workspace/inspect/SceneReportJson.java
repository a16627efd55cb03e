package cupola.workspace.inspect;

import static cupola.workspace.inspect.InspectReport.rounded;

import com.fasterxml.jackson.annotation.JsonInclude;
import cupola.geometry.Vec3;
import cupola.scene.Choice;
import cupola.scene.Harmonic;
import cupola.scene.Pose;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.workspace.piece.Piece;
import cupola.workspace.store.ProjectJson;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What {@code cupola inspect --json} prints for a scene or a project. Scripts rely on these names, so a key may be
 * added but never renamed or removed.
 *
 * @param peaks each track's highest sample, as a linear value; null unless it was asked for
 * @param project all that a project file holds, with absolute paths; null for a plain scene
 */
record SceneReportJson(
        String type,
        String name,
        int sampleRate,
        int channels,
        long frames,
        @Nullable List<Float> peaks,
        List<SourceJson> sources,
        List<ChoiceJson> choices,
        List<WarningJson> warnings,
        @Nullable ProjectJson project) {

    record SourceJson(
            String id,
            int track,
            String name,
            SourceKind kind,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) String label,
            boolean hasAudio,
            @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean silent,
            @Nullable HarmonicJson harmonic,
            List<PoseJson> samples) {
        static SourceJson of(Source source, List<Double> times, boolean silent) {
            Harmonic harmonic = source.harmonic();
            return new SourceJson(
                    source.id(),
                    source.track(),
                    source.name(),
                    source.kind(),
                    source.label(),
                    source.stem() != null,
                    silent,
                    harmonic == null
                            ? null
                            : new HarmonicJson(harmonic.order(), harmonic.degree(), harmonic.normalization()),
                    times.stream()
                            .map(time -> PoseJson.of(time, source.trajectory().at(time)))
                            .toList());
        }
    }

    record HarmonicJson(int order, int degree, String normalization) {}

    /** A source's pose at the time {@code t}, in seconds. Angles are in degrees, and the gain is linear. */
    record PoseJson(
            double t, double azimuth, double elevation, double distance, double gain, double width, double height) {
        static PoseJson of(double time, Pose pose) {
            Vec3 direction = pose.direction.toVec3();
            return new PoseJson(
                    time,
                    rounded(direction.azimuth()),
                    rounded(direction.elevation()),
                    rounded(pose.distance),
                    rounded(pose.gain),
                    rounded(pose.width),
                    rounded(pose.height));
        }
    }

    record ChoiceJson(Choice.Kind kind, String chosen, List<AlternativeJson> alternatives) {
        static ChoiceJson of(Choice choice) {
            return new ChoiceJson(
                    choice.kind(),
                    choice.chosen(),
                    choice.alternatives().stream()
                            .map(one -> new AlternativeJson(one.id(), one.name()))
                            .toList());
        }
    }

    record AlternativeJson(String id, String name) {}

    static SceneReportJson of(
            Piece piece,
            List<Double> times,
            Set<String> silentIds,
            @Nullable List<Float> peaks,
            @Nullable ProjectJson project) {
        Scene scene = piece.scene();
        return new SceneReportJson(
                "scene",
                scene.name(),
                scene.sampleRate(),
                scene.channels(),
                scene.frames(),
                peaks,
                scene.sources().stream()
                        .map(source -> SourceJson.of(source, times, silentIds.contains(source.id())))
                        .toList(),
                scene.choices().stream().map(ChoiceJson::of).toList(),
                WarningJson.of(piece.warnings()),
                project);
    }
}
