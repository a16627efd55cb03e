package cupola.engine.monitor;

import cupola.dsp.DelayLine;
import cupola.dsp.Ramp;
import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The first stage of both monitor mixes, which gives each bus its level and its delay. These come from the way to the
 * seat ({@link SeatPaths}), from the weights that make all directions equally loud ({@link PannerSurvey}), and from a
 * make-up gain that takes the build-up off a source in front. The stage is linear: no gain depends on the audio.
 *
 * <p>It belongs to the audio thread, except for {@link #prepare} and {@link #isPrepared}.
 */
final class VirtualSpeakers {
    /** The parameters that change how a source is shared among the speakers. */
    private static final List<Parameter> PANNING = List.of(
            Parameter.SPATIALIZER,
            Parameter.FOCUS,
            Parameter.BLUR,
            Parameter.DBAP_LAW,
            Parameter.ELEVATION_MODE,
            Parameter.HULL_PROJECTION,
            Parameter.LBAP_DISPERSION,
            Parameter.AMBISONIC_ORDER);

    /**
     * What a control thread has worked out for a mix and a seat. The arrays must never be changed.
     *
     * @param coherence how much of the build-up is left at the seat, 0 to 1
     * @param recallFrames the fade time of a mix that has just been recalled, or 0
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record Targets(
            Mix mix, Vec3 seat, double[] weights, double[] gains, int[] delays, double coherence, int recallFrames) {}

    /** A row for each bus, as the listener gets it. */
    final float[] rows;

    private final Layout layout;
    private final int rate;
    private final PanSettingsSmoother panSmoother;
    private final float[][] fold;
    private final double allowedBuildUp;
    private final PannerSurvey survey;
    private final Ramp[] weights;
    private final Ramp[] gains;
    private final Ramp coherence;
    private final DelayLine[] lines;

    /** The survey's weights for the centre. Only control threads use them. */
    private double[] centreWeights = new double[0];

    /** The make-up gain of wave field synthesis, or 1. Only control threads use it. */
    private double waveFieldGain = 1;

    private volatile @Nullable Targets wanted;
    private @Nullable Targets applied;
    private float makeUp;

    /**
     * Creates the stage, which is silent until it is prepared.
     *
     * @param fold each speaker's gain in each channel of the mix that follows, indexed by channel first
     * @param allowedBuildUp the power that a source in front may have in that mix, for a power of 1 in the room
     */
    VirtualSpeakers(Layout layout, PanSettingsSmoother panSmoother, float[][] fold, double allowedBuildUp, int rate) {
        this.layout = layout;
        this.panSmoother = panSmoother;
        this.fold = fold;
        this.allowedBuildUp = allowedBuildUp;
        this.rate = rate;
        survey = new PannerSurvey(layout, rate);
        rows = new float[layout.busCount() * Simd.BLOCK];
        weights = new Ramp[layout.speakers().size()];
        gains = new Ramp[layout.busCount()];
        lines = new DelayLine[layout.busCount()];
        coherence = new Ramp(Smoothing.PARAMETER, rate);
        int longest = (int) Math.ceil(SeatPaths.longestSeconds(layout) * rate);
        Arrays.setAll(weights, _ -> new Ramp(Smoothing.PARAMETER, rate));
        Arrays.setAll(gains, _ -> new Ramp(Smoothing.PARAMETER, rate));
        Arrays.setAll(lines, _ -> new DelayLine(longest, rate));
    }

    /** Works out the levels and delays for a mix and a seat in metres. A control thread calls this. */
    synchronized void prepare(Mix mix, Vec3 seat) {
        if (isPrepared(mix, seat)) {
            return;
        }
        Targets last = wanted;
        if (last == null || !pansTheSame(last.mix, mix)) {
            survey.pan(mix);
            centreWeights = survey.weights(fold);
            waveFieldGain = mix.spatializer() == Spatializer.WFS_LIGHT ? makeUpFor(survey.lightWaveFieldBuildUp()) : 1;
        }
        boolean waveField = mix.spatializer().isWaveField();
        SeatPaths paths = new SeatPaths(layout, seat, waveField);
        double inPhase = seat.length() == 0 ? 1 : survey.coherence(paths.seconds);
        // The survey's weights and the engine's front source describe DBAP while wave field synthesis plays.
        double left = waveField ? 0 : inPhase;
        wanted = new Targets(
                mix,
                seat,
                Arrays.stream(centreWeights)
                        .map(one -> waveFieldGain * Math.pow(one, left))
                        .toArray(),
                paths.gains,
                Arrays.stream(paths.seconds)
                        .mapToInt(seconds -> (int) Math.round(seconds * rate))
                        .toArray(),
                left,
                last == null || last.mix.fade() == mix.fade()
                        ? 0
                        : (int) (mix.fade().seconds() * rate));
    }

    /** Returns true if {@link #prepare} has nothing to do. Any thread may call this. */
    boolean isPrepared(Mix mix, Vec3 seat) {
        Targets last = wanted;
        return last != null && last.seat.equals(seat) && last.mix.fade() == mix.fade() && pansTheSame(last.mix, mix);
    }

    private static boolean pansTheSame(Mix one, Mix other) {
        return PANNING.stream().allMatch(parameter -> one.get(parameter) == other.get(parameter));
    }

    /** Fills {@link #rows} from one block of the buses. */
    void process(Block block, float[] buses) {
        Targets targets = wanted;
        if (targets == null) {
            return;
        }
        boolean first = applied == null;
        if (targets != applied) {
            apply(targets, first);
        }
        coherence.advance(block.frames);
        for (Ramp weight : weights) {
            weight.advance(block.frames);
        }
        float to = wantedMakeUp();
        float from = first ? to : makeUp;
        makeUp = to;
        for (int bus = 0; bus < gains.length; bus++) {
            int at = bus * Simd.BLOCK;
            gains[bus].advance(block.frames);
            boolean main = bus < weights.length;
            RowKernel.scale(
                    buses,
                    at,
                    gains[bus].from() * (main ? from * weights[bus].from() : 1),
                    gains[bus].to() * (main ? to * weights[bus].to() : 1),
                    block.ramp,
                    rows,
                    at);
            lines[bus].process(rows, at, block.frames, targets.delays[bus], block.ramp);
        }
    }

    /** Starts the ramps towards new targets, or jumps there before the first block. */
    private void apply(Targets targets, boolean atOnce) {
        applied = targets;
        setTarget(coherence, targets.coherence, targets.recallFrames, atOnce);
        for (int bus = 0; bus < gains.length; bus++) {
            setTarget(gains[bus], targets.gains[bus], targets.recallFrames, atOnce);
            if (bus < weights.length) {
                setTarget(weights[bus], targets.weights[bus], targets.recallFrames, atOnce);
            }
            if (atOnce) {
                lines[bus].jumpTo(targets.delays[bus]);
            }
        }
    }

    private static void setTarget(Ramp ramp, double value, int frames, boolean atOnce) {
        ramp.setTargetOver(value, frames);
        if (atOnce) {
            ramp.jumpToTarget();
        }
    }

    /** Returns the make-up gain, at most 1. It comes from the engine's own gains, so it follows their ramps. */
    private float wantedMakeUp() {
        double inPhase = 0;
        for (float[] channel : fold) {
            double sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += channel[i] * weights[i].to() * panSmoother.frontGains[i];
            }
            inPhase += sum * sum;
        }
        double buildUp = 1 + coherence.to() * (inPhase / Math.max(panSmoother.frontPower(), 1e-30) - 1);
        return (float) makeUpFor(buildUp);
    }

    private double makeUpFor(double buildUp) {
        return Math.sqrt(allowedBuildUp / Math.max(allowedBuildUp, buildUp));
    }
}
