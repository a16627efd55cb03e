package cupola.workspace.concert;

import cupola.sync.Timecode;
import cupola.workspace.setup.Launch;
import org.jspecify.annotations.Nullable;

/**
 * How a concert is to be played this time, which is not stored with it.
 *
 * @param flags applies the command line's mix flags to each piece
 * @param timecode the label at which one timecode for the whole evening begins, or null for each piece's own
 */
public record ConcertRun(
        Mode mode, Launch.MixMaker flags, @Nullable Timecode timecode) {
    public static final ConcertRun ATTENDED = new ConcertRun(Mode.ATTENDED, (base, _) -> base, null);

    /** Who presses GO. */
    public enum Mode {
        ATTENDED,
        /** A piece that would wait for GO follows after its pause. */
        THROUGH,
        /** As {@link #THROUGH}, and the first piece follows the last. */
        LOOP
    }
}
