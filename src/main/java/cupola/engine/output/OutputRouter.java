package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.layout.Routing;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Routes buses to outputs. Where several share an output, their sum is limited again. Audio thread. */
public final class OutputRouter {
    private final int[][] busesOfOutput;
    private final int[] sharedOutputs;
    private final float[] sums;
    private float[] latestBuses = new float[0];

    public OutputRouter(Routing routing) {
        busesOfOutput = new int[routing.width()][];
        Arrays.setAll(
                busesOfOutput,
                output -> routing.routes().stream()
                        .filter(route -> route.output() == output)
                        .mapToInt(Routing.Route::bus)
                        .toArray());
        sharedOutputs = IntStream.range(0, routing.width())
                .filter(output -> busesOfOutput[output].length > 1)
                .toArray();
        sums = new float[routing.width() * Simd.BLOCK];
    }

    public void process(Block block, float[] buses) {
        latestBuses = buses;
        for (int output : sharedOutputs) {
            int at = output * Simd.BLOCK;
            Arrays.fill(sums, at, at + Simd.BLOCK, 0);
            for (int bus : busesOfOutput[output]) {
                RowKernel.add(buses, bus * Simd.BLOCK, 1, 1, block.ramp, sums, at);
            }
            Limiter.limit(sums, at);
        }
    }

    public void copy(int channel, int from, float[] out, int at, int frames) {
        int count = channel < busesOfOutput.length ? busesOfOutput[channel].length : 0;
        if (count == 1) {
            System.arraycopy(latestBuses, busesOfOutput[channel][0] * Simd.BLOCK + from, out, at, frames);
        } else if (count > 1) {
            System.arraycopy(sums, channel * Simd.BLOCK + from, out, at, frames);
        } else {
            Arrays.fill(out, at, at + frames, 0);
        }
    }
}
