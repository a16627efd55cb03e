package cupola.engine.monitor;

import cupola.dsp.DelayLine;
import cupola.dsp.MatrixMixer;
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
 * The first stage of both monitor mixes, which gives each bus its level and its delay on the way to the seat
 * ({@link SeatPaths}). It also takes off the build-up that {@link PannerSurvey} describes, so that a source is as loud
 * as its power in the room. A mix that is heard does so for each source, through {@link #levelSources}. One that is
 * only metered saves that work, and takes the build-up of a source in front off them all. No gain depends on the audio.
 *
 * <p>It belongs to the audio thread, except for {@link #prepare} and {@link #isPrepared}.
 */
final class VirtualSpeakers implements MatrixMixer.SendLevel {
    /** A build-up below this is an error of rounding. */
    private static final float NO_BUILD_UP = 1.00001f;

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
    private record Targets(Mix mix, Vec3 seat, double[] gains, int[] delays, double coherence, int recallFrames) {}

    /** A row for each bus, as the listener gets it. */
    final float[] rows;

    private final Layout layout;
    private final int rate;
    private final PanSettingsSmoother panSmoother;
    private final int speakers;
    private final float[] leftFold;
    private final float[] rightFold;
    private final PannerSurvey survey;
    private final Ramp[] gains;
    private final Ramp coherence;
    private final DelayLine[] lines;

    private boolean levelsSources;
    private volatile @Nullable Targets wanted;
    private @Nullable Targets applied;
    private float makeUp;

    /**
     * Creates the stage, which is silent until it is prepared.
     *
     * @param fold each speaker's gain in each channel of the mix that follows, indexed by channel first
     */
    VirtualSpeakers(Layout layout, PanSettingsSmoother panSmoother, float[][] fold, int rate) {
        this.layout = layout;
        this.panSmoother = panSmoother;
        speakers = layout.speakers().size();
        leftFold = fold[0];
        rightFold = fold.length > 1 ? fold[1] : new float[speakers];
        this.rate = rate;
        survey = new PannerSurvey(layout, rate);
        rows = new float[layout.busCount() * Simd.BLOCK];
        gains = new Ramp[layout.busCount()];
        lines = new DelayLine[layout.busCount()];
        coherence = new Ramp(Smoothing.PARAMETER, rate);
        int longest = (int) Math.ceil(SeatPaths.longestSeconds(layout) * rate);
        Arrays.setAll(gains, _ -> new Ramp(Smoothing.PARAMETER, rate));
        Arrays.setAll(lines, _ -> new DelayLine(longest, rate));
    }

    /** Does what {@link Downmix#levelSources} describes. */
    void levelSources(MatrixMixer mixer) {
        levelsSources = true;
        mixer.addSend(layout.busCount(), this);
    }

    /** Works out the levels and delays for a mix and a seat in metres. A control thread calls this. */
    synchronized void prepare(Mix mix, Vec3 seat) {
        if (isPrepared(mix, seat)) {
            return;
        }
        Targets last = wanted;
        boolean waveField = mix.spatializer().isWaveField();
        SeatPaths paths = new SeatPaths(layout, seat, waveField);
        double[] levels = paths.gains.clone();
        if (mix.spatializer() == Spatializer.WFS_LIGHT) {
            double lowered = 1 / Math.sqrt(Math.max(1, survey.lightWaveFieldBuildUp()));
            Arrays.setAll(levels, bus -> levels[bus] * (bus < speakers ? lowered : 1));
        }
        wanted = new Targets(
                mix,
                seat,
                levels,
                Arrays.stream(paths.seconds)
                        .mapToInt(seconds -> (int) Math.round(seconds * rate))
                        .toArray(),
                coherenceOf(mix, paths),
                last == null || last.mix.fade() == mix.fade()
                        ? 0
                        : (int) (mix.fade().seconds() * rate));
    }

    private double coherenceOf(Mix mix, SeatPaths paths) {
        if (mix.spatializer().isWaveField() && !levelsSources) {
            // The engine's front source is panned by DBAP then, and says nothing of the waves.
            return 0;
        } else if (Arrays.stream(paths.seconds).allMatch(seconds -> seconds == 0)) {
            return 1;
        }
        survey.pan(mix);
        return survey.coherence(paths.seconds);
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
        float to = levelsSources ? 1 : makeUpFor(panSmoother.frontGains, coherence.to());
        float from = first ? to : makeUp;
        makeUp = to;
        for (int bus = 0; bus < gains.length; bus++) {
            int at = bus * Simd.BLOCK;
            Ramp gain = gains[bus];
            gain.advance(block.frames);
            boolean main = bus < speakers;
            RowKernel.scale(
                    buses, at, gain.from() * (main ? from : 1), gain.to() * (main ? to : 1), block.ramp, rows, at);
            lines[bus].process(rows, at, block.frames, targets.delays[bus], block.ramp);
        }
    }

    /** Starts the ramps towards new targets, or jumps there before the first block. */
    private void apply(Targets targets, boolean atOnce) {
        applied = targets;
        setTarget(coherence, targets.coherence, targets.recallFrames, atOnce);
        for (int bus = 0; bus < gains.length; bus++) {
            setTarget(gains[bus], targets.gains[bus], targets.recallFrames, atOnce);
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

    /**
     * Returns the level at which a source must be added to the buses once more to give it its make-up gain, -1 to 0.
     * The sources are mixed before this stage runs, so they follow the coherence a block late.
     */
    @Override
    public float of(float[] speakerGains, boolean atEnd) {
        Targets targets = wanted;
        float ramped = atEnd ? coherence.to() : coherence.from();
        return makeUpFor(speakerGains, applied == null && targets != null ? (float) targets.coherence : ramped) - 1;
    }

    /** Returns the gain, at most 1, that takes the build-up off a source. */
    private float makeUpFor(float[] speakerGains, float shareLeft) {
        float power = 1e-30f;
        float left = 0;
        float right = 0;
        for (int i = 0; i < speakers; i++) {
            float gain = speakerGains[i];
            power += gain * gain;
            left += leftFold[i] * gain;
            right += rightFold[i] * gain;
        }
        float buildUp = 1 + shareLeft * ((left * left + right * right) / power - 1);
        return buildUp > NO_BUILD_UP ? 1 / (float) Math.sqrt(buildUp) : 1;
    }
}
