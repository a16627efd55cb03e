package cupola.workspace.show;

import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a concert stands, for the front ends to show. It is immutable.
 *
 * @param concert the open concert, or null
 * @param present the piece on the stage, or null
 * @param next the piece that GO will start, or null after the last
 * @param nextFromSeconds where in that piece GO will start
 * @param isNextReady false while that piece is still being loaded
 * @param isNextAutomatic true if it will start without GO
 * @param failures why pieces could not be played when their turn came, by their ids
 * @param isFinished true once the last piece has ended
 */
public record ShowStatus(
        @Nullable Concert concert,
        @Nullable Entry present,
        @Nullable Entry next,
        double nextFromSeconds,
        boolean isNextReady,
        boolean isNextAutomatic,
        Map<Integer, String> failures,
        boolean isFinished) {
    public static final ShowStatus NONE = new ShowStatus(null, null, null, 0, false, false, Map.of(), false);

    /** Returns the running order, which is empty if no concert is open. */
    public List<Entry> entries() {
        return concert == null ? List.of() : concert.entries();
    }

    /** Returns true if a piece failed its check, or failed when its turn last came. */
    public boolean hasFailed(Entry entry) {
        return entry.check().hasFailed() || failures.containsKey(entry.id());
    }

    /** Returns an entry's number in the running order, counted from 1, or 0 for none. */
    public int numberOf(@Nullable Entry entry) {
        return concert == null || entry == null ? 0 : concert.indexOf(entry.id()) + 1;
    }
}
