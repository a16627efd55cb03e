package cupola.engine.monitor;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.layout.Layout;
import java.util.Arrays;

/**
 * Pans every speaker between two channels by its place. A source's many feeds add in phase, so the sum is scaled to
 * give a front source the power that it has in the room.
 */
public final class StereoDownmix implements Downmix {
    private final PanSettingsSmoother panSmoother;
    private final int speakers;
    private final float[][] weights;
    private float makeUp;

    /** With one channel, it carries both sides. */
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
                    sum += side[bus] * panSmoother.front[bus];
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
