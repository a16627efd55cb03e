package cupola.workspace.store;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.mix.Cue;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.sync.Timecode;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SourceMatch;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors the top-level keys of a project that hold what was made in rehearsal: the mix, its snapshots, the markers,
 * the loop region, the cues and the start label. Times are in seconds.
 */
record RehearsalJson(
        @JsonProperty(required = true) MixJson mix,
        List<MixJson> snapshots,
        @Nullable Double crossFade,
        List<MarkerJson> markers,
        @JsonProperty(required = true) LoopJson loop,
        List<CueJson> cues,
        @Nullable Located<String> timecode) {

    record MarkerJson(
            @Verbatim String name,
            @JsonProperty(required = true) double time) {}

    /** The loop switch and its region. With no {@code end}, the region runs to the end of the piece. */
    record LoopJson(
            boolean on, @Nullable Double start, @Nullable Double end) {}

    static RehearsalJson of(Setup setup, StoredPaths paths) {
        Rehearsal rehearsal = setup.rehearsal();
        Transport transport = setup.transport();
        RoomProfile madeFor = setup.madeFor();
        return new RehearsalJson(
                MixJson.of(null, madeFor == null ? setup.mix() : madeFor.bass().applyTo(setup.mix()), setup.scene()),
                rehearsal.snapshots().stream()
                        .map(snapshot -> MixJson.of(snapshot.name(), snapshot.mix(), setup.scene()))
                        .toList(),
                rehearsal.crossFade(),
                rehearsal.markers().stream()
                        .map(marker -> new MarkerJson(marker.name(), marker.seconds()))
                        .toList(),
                new LoopJson(
                        transport.loop(), transport.loopStart(), transport.hasRegion() ? transport.loopEnd() : null),
                rehearsal.cues().stream().map(cue -> CueJson.of(cue, paths)).toList(),
                rehearsal.timecode().equals(Timecode.ZERO)
                        ? null
                        : Located.of(rehearsal.timecode().toString()));
    }

    /** Returns a copy with the snapshots that the parser streamed. */
    RehearsalJson with(List<MixJson> streamed) {
        return new RehearsalJson(
                mix,
                Stream.concat(snapshots.stream(), streamed.stream()).toList(),
                crossFade,
                markers,
                loop,
                cues,
                timecode);
    }

    /** Returns the snapshots, markers and cues, for a scene. */
    Rehearsal toRehearsal(Scene scene, SourceMatch match, StoredPaths paths, Warnings warnings)
            throws BadInputException {
        List<Rehearsal.MixSnapshot> mixes = new ArrayList<>();
        for (MixJson snapshot : snapshots) {
            mixes.add(new Rehearsal.MixSnapshot(
                    requireNonNullElse(snapshot.name(), ""), snapshot.toMix(scene, match, warnings)));
        }
        Limits.check(warnings.file(), "cues", cues.size(), Cue.MAX_CUES);
        List<Cue> sounds = new ArrayList<>();
        for (CueJson cue : cues) {
            sounds.add(cue.toCue(paths, mix.groups().size()));
        }
        return new Rehearsal(
                        mixes,
                        requireNonNullElse(crossFade, Rehearsal.CROSS_FADE.initial()),
                        null,
                        List.of(),
                        List.copyOf(sounds),
                        timecode == null ? Timecode.ZERO : ConnectionsJson.label(timecode))
                .withMarkers(markers.stream()
                        .map(marker ->
                                new Rehearsal.Marker(marker.name(), Math.clamp(marker.time(), 0, Limits.SECONDS)))
                        .toList());
    }

    /** Returns a stopped transport with the stored loop. */
    Transport toTransport() {
        return Transport.STOPPED
                .withLoop(loop.on())
                .withRegion(
                        requireNonNullElse(loop.start(), 0.0), requireNonNullElse(loop.end(), (double) Limits.SECONDS));
    }
}
