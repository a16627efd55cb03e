package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import cupola.edit.SceneEdits;
import cupola.format.text.Located;
import cupola.mix.BassSettings;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors a whole project file, for writing. {@link ProjectFile} reads the same keys a part at a time, so that a fault
 * in one part does not keep the others from being used.
 *
 * <p>It is immutable. Comparing two is quick even for millions of keyframes, which is how unsaved changes are noticed.
 *
 * @param scene null for a piece that came from no file
 * @param room the room that the project was made for; null only in a copy that is used for comparing
 * @param edits null if the scene is as its files have it; so is {@code paths} then
 * @param sourceKeys null only in a copy that is used for comparing
 * @param autosaveOf in an autosave, the project that it stands in for
 * @param autosaveOfHash in an autosave, the hash of that project's file when it was last opened or saved
 */
public record ProjectJson(
        int cupolaProject,
        @Nullable Located<PieceRequestJson> scene,
        @JsonUnwrapped RehearsalJson rehearsal,
        @JsonUnwrapped @Nullable RoomJson room,
        @Nullable EditsJson edits,
        @Nullable List<KeyframeRuns.RunJson> paths,
        @Nullable List<SourceKeyJson> sourceKeys,
        @Nullable String autosaveOf,
        @Nullable String autosaveOfHash) {
    static final int VERSION = 1;

    /** Returns what a project would store of a set-up, with absolute paths. */
    public static ProjectJson of(Setup setup) {
        return of(setup, StoredPaths.ABSOLUTE);
    }

    static ProjectJson of(Setup setup, StoredPaths paths) {
        PieceRequest scene = setup.piece().request();
        SceneEdits edits = setup.piece().edits();
        RoomProfile madeFor = setup.madeFor();
        return new ProjectJson(
                VERSION,
                scene == null ? null : PieceRequestJson.of(scene, paths),
                RehearsalJson.of(setup, paths),
                RoomJson.of(madeFor == null ? setup.room() : madeFor.room()),
                edits.isEmpty() ? null : EditsJson.of(edits, paths),
                edits.isEmpty() ? null : KeyframeRuns.of(edits),
                setup.piece().keys().stream().map(SourceKeyJson::of).toList(),
                null,
                null);
    }

    /** Returns the user's work in a set-up, for comparing: without what belongs to the room or to the piece's files. */
    public static ProjectJson workIn(Setup setup) {
        ProjectJson all = of(setup.madeFor(null).with(BassSettings.DEFAULT.applyTo(setup.mix())));
        return new ProjectJson(VERSION, all.scene, all.rehearsal, null, all.edits, all.paths, null, null, null);
    }

    /** Returns a copy to write as the autosave of a project file, or with nulls of work that has no file yet. */
    ProjectJson asAutosaveOf(@Nullable Path project, @Nullable String hash) {
        return new ProjectJson(
                cupolaProject,
                scene,
                rehearsal,
                room,
                edits,
                paths,
                sourceKeys,
                project == null ? null : project.toString(),
                hash);
    }
}
