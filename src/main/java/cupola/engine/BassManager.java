package cupola.engine;

import cupola.dsp.Crossover;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.layout.Layout;
import cupola.mix.BassMode;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import java.util.Arrays;
import java.util.stream.Stream;

/** Sends the mains' bass to the subwoofers, beside the mains or instead of them. Audio thread. */
final class BassManager {
    private final int speakers;
    private final int subs;
    private final int rate;
    private final Crossover[] highPasses;
    private final Crossover lowPass = new Crossover(false);
    private final Ramp sending;
    private final Ramp cutting;
    private final Ramp frequency;
    private final float[] sum = new float[Simd.BLOCK];
    private final float[] filtered = new float[Simd.BLOCK];

    BassManager(Layout layout, int rate) {
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        this.rate = rate;
        highPasses = Stream.generate(() -> new Crossover(true)).limit(speakers).toArray(Crossover[]::new);
        sending = new Ramp(Smoothing.PARAMETER, rate);
        cutting = new Ramp(Smoothing.PARAMETER, rate);
        frequency = new Ramp(Smoothing.PARAMETER, rate);
    }

    void aim(Mix mix, boolean atOnce) {
        BassMode mode = subs == 0 ? BassMode.OFF : mix.bassMode();
        sending.aim(mode == BassMode.OFF ? 0 : 1.0 / subs, atOnce);
        cutting.aim(mode == BassMode.REDIRECTED ? 1 : 0, atOnce);
        frequency.aim(mix.get(Parameter.CROSSOVER), atOnce);
    }

    void process(Block block, float[] buses) {
        boolean switching = sending.advance(block.frames);
        boolean recutting = cutting.advance(block.frames);
        frequency.advance(block.frames);
        if (!switching && !recutting && sending.to() == 0) {
            return;
        }
        double tuning = Crossover.tuning(frequency.to(), rate);
        Arrays.fill(sum, 0);
        for (int bus = 0; bus < speakers; bus++) {
            int at = bus * Simd.BLOCK;
            RowKernel.add(buses, at, 1, 1, block.ramp, sum, 0);
            if (recutting || cutting.to() > 0) {
                if (cutting.from() == 0) {
                    highPasses[bus].reset();
                }
                highPasses[bus].process(buses, at, block.frames, tuning, filtered);
                RowKernel.scale(buses, at, 1 - cutting.from(), 1 - cutting.to(), block.ramp, buses, at);
                RowKernel.add(filtered, 0, cutting.from(), cutting.to(), block.ramp, buses, at);
            }
        }
        if (sending.from() == 0) {
            lowPass.reset();
        }
        lowPass.process(sum, 0, block.frames, tuning, filtered);
        for (int sub = speakers; sub < speakers + subs; sub++) {
            RowKernel.add(filtered, 0, sending.from(), sending.to(), block.ramp, buses, sub * Simd.BLOCK);
        }
    }
}
