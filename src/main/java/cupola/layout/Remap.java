package cupola.layout;

import java.util.List;

/** A remap table. Its bus numbers are those of {@link Routing#busNumber}; its outputs count from 0. */
public record Remap(String name, List<Row> rows) {
    /** Sends a numbered bus to a device output. */
    public record Row(int busNumber, int output) {}

    public Remap {
        rows = List.copyOf(rows);
    }
}
