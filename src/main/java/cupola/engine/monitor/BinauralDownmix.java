package cupola.engine.monitor;

import cupola.dsp.Convolver;
import cupola.dsp.MatrixMixer;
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
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Renders the speaker feeds for headphones. Each bus gets its level and delay for the seat, and each main speaker is
 * then convolved with the HRTF for its direction from there. The subwoofers go to both ears alike. When the listener
 * moves or turns, the output cross-fades to other filters.
 *
 * <p>The convolution needs full blocks, so the output is one block later than the filters make it. It belongs to the
 * audio thread, except for {@link #prepare} and {@link #isPrepared}.
 */
public final class BinauralDownmix implements Downmix {
    /** A subwoofer's gain in each ear, which is -3 dB. */
    private static final float SUB_GAIN = 0.70710677f;

    /** Where the listener sits, in metres, and the head's yaw, pitch and roll in degrees. */
    private record Listener(Vec3 seat, double yaw, double pitch, double roll) {
        static Listener of(Mix mix) {
            return new Listener(
                    mix.seat(),
                    mix.get(Parameter.HEAD_YAW),
                    mix.get(Parameter.HEAD_PITCH),
                    mix.get(Parameter.HEAD_ROLL));
        }

        /**
         * Returns a position in the room as it is seen from the head. Positive yaw turns the head to the left, positive
         * pitch raises it, and positive roll takes the right ear down.
         */
        Vec3 sees(Vec3 position) {
            return position.minus(seat)
                    .rotated(Vec3.UP, -yaw)
                    .rotated(new Vec3(1, 0, 0), -pitch)
                    .rotated(Vec3.FRONT, -roll);
        }
    }

    private final Layout layout;
    private final VirtualSpeakers speakers;
    private final HrtfFilters hrtfFilters;
    private final Convolver convolver;
    private final Ramp filterCrossfade;
    private final Block fullBlock = new Block();

    /** Collects the buses until they make a full block. */
    private final float[] input;

    /** The left and right rows of the last convolved block, which are handed out while {@link #input} fills. */
    private final float[] output = new float[2 * Simd.BLOCK];

    private final float[] formerOutput = new float[Simd.BLOCK];

    /** The filters for the latest listener, by ear and then by bus. A control thread replaces them. */
    private volatile float @Nullable [][][] wantedFilters;

    /** The listener that {@link #wantedFilters} was built for. Only control threads use it. */
    private volatile @Nullable Listener listener;

    private float @Nullable [][][] currentFilters;
    private float @Nullable [][][] formerFilters;
    private int filledFrames;

    /** Creates a downmix that is silent until it is prepared. {@code measured} is null for the built-in HRTF. */
    public BinauralDownmix(Layout layout, @Nullable Hrtf measured, PanSettingsSmoother panSmoother, int rate) {
        this.layout = layout;
        float[][] inPhase = new float[1][layout.busCount()];
        Arrays.fill(inPhase[0], 1);
        speakers = new VirtualSpeakers(layout, panSmoother, inPhase, rate);
        hrtfFilters = new HrtfFilters(measured, rate);
        convolver = new Convolver(layout.busCount(), hrtfFilters.partitions);
        filterCrossfade = new Ramp(Smoothing.TRANSPORT, rate);
        filterCrossfade.jumpTo(1);
        fullBlock.setFrames(Simd.BLOCK);
        input = new float[layout.busCount() * Simd.BLOCK];
    }

    @Override
    public void levelSources(MatrixMixer mixer) {
        speakers.levelSources(mixer);
    }

    @Override
    public synchronized void prepare(Mix mix) {
        Listener wanted = Listener.of(mix);
        if (!wanted.equals(listener)) {
            wantedFilters = buildFilters(wanted);
            listener = wanted;
        }
        speakers.prepare(mix, wanted.seat());
    }

    @Override
    public boolean isPrepared(Mix mix) {
        return Listener.of(mix).equals(listener) && speakers.isPrepared(mix, mix.seat());
    }

    @Override
    public void process(Block block, float[] buses, float[] pair) {
        speakers.process(block, buses);
        for (int done = 0; done < block.frames; ) {
            int count = Math.min(block.frames - done, Simd.BLOCK - filledFrames);
            for (int at = 0; at < input.length; at += Simd.BLOCK) {
                System.arraycopy(speakers.rows, at + done, input, at + filledFrames, count);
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
        float[][][] wanted = wantedFilters;
        if (filterCrossfade.isSettled() && wanted != currentFilters) {
            formerFilters = currentFilters;
            currentFilters = wanted;
            filterCrossfade.jumpTo(formerFilters == null ? 1 : 0);
            filterCrossfade.setTarget(1);
        }
        boolean fading = filterCrossfade.advance(Simd.BLOCK);
        float from = filterCrossfade.from();
        float to = filterCrossfade.to();
        convolver.push(input);
        for (int ear = 0; ear < 2 && currentFilters != null; ear++) {
            int at = ear * Simd.BLOCK;
            convolver.pull(currentFilters[ear], output, at);
            if (fading && formerFilters != null) {
                convolver.pull(formerFilters[ear], formerOutput, 0);
                RowKernel.scale(output, at, from, to, fullBlock.ramp, output, at);
                RowKernel.add(formerOutput, 0, 1 - from, 1 - to, fullBlock.ramp, output, at);
            }
        }
    }

    private float[][][] buildFilters(Listener from) {
        float[][][] filters = new float[2][layout.busCount()][];
        float[] plain = hrtfFilters.plainFilter(SUB_GAIN);
        for (int bus = 0; bus < layout.busCount(); bus++) {
            float[][] ears = layout.isSubwoofer(bus)
                    ? new float[][] {plain, plain}
                    : hrtfFilters.filtersAt(from.sees(layout.bus(bus).position()));
            filters[0][bus] = ears[0];
            filters[1][bus] = ears[1];
        }
        return filters;
    }
}
