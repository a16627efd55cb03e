package cupola.mix;

import cupola.report.Limits;
import cupola.scene.Scene;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What the engine really did: positions, gains and levels. Mutable, so that the audio thread can fill it; each
 * instance belongs to one thread at a time. Levels cover every frame since the reader last cleared them.
 */
public final class EngineReadout {
    /** Identifies the scene and layout that the arrays refer to; 0 before the first. */
    public long plan;

    public int sources;
    public int buses;
    public int sampleRate = Scene.DEFAULT_RATE;
    public long frame;
    /** The last seek that has taken effect. */
    public int seek;

    public boolean sounding;
    public boolean ended;
    /** The share of its period that the callback takes, smoothed. */
    public float load;
    /** How far the CPU safety has stepped down; 0 is full quality. */
    public int safetyLevel;

    public long diskMisses;
    public long nonFinite;
    /** Linear; 1 unless auto-compensation is at work. */
    public float compensation = 1;
    /** The source whose speaker gains are in {@link #gains}, or -1. */
    public int watched = -1;

    /** Metres, as fitted to the layout: x, y and z of each source in turn. */
    public final float[] places = new float[3 * Limits.SOURCES];
    /** Each source's gain from its trajectory, strip and solo. */
    public final float[] sourceGains = new float[Limits.SOURCES];

    public final float[] gains = new float[Limits.OUTPUTS];

    /** The cue that each voice plays, or null, and where, as in {@link #places}. */
    public final @Nullable Cue[] cues = new Cue[Cue.SLOTS];

    public final float[] cuePlaces = new float[3 * Cue.SLOTS];
    public boolean auditioning;

    public long meteredFrames;
    public final float[] cuePeaks = new float[Cue.SLOTS];
    public final float[] groupPeaks = new float[Group.MOST];
    /** Before the strip. */
    public final float[] sourcePeaks = new float[Limits.SOURCES];
    /** Before the limiter, so 1 or more is a clip. */
    public final float[] busPeaks = new float[Limits.OUTPUTS];
    /** Sums of squares, after the limiter. */
    public final float[] busEnergies = new float[Limits.OUTPUTS];

    public double seconds() {
        return (double) frame / sampleRate;
    }

    public float rms(int bus) {
        return meteredFrames == 0 ? 0 : (float) Math.sqrt(busEnergies[bus] / (double) meteredFrames);
    }

    /** Of two peaks. They order as their bits do, which needs neither a branch nor {@code Math.max}'s care for NaN. */
    public static float higher(float a, float b) {
        return Float.intBitsToFloat(Math.max(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
    }

    public void clearLevels() {
        meteredFrames = 0;
        Arrays.fill(cuePeaks, 0);
        Arrays.fill(groupPeaks, 0);
        Arrays.fill(sourcePeaks, 0, sources, 0);
        Arrays.fill(busPeaks, 0, buses, 0);
        Arrays.fill(busEnergies, 0, buses, 0);
    }

    /** Takes the state of a later snapshot, and adds its levels to these. */
    public void absorb(EngineReadout later) {
        if (plan != later.plan) {
            clearLevels();
        }
        plan = later.plan;
        sources = later.sources;
        buses = later.buses;
        sampleRate = later.sampleRate;
        frame = later.frame;
        seek = later.seek;
        sounding = later.sounding;
        ended = later.ended;
        load = later.load;
        safetyLevel = later.safetyLevel;
        diskMisses = later.diskMisses;
        nonFinite = later.nonFinite;
        compensation = later.compensation;
        watched = later.watched;
        System.arraycopy(later.places, 0, places, 0, 3 * sources);
        System.arraycopy(later.sourceGains, 0, sourceGains, 0, sources);
        System.arraycopy(later.gains, 0, gains, 0, buses);
        System.arraycopy(later.cues, 0, cues, 0, cues.length);
        System.arraycopy(later.cuePlaces, 0, cuePlaces, 0, cuePlaces.length);
        auditioning = later.auditioning;
        meteredFrames += later.meteredFrames;
        mergePeaks(sourcePeaks, later.sourcePeaks, sources);
        mergePeaks(busPeaks, later.busPeaks, buses);
        mergePeaks(cuePeaks, later.cuePeaks, cuePeaks.length);
        mergePeaks(groupPeaks, later.groupPeaks, groupPeaks.length);
        for (int i = 0; i < buses; i++) {
            busEnergies[i] += later.busEnergies[i];
        }
    }

    private static void mergePeaks(float[] peaks, float[] later, int count) {
        for (int i = 0; i < count; i++) {
            peaks[i] = Math.max(peaks[i], later[i]);
        }
    }
}
