package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import java.util.Arrays;

final class LfeRouter {
    private static final float LFE_GAIN = 0.95f;

    private final int speakers;
    private final int subs;
    private final Ramp mainsGain;
    private final float[] sum = new float[Simd.BLOCK];

    LfeRouter(Layout layout, int rate) {
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        mainsGain = new Ramp(Smoothing.PARAMETER, rate);
    }

    void setTargets(Mix mix, RampTiming timing) {
        timing.setTarget(mainsGain, subs == 0 && mix.isOn(Parameter.LFE_TO_MAINS) ? LFE_GAIN / speakers : 0);
    }

    void begin(int frames) {
        mainsGain.advance(frames);
        Arrays.fill(sum, 0);
    }

    void add(float[] samples, int at, float from, float to, Block block) {
        RowKernel.add(samples, at, from, to, block.ramp, sum, 0);
    }

    void finish(Block block, float[] buses) {
        for (int sub = speakers; sub < speakers + subs; sub++) {
            RowKernel.scale(sum, 0, LFE_GAIN / subs, LFE_GAIN / subs, block.ramp, buses, sub * Simd.BLOCK);
        }
        for (int bus = 0; bus < speakers && mainsGain.from() + mainsGain.to() > 0; bus++) {
            RowKernel.add(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, buses, bus * Simd.BLOCK);
        }
    }

    void copyLowFeed(Block block, float[] buses, float[] out) {
        if (subs > 0) {
            System.arraycopy(buses, speakers * Simd.BLOCK, out, 0, Simd.BLOCK);
        } else {
            RowKernel.scale(sum, 0, mainsGain.from(), mainsGain.to(), block.ramp, out, 0);
        }
    }

    void writeGains(float[] gains) {
        Arrays.fill(gains, 0, speakers, mainsGain.to());
        Arrays.fill(gains, speakers, speakers + subs, LFE_GAIN / Math.max(1, subs));
    }
}
