package cupola.engine.monitor;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.layout.Layout;
import java.util.Arrays;

/**
 * Mixes the speaker feeds to stereo, by panning each speaker with constant power according to how far left or right it
 * stands. A source's many feeds add in phase, so the mains' sum is scaled to give a source in front the power that it
 * has in the room. Only the audio thread uses it.
 */
public final class StereoDownmix implements Downmix {
    private final PanSettingsSmoother panSmoother;
    private final int speakers;

    /** The gain of each bus in each channel, indexed by channel first. */
    private final float[][] weights;

    /** The scale on the mains' sum, at most 1. It is 0 before the first block. */
    private float makeUp;

    /** Creates a downmix to two channels or, if {@code channels} is 1, to one that carries both sides. */
    public StereoDownmix(Layout layout, int channels, PanSettingsSmoother panSmoother) {
        this.panSmoother = panSmoother;
        speakers = layout.speakers().size();
        weights = new float[Math.min(2, channels)][layout.busCount()];
        double widest = layout.speakers().stream()
                .mapToDouble(speaker -> Math.abs(speaker.position().unit().x()))
                .max()
                .orElse(1);
        for (int bus = 0; bus < layout.busCount(); bus++) {
            double side = layout.isSubwoofer(bus)
                    ? 0
                    : layout.bus(bus).position().unit().x() / Math.max(0.5, widest);
            double angle = weights.length == 1 ? 0 : Math.PI / 4 * (1 + side);
            for (int channel = 0; channel < weights.length; channel++) {
                weights[channel][bus] = (float) (channel == 0 ? Math.cos(angle) : Math.sin(angle));
            }
        }
    }

    @Override
    public void process(Block block, float[] buses, float[] rows) {
        float from = makeUp;
        if (panSmoother.changed) {
            double folded = 0;
            for (float[] side : weights) {
                double sum = 0;
                for (int bus = 0; bus < speakers; bus++) {
                    sum += side[bus] * panSmoother.frontGains[bus];
                }
                folded += sum * sum;
            }
            makeUp = (float) Math.min(1, Math.sqrt(panSmoother.frontPower() / Math.max(folded, 1e-30)));
            from = from == 0 ? makeUp : from;
        }
        Arrays.fill(rows, 0);
        for (int channel = 0; channel < weights.length; channel++) {
            float[] side = weights[channel];
            for (int bus = 0; bus < side.length; bus++) {
                RowKernel.add(
                        buses,
                        bus * Simd.BLOCK,
                        side[bus] * (bus < speakers ? from : 1),
                        side[bus] * (bus < speakers ? makeUp : 1),
                        block.ramp,
                        rows,
                        channel * Simd.BLOCK);
            }
        }
    }
}
