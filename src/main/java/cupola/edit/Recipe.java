package cupola.edit;

import cupola.mix.Range;
import java.util.List;

/**
 * A generator that is controlled by a few named numbers, such as a path's figure or a speaker array. The window builds
 * a form from this description. Values are passed to the generator as a list, in the order of {@link #knobs}.
 */
public interface Recipe {
    /** One of a generator's numeric settings, with its label and range. */
    record Knob(String name, Range range) {
        static Knob of(String name, String unit, double min, double max, double initial) {
            return new Knob(name, new Range(unit, min, max, initial));
        }
    }

    String title();

    List<Knob> knobs();

    /** Returns the default value of each knob. */
    default List<Double> defaultValues() {
        return knobs().stream().map(knob -> knob.range().initial()).toList();
    }
}
