package cupola.format.plain;

import java.util.List;
import java.util.Map;

/**
 * One way to understand the tracks of a piece. It is immutable.
 *
 * @param roles the role of each track, or none if the tracks cannot be understood in this way
 * @param colours the colours of some tracks, counted from 0, as {@code #rrggbb}
 */
record Reading(List<Role> roles, Map<Integer, String> colours) {
    static final Reading NONE = new Reading(List.of());

    Reading(List<Role> roles) {
        this(roles, Map.of());
    }
}
