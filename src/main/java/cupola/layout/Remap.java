package cupola.layout;

import java.util.List;

/**
 * A user's table that sends buses to device outputs, in place of the channels that the layout states. It is immutable,
 * and {@link Routing#of} applies it to a layout.
 */
public record Remap(String name, List<Row> rows) {
    /**
     * One connection from a bus to a device output.
     *
     * @param busNumber the bus, as {@link Routing#busNumber} numbers it
     * @param output the device output, counted from 0
     */
    public record Row(int busNumber, int output) {}

    public Remap {
        rows = List.copyOf(rows);
    }
}
