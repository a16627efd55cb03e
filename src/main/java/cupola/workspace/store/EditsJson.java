package cupola.workspace.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.edit.SceneEdits;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.scene.Harmonic;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a project's {@code edits}, which say how its scene differs from the scene's own files. The keyframes of the
 * edited lanes lie apart, in {@link KeyframeRuns}, so that they can be streamed.
 *
 * @param removed the ids of the sources that the user removed
 * @param sources the sources that the user added or changed
 */
record EditsJson(
        @JsonProperty(required = true) double sampleRate, List<String> removed, List<Located<SourceJson>> sources) {

    /**
     * One added or changed source. Times are in seconds.
     *
     * @param input the device input that it plays, counted from 1
     * @param file its own audio, or null if it plays what the scene's files give it
     * @param channel the channel of that file, counted from 1; 0 plays the mean of all channels
     * @param offset the time in the piece at which its audio starts
     * @param seconds the length of its audio
     * @param copyOf the id of the ADM source that it is a duplicate of, or null
     */
    record SourceJson(
            @JsonProperty(required = true) String id,
            @Verbatim String name,
            @Nullable SourceKind kind,
            @JsonProperty(required = true) Located<Integer> track,
            String label,
            String colour,
            @Nullable Located<Integer> input,
            @Nullable HarmonicJson harmonic,
            @Nullable Located<String> file,
            @Nullable Located<Integer> channel,
            @Nullable Double offset,
            @Nullable Double seconds,
            @Nullable @Verbatim String copyOf) {

        static SourceJson of(SceneEdits.Change change, StoredPaths paths) {
            Source source = change.source();
            Stem own = change.ownAudio() ? source.stem() : null;
            Stem placed = source.stem() != null && source.stem().seconds() > 0 ? source.stem() : null;
            return new SourceJson(
                    source.id(),
                    source.name(),
                    source.kind(),
                    Located.of(source.track()),
                    source.label(),
                    source.colour(),
                    source.input() > 0 ? Located.of(source.input()) : null,
                    source.harmonic() == null ? null : HarmonicJson.of(source.harmonic()),
                    own == null ? null : paths.write(own.file()),
                    own == null ? null : Located.of(own.channel() + 1),
                    placed == null ? null : placed.offset(),
                    placed == null ? null : placed.seconds(),
                    change.copyOf().isEmpty() ? null : change.copyOf());
        }

        SceneEdits.Change toChange(KeyframeRuns runs, StoredPaths paths, Path project) throws BadInputException {
            Stem stem = new Stem(
                    file == null ? Path.of("") : paths.read(file),
                    channel == null ? 0 : channel.integer(0, Limits.SOURCES) - 1,
                    Math.clamp(requireNonNullElse(offset, 0.0), -Limits.SECONDS, Limits.SECONDS),
                    Math.clamp(requireNonNullElse(seconds, 0.0), 0, Limits.SECONDS));
            Limits.duration(project, stem.offset() + stem.seconds());
            Source source = new Source(
                    id,
                    name,
                    requireNonNullElse(kind, SourceKind.OBJECT),
                    track.integer(0, Integer.MAX_VALUE),
                    label,
                    Trajectory.fixed(Position.FRONT).withEdits(runs.lanesOf(id)),
                    file != null || seconds != null ? stem : null,
                    harmonic == null ? null : harmonic.toHarmonic(),
                    colour,
                    input == null ? 0 : input.integer(1, Limits.SOURCES));
            return new SceneEdits.Change(source, file != null, requireNonNullElse(copyOf, ""));
        }
    }

    /** The spherical harmonic that an Ambisonic track carries. */
    record HarmonicJson(
            @Verbatim String field,
            @JsonProperty(required = true) Located<Integer> order,
            @JsonProperty(required = true) Located<Integer> degree,
            String normalization) {
        static HarmonicJson of(Harmonic harmonic) {
            return new HarmonicJson(
                    harmonic.field(),
                    Located.of(harmonic.order()),
                    Located.of(harmonic.degree()),
                    harmonic.normalization());
        }

        Harmonic toHarmonic() throws BadInputException {
            int n = order.integer(0, 99);
            return new Harmonic(field, n, degree.integer(-n, n), normalization);
        }
    }

    static EditsJson of(SceneEdits edits, StoredPaths paths) {
        return new EditsJson(
                edits.sampleRate(),
                edits.removed(),
                edits.changes().stream()
                        .map(change -> Located.of(SourceJson.of(change, paths)))
                        .toList());
    }

    /** Returns the edits, with the keyframes that were streamed from the same project file. */
    SceneEdits toEdits(KeyframeRuns runs, StoredPaths paths, Path project) throws BadInputException {
        Limits.check(project, "sources", sources.size(), Limits.SOURCES);
        List<SceneEdits.Change> changes = new ArrayList<>();
        for (Located<SourceJson> entry : sources) {
            SourceJson source = entry.get();
            if (!source.colour().matches("(#\\p{XDigit}{6})?")) {
                throw entry.fault("a colour is written as #rrggbb");
            }
            changes.add(source.toChange(runs, paths, project));
        }
        return new SceneEdits(Limits.sampleRate(project, sampleRate), List.copyOf(removed), changes);
    }
}
