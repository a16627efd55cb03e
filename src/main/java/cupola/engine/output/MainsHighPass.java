package cupola.engine.output;

import cupola.dsp.Crossover;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import java.util.stream.Stream;

/**
 * The high-pass half of bass management, which takes the redirected bass out of the main speakers. It is apart from
 * {@link BassManager} because nodes need only this half. Only the audio thread uses it.
 */
public final class MainsHighPass {
    private final Crossover[] highPasses;
    private final int rate;
    private final float[] filtered = new float[Simd.BLOCK];

    public MainsHighPass(int speakers, int rate) {
        this.rate = rate;
        highPasses = Stream.generate(() -> new Crossover(true)).limit(speakers).toArray(Crossover[]::new);
    }

    /**
     * Blends each main speaker's bus, in place, with its high-passed signal. The high-passed share, 0 to 1, ramps
     * between {@code from} and {@code to}.
     */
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
