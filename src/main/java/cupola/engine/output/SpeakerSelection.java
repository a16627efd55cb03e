package cupola.engine.output;

import cupola.layout.Layout;
import cupola.layout.Routing;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The speakers of a layout that are played, when others are left out for being dead or out of the device's reach. The
 * engine pans and mixes for the smaller layout {@link #played}, so every panner goes round the gaps without knowing of
 * them. A <em>row</em> is a bus of that smaller layout, and a <em>bus</em> is one of the whole layout, by which
 * calibration, routing and readouts are indexed. It is immutable, and its lookups do not allocate.
 */
public final class SpeakerSelection {
    /** The layout without the speakers that are left out. It keeps its main speakers if {@link #silent} is true. */
    public final Layout played;

    /** True if every main speaker is left out. There is then nothing to pan to, and nothing is played. */
    public final boolean silent;

    private final boolean[] leftOut;
    private final int[] busOfRow;
    private final int[] rowOfBus;

    /** Selects all the speakers but those of some buses. A bus that the layout lacks is ignored. */
    public SpeakerSelection(Layout layout, Set<Integer> leftOutBuses) {
        int mains = layout.speakers().size();
        leftOut = new boolean[layout.busCount()];
        IntStream.range(0, leftOut.length).forEach(bus -> leftOut[bus] = leftOutBuses.contains(bus));
        silent = IntStream.range(0, mains).allMatch(bus -> leftOut[bus]);
        busOfRow = IntStream.range(0, leftOut.length)
                .filter(bus -> !leftOut[bus] || (silent && bus < mains))
                .toArray();
        rowOfBus = IntStream.range(0, leftOut.length)
                .map(bus -> Math.max(-1, Arrays.binarySearch(busOfRow, bus)))
                .toArray();
        played = layout.without(leftOutBuses);
    }

    /** Returns the number of buses in the whole layout. */
    public int busCount() {
        return rowOfBus.length;
    }

    public boolean isLeftOut(int bus) {
        return leftOut[bus];
    }

    public int busOf(int row) {
        return busOfRow[row];
    }

    /** Returns a bus's row, or -1 if it has none or there is no such bus. */
    public int rowOf(int bus) {
        return bus >= 0 && bus < rowOfBus.length ? rowOfBus[bus] : -1;
    }

    /** Returns a routing of the whole layout's buses as one of the rows. */
    public Routing routingOfRows(Routing routing) {
        return new Routing(
                routing.routes().stream()
                        .filter(route -> rowOf(route.bus()) >= 0)
                        .map(route -> new Routing.Route(rowOf(route.bus()), route.output()))
                        .toList(),
                routing.width());
    }

    /** Moves one value for each row to the index of its bus, in place, and gives 0 to the buses that are left out. */
    public void spreadToBuses(float[] values) {
        for (int bus = rowOfBus.length - 1; bus >= 0; bus--) {
            values[bus] = leftOut[bus] ? 0 : values[rowOfBus[bus]];
        }
    }
}
