package cupola.ui.kit;

import cupola.geometry.Vec3;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Group;
import cupola.report.Limits;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * Everything that one frame of the window is painted from: the set-up, a single engine readout, and levels with meter
 * ballistics applied. Levels are in dBFS and never below {@link #FLOOR}.
 *
 * <p>The panels share one mutable instance, which {@link #advance} overwrites for each frame. Only the JavaFX thread
 * uses it.
 */
public final class FrameState {
    /** The bottom of the meters' scale, in dBFS. */
    public static final float FLOOR = -72;
    /** How fast a peak meter falls back, in decibels per second. */
    private static final float FALL_PER_SECOND = 36;

    /** How fast the shown gain reduction falls back, which is slowly enough for a short one to be read. */
    private static final float REDUCTION_FALL_PER_SECOND = 6;

    private static final double RMS_SECONDS = 0.15;
    private static final double HOLD_SECONDS = 1.5;
    private static final double REST_SECONDS = 0.6;

    public Setup setup;
    /** What the engine last reported. It is valid until the next {@link #advance}. */
    public EngineReadout readout = new EngineReadout();
    /**
     * True if the readout's arrays refer to the scene and layout of {@link #setup}. It is false until the engine has
     * caught up with a change of either.
     */
    public boolean live;
    /** The playhead's position, or the target of a seek that the engine has not yet carried out. */
    public double seconds;
    /** The peak level of each source after its channel strip. */
    public final float[] sourceLevels = new float[Limits.SOURCES];

    /** The peak level of each group. */
    public final float[] groupLevels = new float[Group.MAX_GROUPS];
    /** The peak level of each cue voice, by slot. */
    public final float[] cueLevels = new float[Cue.SLOTS];
    /** The smoothed RMS level of each bus after the limiter. */
    public final float[] rms = new float[Limits.OUTPUTS];
    /** The peak level of each bus before the limiter. */
    public final float[] peaks = new float[Limits.OUTPUTS];
    /** The peak-hold level of each bus. */
    public final float[] holds = new float[Limits.OUTPUTS];
    /** Whether each bus has reached full scale. A flag stays set until the user clears it or the layout changes. */
    public final boolean[] clipped = new boolean[Limits.OUTPUTS];

    /** How many decibels the limiter is taking off the main speakers, and off the subwoofers. */
    public float mainsReduction;

    public float subsReduction;

    private final Workspace workspace;
    private final MeterFeed.Tap tap;
    /** The smoothed mean square of each bus, on a linear scale. */
    private final float[] powers = new float[Limits.OUTPUTS];
    /** The seconds since each bus's peak hold last rose. */
    private final float[] heldFor = new float[Limits.OUTPUTS];

    /** The seconds since anything last moved. */
    private double stillFor;

    private long lastFrameNanos = System.nanoTime();

    public FrameState(Workspace workspace) {
        this.workspace = workspace;
        tap = workspace.meters().tap();
        setup = workspace.setup();
        Stream.of(sourceLevels, groupLevels, cueLevels).forEach(levels -> Arrays.fill(levels, FLOOR));
        clearBuses();
    }

    /** Returns where a level lies on a meter, from 0 to 1. The top 24 dB get more than their share of the length. */
    public static double meterFraction(double decibels) {
        return Math.pow(Math.clamp(1 - decibels / FLOOR, 0, 1), 1.6);
    }

    /** Returns one position, in metres, from a readout's array of x, y and z triples. */
    public static Vec3 place(float[] places, int index) {
        return new Vec3(places[3 * index], places[3 * index + 1], places[3 * index + 2]);
    }

    /**
     * Reads the latest set-up and engine readout and moves the meters on. Returns true if anything is changing, so that
     * further frames are needed.
     */
    public boolean advance() {
        long now = System.nanoTime();
        float elapsed = (float) ((now - lastFrameNanos) / 1e9);
        lastFrameNanos = now;
        Setup before = setup;
        boolean wasLive = live;
        setup = workspace.setup();
        readout = tap.read();
        live = workspace.describes(readout, setup);
        seconds = readout.seek == setup.transport().seek()
                ? readout.seconds()
                : setup.transport().target();
        if (before.layout() != setup.layout()) {
            clearBuses();
        }
        boolean moving = setup != before || live != wasLive || readout.sounding || mainsReduction + subsReduction > 0;
        mainsReduction = Math.max(mainsReduction - REDUCTION_FALL_PER_SECOND * elapsed, readout.mainsReductionDb);
        subsReduction = Math.max(subsReduction - REDUCTION_FALL_PER_SECOND * elapsed, readout.subsReductionDb);
        for (int i = 0; i < setup.scene().sources().size(); i++) {
            sourceLevels[i] =
                    fall(sourceLevels[i], live ? readout.sourcePeaks[i] * readout.sourceGains[i] : 0, elapsed);
            moving |= sourceLevels[i] > FLOOR;
        }
        for (int i = 0; i < groupLevels.length; i++) {
            groupLevels[i] = fall(groupLevels[i], readout.groupPeaks[i], elapsed);
        }
        for (int i = 0; i < cueLevels.length; i++) {
            cueLevels[i] = fall(cueLevels[i], readout.cuePeaks[i], elapsed);
            moving |= readout.cues[i] != null;
        }
        float smoothing = (float) -Math.expm1(-readout.meteredFrames / (readout.sampleRate * RMS_SECONDS));
        for (int bus = 0; bus < setup.layout().busCount(); bus++) {
            float level = live ? readout.rms(bus) : 0;
            powers[bus] += smoothing * (level * level - powers[bus]);
            peaks[bus] = fall(peaks[bus], live ? readout.busPeaks[bus] : 0, elapsed);
            rms[bus] = Math.min(peaks[bus], fall(FLOOR, (float) Math.sqrt(powers[bus]), 0));
            clipped[bus] |= live && readout.busPeaks[bus] >= 1;
            heldFor[bus] += elapsed;
            if (peaks[bus] >= holds[bus] || heldFor[bus] > HOLD_SECONDS) {
                heldFor[bus] = peaks[bus] > holds[bus] ? 0 : heldFor[bus];
                holds[bus] = peaks[bus];
            }
            moving |= holds[bus] > FLOOR;
        }
        stillFor = moving ? 0 : stillFor + elapsed;
        return moving;
    }

    /** Returns true if neither the set-up nor any level has changed for long enough for all ramps to have ended. */
    public boolean isAtRest() {
        return stillFor > REST_SECONDS;
    }

    private void clearBuses() {
        Stream.of(rms, peaks, holds).forEach(levels -> Arrays.fill(levels, FLOOR));
        Arrays.fill(powers, 0);
        Arrays.fill(clipped, false);
    }

    /**
     * Returns a meter's next level in dBFS: the {@code shown} level after falling for {@code elapsed} seconds, or the
     * level of the linear {@code amplitude} if that is higher.
     */
    private static float fall(float shown, float amplitude, float elapsed) {
        return Math.max(FLOOR, Math.max(shown - FALL_PER_SECOND * elapsed, (float) Decibels.of(amplitude)));
    }
}
