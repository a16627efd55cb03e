package cupola.workspace.show;

import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.store.EntryLoader;
import java.util.Objects;

/**
 * The piece of a concert that is on the stage, with the trim that it plays at. While it plays, only the user can raise
 * that trim: a measurement that ends meanwhile must not make the room louder. It is used only under the workspace's
 * lock.
 */
final class StagedPiece {
    final int id;

    private final EntryLoader.Loaded loaded;
    private boolean changed;
    private double trimDb;

    StagedPiece(Concert concert, Entry entry, EntryLoader.Loaded loaded) {
        id = entry.id();
        this.loaded = loaded;
        changed = loaded.hasChanged(entry);
        trimDb = new Trims(concert).of(entry);
    }

    double trimDb() {
        return changed ? Math.min(0, trimDb) : trimDb;
    }

    /** Returns true if its files were not those that had been measured, and have not been measured since. */
    boolean hasChanged() {
        return changed;
    }

    /** Takes in a change of the concert. */
    void follow(Concert before, Concert after, boolean playing) {
        Entry old = before.entry(id);
        Entry now = after.entry(id);
        if (old == null || now == null) {
            return;
        }
        boolean byUser = !Objects.equals(old.trimDb(), now.trimDb())
                || (now.trimDb() == null && before.loudness() != after.loudness());
        double heard = trimDb();
        double wanted = new Trims(after).of(now);
        changed &= loaded.hasChanged(now);
        trimDb = playing && !byUser ? Math.min(heard, wanted) : wanted;
    }
}
