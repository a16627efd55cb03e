package cupola.workspace.store;

import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects a project's {@code snapshots} as the parser streams them, since together they can hold more values than a
 * document may. A fault in one is kept until they are asked for, so that the project's room can still be used.
 */
final class SnapshotStream {
    /** The top-level key whose array is streamed. */
    static final String KEY = "snapshots";

    private static final int MOST_SNAPSHOTS = 10_000;
    private static final int MOST_STRIPS = 2_000_000;

    private final List<MixJson> snapshots = new ArrayList<>();
    private long strips;
    private @Nullable BadInputException fault;

    void accept(DocumentValue member) {
        try {
            if (fault == null) {
                MixJson snapshot = JsonBinder.bind(member, MixJson.class);
                strips += snapshot.sources().size();
                if (snapshots.size() == MOST_SNAPSHOTS || strips > MOST_STRIPS) {
                    throw member.fault(Words.format(
                            "more than the limit of %,d snapshots, with %,d channel strips in all",
                            MOST_SNAPSHOTS, MOST_STRIPS));
                }
                snapshots.add(snapshot);
            }
        } catch (BadInputException refused) {
            fault = refused;
        }
    }

    List<MixJson> all() throws BadInputException {
        if (fault != null) {
            throw fault;
        }
        return snapshots;
    }
}
