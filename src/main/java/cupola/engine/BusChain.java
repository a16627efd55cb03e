package cupola.engine;

import cupola.dsp.DelayLine;
import cupola.dsp.Limiter;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.layout.Calibration;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** What each bus goes through: calibration, master, limiter and meter. Audio thread. */
final class BusChain {
    private static final double DIM_GAIN = 0.1;

    private final int rate;
    private final Ramp[] trims;
    private final DelayLine[] lines;
    private final int[] delays;
    private final Ramp master;
    private final Ramp open;

    BusChain(int buses, int rate) {
        this.rate = rate;
        int longest = (int) Math.ceil(Calibration.MAX_DELAY_MILLIS * rate / 1000);
        trims = Stream.generate(() -> new Ramp(Smoothing.PARAMETER, rate))
                .limit(buses)
                .toArray(Ramp[]::new);
        lines = Stream.generate(() -> new DelayLine(longest, rate)).limit(buses).toArray(DelayLine[]::new);
        delays = new int[buses];
        master = new Ramp(Smoothing.PARAMETER, rate);
        open = new Ramp(Smoothing.FADER, rate);
    }

    void aim(Mix mix, List<Calibration> calibration, Pace pace) {
        boolean atOnce = pace.atOnce;
        pace.aim(master, Decibels.toGain(mix.get(Parameter.GAIN_DB)));
        open.aim(mix.isOn(Parameter.MUTE_ALL) ? 0 : mix.isOn(Parameter.DIM) ? DIM_GAIN : 1, atOnce);
        boolean solo = false;
        for (int bus = 0; bus < trims.length; bus++) {
            solo |= calibration.get(bus).solo();
        }
        for (int bus = 0; bus < trims.length; bus++) {
            Calibration set = calibration.get(bus);
            trims[bus].aim(
                    set.muted() || (solo && !set.solo())
                            ? 0
                            : (set.inverted() ? -1 : 1) * Decibels.toGain(set.gainDb()),
                    atOnce);
            delays[bus] = (int) Math.round(set.delayMillis() * rate / 1000);
            if (atOnce) {
                lines[bus].jump(delays[bus]);
            }
        }
    }

    /** {@code fade} is a further gain on every bus. */
    void process(Block block, Ramp fade, float[] buses, Snapshot meters) {
        master.advance(block.frames);
        open.advance(block.frames);
        float from = master.from() * open.from() * fade.from();
        float to = master.to() * open.to() * fade.to();
        for (int bus = 0; bus < trims.length; bus++) {
            int at = bus * Simd.BLOCK;
            Ramp trim = trims[bus];
            trim.advance(block.frames);
            lines[bus].process(buses, at, block.frames, delays[bus], block.ramp);
            if (block.frames < Simd.BLOCK) {
                Arrays.fill(buses, at + block.frames, at + Simd.BLOCK, 0);
            }
            float peak = RowKernel.scaleAndPeak(buses, at, from * trim.from(), to * trim.to(), block.ramp);
            if (!(peak <= Limiter.THRESHOLD)) {
                meters.nonFinite += Limiter.limit(buses, at);
                peak = Float.isFinite(peak) ? peak : 1;
            }
            meters.busPeaks[bus] = Math.max(meters.busPeaks[bus], peak);
            meters.busEnergies[bus] += RowKernel.energy(buses, at);
        }
        meters.meteredFrames += block.frames;
    }
}
