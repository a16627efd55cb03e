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
 * Renders the speaker feeds for headphones, by convolving each main speaker's bus with the HRTF for its direction. The
 * subwoofers go to both ears unfiltered. When the listener's head turns, the output cross-fades to other filters.
 *
 * <p>The convolution needs full blocks, so the output is one block late. It belongs to the audio thread, except for
 * {@link #prepare} and {@link #isPrepared}.
 */
public final class BinauralDownmix implements Downmix {
    /**
     * The exponent of the make-up gain. A source's feeds add in phase at low frequencies, which would need 1, and in
     * power at high ones, which would need 0; this value lies between.
     */
    private static final double COHERENCE = 0.75;

    /** A subwoofer's gain in each ear, which is -3 dB. */
    private static final float SUB_GAIN = 0.70710677f;

    private final Layout layout;
    private final PanSettingsSmoother panSmoother;
    private final HrtfFilters hrtfFilters;
    private final Convolver convolver;
    private final Ramp filterCrossfade;
    private final Block fullBlock = new Block();

    /** Collects the buses until they make a full block. */
    private final float[] input;

    /** The left and right rows of the last convolved block, which are handed out while {@link #input} fills. */
    private final float[] output = new float[2 * Simd.BLOCK];

    private final float[] formerOutput = new float[Simd.BLOCK];

    /** The filters for the latest head angles, by ear and then by speaker. A control thread replaces them. */
    private volatile float[][][] wantedFilters;

    /** The yaw, pitch and roll in degrees that {@link #wantedFilters} was built for. Only control threads use it. */
    private volatile Vec3 headAngles = Vec3.ORIGIN;

    private float[][][] currentFilters;
    private float[][][] formerFilters;
    private int filledFrames;

    /** The gain that offsets the summing of a source's many feeds. It is 0 before the first block. */
    private float makeUp;

    private float wantedMakeUp;

    /** Builds the filters for a listener who faces the front. {@code measured} is null for the built-in HRTF. */
    public BinauralDownmix(Layout layout, @Nullable Hrtf measured, PanSettingsSmoother panSmoother, int rate) {
        this.layout = layout;
        this.panSmoother = panSmoother;
        hrtfFilters = new HrtfFilters(measured, rate);
        convolver = new Convolver(layout.speakers().size(), hrtfFilters.partitions);
        filterCrossfade = new Ramp(Smoothing.TRANSPORT, rate);
        filterCrossfade.jumpTo(1);
        fullBlock.setFrames(Simd.BLOCK);
        input = new float[layout.busCount() * Simd.BLOCK];
        wantedFilters = buildFilters(Vec3.ORIGIN);
        currentFilters = wantedFilters;
        formerFilters = wantedFilters;
    }

    /** Builds new filters if the mix's head angles have changed. A control thread calls this. */
    @Override
    public synchronized void prepare(Mix mix) {
        if (!isPrepared(mix)) {
            wantedFilters = buildFilters(anglesOf(mix));
            headAngles = anglesOf(mix);
        }
    }

    @Override
    public boolean isPrepared(Mix mix) {
        return anglesOf(mix).equals(headAngles);
    }

    private static Vec3 anglesOf(Mix mix) {
        return new Vec3(mix.get(Parameter.HEAD_YAW), mix.get(Parameter.HEAD_PITCH), mix.get(Parameter.HEAD_ROLL));
    }

    @Override
    public void process(Block block, float[] buses, float[] pair) {
        if (panSmoother.changed) {
            double sum = 0;
            for (float gain : panSmoother.frontGains) {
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

    /**
     * Convolves the full block in {@link #input} into {@link #output}. New filters wait for a running cross-fade to
     * end.
     */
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

    /**
     * Returns the filters for the speakers' directions as seen from the turned head. Positive yaw turns it to the left,
     * positive pitch raises it, and positive roll takes the right ear down.
     */
    private float[][][] buildFilters(Vec3 angles) {
        return hrtfFilters.filtersFor(layout.speakers().stream()
                .map(speaker -> speaker.position()
                        .unit()
                        .rotated(Vec3.UP, -angles.x())
                        .rotated(new Vec3(1, 0, 0), -angles.y())
                        .rotated(Vec3.FRONT, -angles.z()))
                .toList());
    }
}
