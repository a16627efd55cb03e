package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import cupola.edit.SceneEdits;
import cupola.format.text.Located;
import cupola.workspace.piece.PieceRequest;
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
 * @param room null only in a copy that is used for comparing
 * @param edits null if the scene is as its files have it; so is {@code paths} then
 * @param autosaveOf in an autosave, the project that it stands in for
 */
public record ProjectJson(
        int cupolaProject,
        @Nullable Located<PieceRequestJson> scene,
        @JsonUnwrapped RehearsalJson rehearsal,
        @JsonUnwrapped @Nullable RoomJson room,
        @Nullable EditsJson edits,
        @Nullable List<KeyframeRuns.RunJson> paths,
        @Nullable String autosaveOf) {
    static final int VERSION = 1;

    /** Returns what a project would store of a set-up, with absolute paths. */
    public static ProjectJson of(Setup setup) {
        return of(setup, StoredPaths.ABSOLUTE);
    }

    static ProjectJson of(Setup setup, StoredPaths paths) {
        PieceRequest scene = setup.piece().request();
        SceneEdits edits = setup.piece().edits();
        return new ProjectJson(
                VERSION,
                scene == null ? null : PieceRequestJson.of(scene, paths),
                RehearsalJson.of(setup, paths),
                RoomJson.of(setup.room()),
                edits.isEmpty() ? null : EditsJson.of(edits, paths),
                edits.isEmpty() ? null : KeyframeRuns.of(edits),
                null);
    }

    /** Returns a copy that leaves the room out of comparisons. It must not be written. */
    public ProjectJson withoutRoom() {
        return new ProjectJson(cupolaProject, scene, rehearsal, null, edits, paths, autosaveOf);
    }

    /** Returns a copy to write as the autosave of a project file, or with null of work that has no file yet. */
    public ProjectJson asAutosaveOf(@Nullable Path project) {
        return new ProjectJson(
                cupolaProject, scene, rehearsal, room, edits, paths, project == null ? null : project.toString());
    }
}
