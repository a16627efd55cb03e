package cupola.engine.output;

import cupola.dsp.Crossover;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import java.util.stream.Stream;

/** Takes the bass out of the mains, as far as it is redirected. Audio thread. */
public final class MainsHighPass {
    private final Crossover[] highPasses;
    private final int rate;
    private final float[] filtered = new float[Simd.BLOCK];

    public MainsHighPass(int speakers, int rate) {
        this.rate = rate;
        highPasses = Stream.generate(() -> new Crossover(true)).limit(speakers).toArray(Crossover[]::new);
    }

    /** The share that is cut goes from one value to another, 0 to 1. */
    public void process(Block block, float from, float to, float hertz, float[] buses) {
        if (from == 0 && to == 0) {
            return;
        }
        double tuning = Crossover.tuning(hertz, rate);
        for (int bus = 0; bus < highPasses.length; bus++) {
            int at = bus * Simd.BLOCK;
            if (from == 0) {
                highPasses[bus].reset();
            }
            highPasses[bus].process(buses, at, block.frames, tuning, filtered);
            RowKernel.scale(buses, at, 1 - from, 1 - to, block.ramp, buses, at);
            RowKernel.add(filtered, 0, from, to, block.ramp, buses, at);
        }
    }
}
