package cupola.mix;

import cupola.report.Limits;
import cupola.scene.Scene;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The engine's report of what it really played: the playhead, the sources' positions and gains, and the meter levels.
 * The window draws from this, so that what is seen is what is heard.
 *
 * <p>A readout is mutable, so that the audio thread can fill it without allocating, and each instance belongs to one
 * thread at a time. Its levels are linear, and cover every frame since the reader last called {@link #clearLevels}.
 */
public final class EngineReadout {
    /** The id of the render plan, and so of the scene and layout, that the arrays refer to; 0 before the first. */
    public long plan;

    /** The number of sources that the arrays hold values for. */
    public int sources;
    /** The number of buses that the arrays hold values for. */
    public int buses;

    public int sampleRate = Scene.DEFAULT_RATE;
    /** The playhead, in frames at {@link #sampleRate} from the start of the piece. */
    public long frame;
    /** The {@link Transport#seek} count of the last seek that has taken effect. */
    public int seek;

    /** True while the piece is being played, including its fades. */
    public boolean sounding;
    /** True once playback has reached its end and fallen silent. */
    public boolean ended;

    /** The seconds that are left of the pause before the next piece follows, or NaN outside such a pause. */
    public float pauseSeconds = Float.NaN;

    /** True once the fade of a concert's Stop has reached silence. */
    public boolean faded;

    /** The seconds by which the piece is behind the timecode, or NaN unless it is running with one. */
    public float chaseErrorSeconds = Float.NaN;
    /** The share of the device's period that the audio callback takes, smoothed over time. */
    public float load;
    /** How many steps the engine has lowered its quality to avoid a CPU overload; 0 is full quality. */
    public int safetyLevel;

    /** The number of times that audio was not read from the disk in time. */
    public long diskMisses;
    /** The number of NaN or infinite samples that were replaced by silence. */
    public long nonFinite;
    /** The linear gain that auto-compensation applies; 1 while it is not at work. */
    public float compensation = 1;
    /** The index of the source whose speaker gains are in {@link #gains}, or -1 for none. */
    public int watched = -1;

    /** The x, y and z of each source in turn, in metres, after fitting to the layout. */
    public final float[] places = new float[3 * Limits.SOURCES];
    /** Each source's linear gain, from its trajectory, its channel strip and any solo. */
    public final float[] sourceGains = new float[Limits.SOURCES];

    /** The panning gain of the {@link #watched} source on each bus. */
    public final float[] gains = new float[Limits.OUTPUTS];

    /** The cue that each voice plays, or null for a voice that is idle. */
    public final @Nullable Cue[] cues = new Cue[Cue.SLOTS];

    /** The x, y and z of each cue voice in turn, in metres, after fitting to the layout. */
    public final float[] cuePlaces = new float[3 * Cue.SLOTS];
    /** True while a test signal is being auditioned on the stereo or binaural monitor. */
    public boolean auditioning;

    /** The number of frames that the peaks and energies cover. */
    public long meteredFrames;

    /**
     * The most that the limiter has lowered the main speakers, in decibels and never negative. If the device plays only
     * the monitor mix, it is the most that this mix was lowered.
     */
    public float mainsReductionDb;
    /** The most that the limiter has lowered the subwoofers, in decibels and never negative. */
    public float subsReductionDb;

    public final float[] cuePeaks = new float[Cue.SLOTS];
    public final float[] groupPeaks = new float[Group.MAX_GROUPS];
    /** Each source's peak, before its channel strip. */
    public final float[] sourcePeaks = new float[Limits.SOURCES];
    /** Each bus's peak before the limiter, so that 1 or more counts as a clip. */
    public final float[] busPeaks = new float[Limits.OUTPUTS];
    /** Each bus's peak after the limiter. */
    public final float[] limitedPeaks = new float[Limits.OUTPUTS];
    /** Each bus's sum of squared samples, after the limiter. */
    public final float[] busEnergies = new float[Limits.OUTPUTS];

    public double seconds() {
        return (double) frame / sampleRate;
    }

    public float rms(int bus) {
        return meteredFrames == 0 ? 0 : (float) Math.sqrt(busEnergies[bus] / (double) meteredFrames);
    }

    /**
     * Returns the higher of two peaks, which must not be negative. Such floats are ordered as their bits are, so
     * comparing the bits needs neither a branch nor the care that {@code Math.max} takes over NaN.
     */
    public static float higherPeak(float a, float b) {
        return Float.intBitsToFloat(Math.max(Float.floatToRawIntBits(a), Float.floatToRawIntBits(b)));
    }

    public void clearLevels() {
        meteredFrames = 0;
        mainsReductionDb = 0;
        subsReductionDb = 0;
        Arrays.fill(cuePeaks, 0);
        Arrays.fill(groupPeaks, 0);
        Arrays.fill(sourcePeaks, 0, sources, 0);
        Arrays.fill(busPeaks, 0, buses, 0);
        Arrays.fill(limitedPeaks, 0, buses, 0);
        Arrays.fill(busEnergies, 0, buses, 0);
    }

    /**
     * Copies the state of a later readout, and merges its levels into these so that no peak is missed. If the render
     * plan has changed, the old levels are dropped first.
     */
    public void merge(EngineReadout later) {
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
        pauseSeconds = later.pauseSeconds;
        faded = later.faded;
        chaseErrorSeconds = later.chaseErrorSeconds;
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
        mergePeaks(limitedPeaks, later.limitedPeaks, buses);
        mainsReductionDb = Math.max(mainsReductionDb, later.mainsReductionDb);
        subsReductionDb = Math.max(subsReductionDb, later.subsReductionDb);
        mergePeaks(cuePeaks, later.cuePeaks, cuePeaks.length);
        mergePeaks(groupPeaks, later.groupPeaks, groupPeaks.length);
        for (int i = 0; i < buses; i++) {
            busEnergies[i] += later.busEnergies[i];
        }
    }

    private static void mergePeaks(float[] peaks, float[] later, int count) {
        for (int i = 0; i < count; i++) {
            peaks[i] = higherPeak(peaks[i], later[i]);
        }
    }
}
