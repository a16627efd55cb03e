package cupola.report;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Collects the warnings about one file, in the order in which they arise. It drops duplicates, lists only the first few
 * warnings of each code, and counts the rest. It is not thread-safe.
 */
public final class Warnings {
    /** The most warnings that are listed for one code. More of one kind would bury the other kinds. */
    private static final int LISTED_PER_CODE = 8;

    /** The most unlisted warnings that are counted for one code. Each is remembered, so that its repeats are not. */
    private static final int COUNTED_PER_CODE = 10_000;

    private final String file;
    private final Set<Warning> listed = new LinkedHashSet<>();
    private final Set<Warning> unlisted = new HashSet<>();
    private final Map<String, Integer> counts = new LinkedHashMap<>();

    public Warnings(String file) {
        this.file = file;
    }

    /** Returns the file's name, with which {@link #add} starts each message. */
    public String file() {
        return file;
    }

    /** Adds a warning about this file, unless the same one has already been added. */
    public void add(String code, String cause) {
        addAll(List.of(new Warning(code, file + ": " + cause)));
    }

    /** Adds warnings whose messages already name their files. The limit for each code applies to them too. */
    public void addAll(List<Warning> warnings) {
        for (Warning warning : warnings) {
            int count = counts.getOrDefault(warning.code(), 0);
            if (count < LISTED_PER_CODE + COUNTED_PER_CODE
                    && !listed.contains(warning)
                    && !unlisted.contains(warning)) {
                counts.put(warning.code(), count + 1);
                (count < LISTED_PER_CODE ? listed : unlisted).add(warning);
            }
        }
    }

    /** Adds another file's warnings. The limit for each code is not applied, since their collector has applied it. */
    public void addFrom(Warnings other) {
        listed.addAll(other.list());
    }

    /** Returns the listed warnings, followed by one for each code that says how many more were left out. */
    public List<Warning> list() {
        List<Warning> all = new ArrayList<>(listed);
        counts.forEach((code, count) -> {
            int more = count - LISTED_PER_CODE;
            if (more > 0) {
                all.add(new Warning(
                        code,
                        file + ": and " + (more == COUNTED_PER_CODE ? "at least " : "") + more + " more of the kind "
                                + code));
            }
        });
        return List.copyOf(all);
    }
}
