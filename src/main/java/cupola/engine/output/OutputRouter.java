package cupola.engine.output;

import cupola.dsp.Limiter;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.layout.Routing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Routes buses to a device's outputs. Where several buses share an output, their sum is limited again. For each block,
 * call {@link #process} and then {@link #copy} for each channel. Only the audio thread uses it.
 */
public final class OutputRouter {
    private final int[][] busesOfOutput;

    /** The outputs that more than one bus is routed to. */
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

    /**
     * Sums the shared outputs for a block. It keeps {@code buses}, which must not change until the block is copied out.
     */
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

    /**
     * Copies one channel's frames from the index {@code from} of the block to the index {@code at} of {@code out}. A
     * channel with no route gets silence.
     */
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
