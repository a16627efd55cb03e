package cupola.edit;

import cupola.mix.Range;
import java.util.List;

/** Something that is made from a few named numbers. */
public interface Recipe {
    /** One of the numbers. */
    record Knob(String name, Range range) {
        static Knob of(String name, String unit, double min, double max, double initial) {
            return new Knob(name, new Range(unit, min, max, initial));
        }
    }

    String title();

    List<Knob> knobs();

    default List<Double> usualValues() {
        return knobs().stream().map(knob -> knob.range().initial()).toList();
    }
}
