package cupola.workspace.piece;

import cupola.format.plain.RecordedRoom;
import cupola.format.plain.Role;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import java.util.List;

/** Plays live inputs as the speaker feeds of another room, such as those that a visitor's computer sends. */
public final class LiveFeeds {
    private LiveFeeds() {}

    /**
     * Returns the piece with each live source where the speaker that its input feeds stood, and with warnings added. An
     * input that feeds no speaker loses its source. It reads the layout, so call it from a background thread.
     *
     * @param layout a built-in layout's name or a file; if it is empty, the piece stays as it is
     */
    public static Piece placed(Piece piece, String layout) throws BadInputException {
        if (layout.isEmpty() || piece.scene().inputs() == 0) {
            return piece;
        }
        Warnings warnings = new Warnings("the live inputs");
        RecordedRoom room = RecordedRoom.read(layout, warnings);
        return piece.with(placed(piece.scene(), room.roles(piece.scene().inputs(), "input", warnings)))
                .withWarnings(warnings.list());
    }

    /** Returns a scene whose live sources have these roles, in the order of their inputs. */
    public static Scene placed(Scene scene, List<Role> roles) {
        return scene.with(scene.sources().stream()
                .filter(source -> !Role.UNPLAYED.equals(roleOf(source, roles)))
                .map(source -> switch (roleOf(source, roles)) {
                    case Role.Feed feed ->
                        as(source.with(Lane.POSITION, Trajectory.fixed(feed.position())), SourceKind.BED, feed.label());
                    case Role.LowFrequency _ -> as(source, SourceKind.LFE, "LFE");
                    default -> source;
                })
                .toList());
    }

    private static Role roleOf(Source source, List<Role> roles) {
        return source.input() > 0 && source.input() <= roles.size() ? roles.get(source.input() - 1) : Role.UNPLACED;
    }

    private static Source as(Source live, SourceKind kind, String label) {
        return new Source(
                live.id(),
                "Input " + live.input(),
                kind,
                live.track(),
                label,
                live.trajectory(),
                null,
                null,
                live.colour(),
                live.input());
    }
}
