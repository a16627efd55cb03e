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
    private final HrtfFilters head;
    private final Convolver convolver;
    private final Ramp turning;
    private final Block whole = new Block();
    private final float[] waiting;
    private final float[] ready = new float[2 * Simd.BLOCK];
    private final float[] turned = new float[Simd.BLOCK];
    private volatile float[][][] wanted;
    private Vec3 angles = Vec3.ORIGIN;
    private float[][][] present;
    private float[][][] former;
    private int filled;
    private float makeUp;
    private float wantedMakeUp;

    public BinauralDownmix(Layout layout, @Nullable Hrtf measured, PanSettingsSmoother panSmoother, int rate) {
        this.layout = layout;
        this.panSmoother = panSmoother;
        head = new HrtfFilters(measured, rate);
        convolver = new Convolver(layout.speakers().size(), head.partitions);
        turning = new Ramp(Smoothing.TRANSPORT, rate);
        turning.jumpTo(1);
        whole.setFrames(Simd.BLOCK);
        waiting = new float[layout.busCount() * Simd.BLOCK];
        wanted = filters();
        present = wanted;
        former = wanted;
    }

    @Override
    public synchronized void prepare(Mix mix) {
        Vec3 other = new Vec3(mix.get(Parameter.HEAD_YAW), mix.get(Parameter.HEAD_PITCH), mix.get(Parameter.HEAD_ROLL));
        if (!other.equals(angles)) {
            angles = other;
            wanted = filters();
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
            int count = Math.min(block.frames - done, Simd.BLOCK - filled);
            for (int at = 0; at < waiting.length; at += Simd.BLOCK) {
                System.arraycopy(buses, at + done, waiting, at + filled, count);
            }
            System.arraycopy(ready, filled, pair, done, count);
            System.arraycopy(ready, Simd.BLOCK + filled, pair, Simd.BLOCK + done, count);
            done += count;
            filled = (filled + count) % Simd.BLOCK;
            if (filled == 0) {
                convolve();
            }
        }
    }

    private void convolve() {
        if (turning.isSettled() && wanted != present) {
            former = present;
            present = wanted;
            turning.jumpTo(makeUp == 0 ? 1 : 0);
            turning.setTarget(1);
        }
        boolean fading = turning.advance(Simd.BLOCK);
        float from = makeUp == 0 ? wantedMakeUp : makeUp;
        makeUp = wantedMakeUp;
        convolver.push(waiting);
        for (int ear = 0; ear < 2; ear++) {
            int at = ear * Simd.BLOCK;
            convolver.pull(present[ear], ready, at);
            RowKernel.scale(ready, at, from * turning.from(), makeUp * turning.to(), whole.ramp, ready, at);
            if (fading) {
                convolver.pull(former[ear], turned, 0);
                RowKernel.add(
                        turned, 0, from * (1 - turning.from()), makeUp * (1 - turning.to()), whole.ramp, ready, at);
            }
            for (int sub = layout.speakers().size(); sub < layout.busCount(); sub++) {
                RowKernel.add(waiting, sub * Simd.BLOCK, SUB_GAIN, SUB_GAIN, whole.ramp, ready, at);
            }
        }
    }

    /** Yaw is to the left, pitch up, and roll takes the right ear down. */
    private float[][][] filters() {
        return head.of(layout.speakers().stream()
                .map(speaker -> speaker.position()
                        .unit()
                        .rotated(Vec3.UP, -angles.x())
                        .rotated(new Vec3(1, 0, 0), -angles.y())
                        .rotated(Vec3.FRONT, -angles.z()))
                .toList());
    }
}
