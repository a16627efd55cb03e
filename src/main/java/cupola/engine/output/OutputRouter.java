package cupola.engine.output;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.layout.Routing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A routing in the form that the audio thread needs. Each output plays one <em>feed</em>, or none. The first feeds are
 * the buses, and after them comes one for each output that sums several buses. It is immutable.
 */
public final class OutputRouter {
    final int buses;

    /** The number of feeds, with the buses. */
    final int feeds;

    private final int[] feedOfOutput;

    /** For each feed after the buses, the buses that it sums. */
    private final int[][] summed;

    private final boolean[] heard;
    private final boolean[] subwoofer;

    /** Creates the router for a number of buses, of which the first {@code mains} are main speakers. */
    public OutputRouter(Routing routing, int mains, int buses) {
        this.buses = buses;
        Map<Integer, List<Routing.Route>> byOutput =
                routing.routes().stream().collect(Collectors.groupingBy(Routing.Route::output));
        int[][] busesOfOutput = IntStream.range(0, routing.width())
                .mapToObj(output -> byOutput.getOrDefault(output, List.of()).stream()
                        .mapToInt(Routing.Route::bus)
                        .toArray())
                .toArray(int[][]::new);
        summed = Arrays.stream(busesOfOutput).filter(all -> all.length > 1).toArray(int[][]::new);
        feeds = buses + summed.length;
        feedOfOutput = new int[routing.width()];
        int nextSum = buses;
        for (int output = 0; output < feedOfOutput.length; output++) {
            int[] all = busesOfOutput[output];
            feedOfOutput[output] =
                    all.length > 1 ? nextSum++ : IntStream.of(all).findFirst().orElse(-1);
        }
        heard = new boolean[feeds];
        subwoofer = new boolean[feeds];
        routing.routes().forEach(route -> heard[route.bus()] = true);
        Arrays.fill(heard, buses, feeds, true);
        Arrays.fill(subwoofer, mains, buses, true);
        for (int i = 0; i < summed.length; i++) {
            subwoofer[buses + i] = IntStream.of(summed[i]).allMatch(bus -> bus >= mains);
        }
    }

    /** Returns the feed that an output plays, or -1 if it has no route. */
    int feedOf(int output) {
        return output < feedOfOutput.length ? feedOfOutput[output] : -1;
    }

    /** Returns true if a feed reaches an output. One that does not must not make the limiter lower the others. */
    boolean isHeard(int feed) {
        return heard[feed];
    }

    /** Returns true if a feed is limited with the subwoofers. A sum with a main speaker in it goes with the mains. */
    boolean isSubwoofer(int feed) {
        return subwoofer[feed];
    }

    /** Overwrites the rows of the feeds after the buses with their sums. */
    void sum(Block block, float[] rows) {
        for (int i = 0; i < summed.length; i++) {
            int at = (buses + i) * Simd.BLOCK;
            Arrays.fill(rows, at, at + Simd.BLOCK, 0);
            for (int bus : summed[i]) {
                RowKernel.add(rows, bus * Simd.BLOCK, 1, 1, block.ramp, rows, at);
            }
        }
    }
}
