package cupola.engine.monitor;

import cupola.dsp.MatrixMixer;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import java.util.Arrays;

/**
 * Mixes the speaker feeds to stereo, by panning each speaker with constant power according to how far left or right it
 * stands. A source gets the power that it has in the room. The mix is always that of the room's centre,
 * wherever the seat is. It belongs to the audio thread, except for {@link #prepare} and {@link #isPrepared}.
 */
public final class StereoDownmix implements Downmix {
    /** The sine of 30 degrees. A speaker as far to the side as a stereo pair's, or farther, plays in one channel. */
    private static final double FULLY_ASIDE = 0.5;

    private final VirtualSpeakers speakers;

    /** The gain of each bus in each channel, indexed by channel first. */
    private final float[][] fold;

    /** Creates a downmix to two channels or, if {@code channels} is 1, to one that carries both sides. */
    public StereoDownmix(Layout layout, int channels, PanSettingsSmoother panSmoother, int rate) {
        fold = new float[Math.min(2, channels)][layout.busCount()];
        for (int bus = 0; bus < layout.busCount(); bus++) {
            double side = layout.isSubwoofer(bus)
                    ? 0
                    : Math.clamp(layout.bus(bus).position().unit().x() / FULLY_ASIDE, -1, 1);
            double angle = fold.length == 1 ? 0 : Math.PI / 4 * (1 + side);
            for (int channel = 0; channel < fold.length; channel++) {
                fold[channel][bus] = (float) (channel == 0 ? Math.cos(angle) : Math.sin(angle));
            }
        }
        speakers = new VirtualSpeakers(layout, panSmoother, fold, rate);
    }

    @Override
    public void levelSources(MatrixMixer mixer) {
        speakers.levelSources(mixer);
    }

    @Override
    public void prepare(Mix mix) {
        speakers.prepare(mix, Vec3.ORIGIN);
    }

    @Override
    public boolean isPrepared(Mix mix) {
        return speakers.isPrepared(mix, Vec3.ORIGIN);
    }

    @Override
    public void process(Block block, float[] buses, float[] pair) {
        speakers.process(block, buses);
        Arrays.fill(pair, 0);
        for (int channel = 0; channel < fold.length; channel++) {
            float[] gains = fold[channel];
            for (int bus = 0; bus < gains.length; bus++) {
                RowKernel.add(
                        speakers.rows,
                        bus * Simd.BLOCK,
                        gains[bus],
                        gains[bus],
                        block.ramp,
                        pair,
                        channel * Simd.BLOCK);
            }
        }
    }
}
