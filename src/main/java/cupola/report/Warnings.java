package cupola.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Collects the warnings about one file. Not thread-safe. */
public final class Warnings {
    /** More of one kind would bury the other kinds. */
    private static final int LISTED_PER_CODE = 8;

    private final String file;
    private final Set<Warning> listed = new LinkedHashSet<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    public Warnings(String file) {
        this.file = file;
    }

    /** The name that starts each message. */
    public String file() {
        return file;
    }

    /** Adds a warning, unless the same one is already there. */
    public void add(String code, String cause) {
        addAll(List.of(new Warning(code, file + ": " + cause)));
    }

    /** Adds warnings that name their own files. */
    public void addAll(List<Warning> warnings) {
        for (Warning warning : warnings) {
            if (!listed.contains(warning) && counts.merge(warning.code(), 1, Integer::sum) <= LISTED_PER_CODE) {
                listed.add(warning);
            }
        }
    }

    /** Adds another file's warnings, which are few enough already. */
    public void addFrom(Warnings other) {
        listed.addAll(other.list());
    }

    public List<Warning> list() {
        List<Warning> all = new ArrayList<>(listed);
        counts.forEach((code, count) -> {
            if (count > LISTED_PER_CODE) {
                all.add(new Warning(code, file + ": and " + (count - LISTED_PER_CODE) + " more of the kind " + code));
            }
        });
        return List.copyOf(all);
    }
}
