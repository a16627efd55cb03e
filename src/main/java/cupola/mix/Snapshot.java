package cupola.mix;

import cupola.report.Limits;
import cupola.scene.Scene;
import java.util.Arrays;

/**
 * What the engine really did: positions, gains and levels. Mutable, so that the audio thread can fill it; each
 * instance belongs to one thread at a time. Levels cover every frame since the reader last cleared them.
 */
public final class Snapshot {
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

    public long meteredFrames;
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

    public void clearLevels() {
        meteredFrames = 0;
        Arrays.fill(sourcePeaks, 0, sources, 0);
        Arrays.fill(busPeaks, 0, buses, 0);
        Arrays.fill(busEnergies, 0, buses, 0);
    }

    /** Takes the state of a later snapshot, and adds its levels to these. */
    public void absorb(Snapshot later) {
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
        meteredFrames += later.meteredFrames;
        for (int i = 0; i < sources; i++) {
            sourcePeaks[i] = Math.max(sourcePeaks[i], later.sourcePeaks[i]);
        }
        for (int i = 0; i < buses; i++) {
            busPeaks[i] = Math.max(busPeaks[i], later.busPeaks[i]);
            busEnergies[i] += later.busEnergies[i];
        }
    }
}
