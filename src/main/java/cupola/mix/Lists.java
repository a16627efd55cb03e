package cupola.mix;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Changed copies of immutable lists. A place that is not in the list changes nothing. */
public final class Lists {
    private Lists() {}

    public static <T> List<T> with(List<T> list, T last) {
        return Stream.concat(list.stream(), Stream.of(last)).toList();
    }

    public static <T> List<T> changed(List<T> list, int index, UnaryOperator<T> change) {
        return IntStream.range(0, list.size())
                .mapToObj(i -> i == index ? change.apply(list.get(i)) : list.get(i))
                .toList();
    }

    public static <T> List<T> without(List<T> list, int index) {
        return IntStream.range(0, list.size())
                .filter(i -> i != index)
                .mapToObj(list::get)
                .toList();
    }

    /** Where a place lies once another has been removed; -1 for that one itself. */
    public static int placeWithout(int index, int removed) {
        if (index == removed) {
            return -1;
        }
        return index > removed ? index - 1 : index;
    }
}
