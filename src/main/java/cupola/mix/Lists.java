package cupola.mix;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes changed copies of immutable lists, for the models' {@code with} methods. An index that is outside the list is
 * not an error, and gives an unchanged copy.
 */
public final class Lists {
    private Lists() {}

    /** Returns a copy with one element appended. */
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

    /** Returns an element's index after the one at {@code removed} has gone, or -1 if it is that element. */
    public static int indexAfterRemoval(int index, int removed) {
        if (index == removed) {
            return -1;
        }
        return index > removed ? index - 1 : index;
    }
}
