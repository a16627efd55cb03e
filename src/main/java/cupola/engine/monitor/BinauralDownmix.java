package cupola.engine.monitor;

import cupola.dsp.Convolver;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import org.jspecify.annotations.Nullable;

/**
 * Plays the speaker feeds through virtual speakers, one block late. A turn of the head cross-fades to other filters.
 */
public final class BinauralDownmix implements Downmix {
    /** Feeds add in phase at low frequencies and in power at high ones; this lies between 1 and 0 for those. */
    private static final double COHERENCE = 0.75;

    private static final float SUB_GAIN = 0.70710677f;

    private final Layout layout;
    private final PanSettingsSmoother panSmoother;
    private final HrtfFilters hrtfFilters;
    private final Convolver convolver;
    private final Ramp filterCrossfade;
    private final Block fullBlock = new Block();
    private final float[] input;
    private final float[] output = new float[2 * Simd.BLOCK];
    private final float[] formerOutput = new float[Simd.BLOCK];
    private volatile float[][][] wantedFilters;
    private Vec3 headAngles = Vec3.ORIGIN;
    private float[][][] currentFilters;
    private float[][][] formerFilters;
    private int filledFrames;
    private float makeUp;
    private float wantedMakeUp;

    public BinauralDownmix(Layout layout, @Nullable Hrtf measured, PanSettingsSmoother panSmoother, int rate) {
        this.layout = layout;
        this.panSmoother = panSmoother;
        hrtfFilters = new HrtfFilters(measured, rate);
        convolver = new Convolver(layout.speakers().size(), hrtfFilters.partitions);
        filterCrossfade = new Ramp(Smoothing.TRANSPORT, rate);
        filterCrossfade.jumpTo(1);
        fullBlock.setFrames(Simd.BLOCK);
        input = new float[layout.busCount() * Simd.BLOCK];
        wantedFilters = buildFilters();
        currentFilters = wantedFilters;
        formerFilters = wantedFilters;
    }

    @Override
    public synchronized void prepare(Mix mix) {
        Vec3 other = new Vec3(mix.get(Parameter.HEAD_YAW), mix.get(Parameter.HEAD_PITCH), mix.get(Parameter.HEAD_ROLL));
        if (!other.equals(headAngles)) {
            headAngles = other;
            wantedFilters = buildFilters();
        }
    }

    @Override
    public void process(Block block, float[] buses, float[] pair) {
        if (panSmoother.changed) {
            double sum = 0;
            for (float gain : panSmoother.front) {
                sum += gain;
            }
            wantedMakeUp = (float)
                    Math.pow(Math.min(1, Math.sqrt(panSmoother.frontPower()) / Math.max(sum, 1e-30)), COHERENCE);
        }
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, Simd.BLOCK - filledFrames);
            for (int at = 0; at < input.length; at += Simd.BLOCK) {
                System.arraycopy(buses, at + done, input, at + filledFrames, count);
            }
            System.arraycopy(output, filledFrames, pair, done, count);
            System.arraycopy(output, Simd.BLOCK + filledFrames, pair, Simd.BLOCK + done, count);
            done += count;
            filledFrames = (filledFrames + count) % Simd.BLOCK;
            if (filledFrames == 0) {
                convolve();
            }
        }
    }

    private void convolve() {
        if (filterCrossfade.isSettled() && wantedFilters != currentFilters) {
            formerFilters = currentFilters;
            currentFilters = wantedFilters;
            filterCrossfade.jumpTo(makeUp == 0 ? 1 : 0);
            filterCrossfade.setTarget(1);
        }
        boolean fading = filterCrossfade.advance(Simd.BLOCK);
        float from = makeUp == 0 ? wantedMakeUp : makeUp;
        makeUp = wantedMakeUp;
        convolver.push(input);
        for (int ear = 0; ear < 2; ear++) {
            int at = ear * Simd.BLOCK;
            convolver.pull(currentFilters[ear], output, at);
            RowKernel.scale(
                    output,
                    at,
                    from * filterCrossfade.from(),
                    makeUp * filterCrossfade.to(),
                    fullBlock.ramp,
                    output,
                    at);
            if (fading) {
                convolver.pull(formerFilters[ear], formerOutput, 0);
                RowKernel.add(
                        formerOutput,
                        0,
                        from * (1 - filterCrossfade.from()),
                        makeUp * (1 - filterCrossfade.to()),
                        fullBlock.ramp,
                        output,
                        at);
            }
            for (int sub = layout.speakers().size(); sub < layout.busCount(); sub++) {
                RowKernel.add(input, sub * Simd.BLOCK, SUB_GAIN, SUB_GAIN, fullBlock.ramp, output, at);
            }
        }
    }

    /** Yaw is to the left, pitch up, and roll takes the right ear down. */
    private float[][][] buildFilters() {
        return hrtfFilters.of(layout.speakers().stream()
                .map(speaker -> speaker.position()
                        .unit()
                        .rotated(Vec3.UP, -headAngles.x())
                        .rotated(new Vec3(1, 0, 0), -headAngles.y())
                        .rotated(Vec3.FRONT, -headAngles.z()))
                .toList());
    }
}
