package cupola.ui.timeline;

import cupola.mix.Mix;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * One row of the timeline's tracks: a source, or the heading of a group.
 *
 * @param group the group's index, or -1 for a source that has none
 * @param sources the row's one source or, for a heading, the listed members of its group
 */
record TrackRow(boolean isHeading, int group, boolean folded, List<Integer> sources) {
    /** Returns the rows for some sources: each group with its members, unless its name is folded, and then the rest. */
    static List<TrackRow> of(List<Integer> listed, Mix mix, Set<String> folded) {
        Map<Integer, List<Integer>> members = listed.stream()
                .collect(Collectors.groupingBy(source -> mix.strip(source).group()));
        List<TrackRow> rows = new ArrayList<>();
        for (int i = 0; i <= mix.groups().size(); i++) {
            int group = i < mix.groups().size() ? i : -1;
            List<Integer> own = members.getOrDefault(group, List.of());
            boolean shut = group >= 0 && folded.contains(mix.groups().get(group).name());
            if (group >= 0 && !own.isEmpty()) {
                rows.add(new TrackRow(true, group, shut, own));
            }
            if (!shut) {
                own.forEach(source -> rows.add(new TrackRow(false, group, false, List.of(source))));
            }
        }
        return rows;
    }

    /** Returns true if this is the row in which a source is seen: its own, or that of its folded group. */
    boolean shows(int source) {
        return (folded || !isHeading) && sources.contains(source);
    }

    boolean isSoloed(Mix mix) {
        return isHeading
                ? mix.groups().get(group).solo()
                : mix.strip(sources.getFirst()).solo();
    }

    boolean isMuted(Mix mix) {
        return isHeading
                ? mix.groups().get(group).muted()
                : mix.strip(sources.getFirst()).muted();
    }
}
