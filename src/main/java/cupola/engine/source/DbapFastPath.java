package cupola.engine.source;

import cupola.dsp.GainBank;
import cupola.dsp.MatrixMixer;
import cupola.engine.block.Block;
import cupola.engine.panning.GainCalculator;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.LayoutFit;
import cupola.pan.PanSettings;
import cupola.scene.Pose;
import cupola.scene.TrajectoryCursor;
import org.jspecify.annotations.Nullable;

/**
 * Pans and mixes the commonest kind of source, a point that moves under DBAP with no modifiers, a vector of sources at
 * a time. All other sources take the general path in {@link SourceMixer}. Only the audio thread uses it.
 *
 * <p>A source joins through {@link #tryAdd}, which moves its speaker gains into a {@link GainBank}, and leaves through
 * {@link #returnGains}. While only its direction changes, {@link #tryContinue} goes further and bypasses its
 * {@link Voice} altogether, until {@link #syncVoice} brings the voice up to date.
 */
final class DbapFastPath {
    /** Quieter sources take the general path, because the bank divides by the level when it returns the gains. */
    private static final float MIN_LEVEL = 1e-12f;

    private final GainBank bank;
    private final LayoutFit fit;
    private final GainCalculator calculator;
    private final Point place = new Point();

    /** The trajectory cursor of each source whose voice is being bypassed, and null for the others. */
    private final @Nullable TrajectoryCursor[] bypassCursors;

    /** Each source's gain from its trajectory and fader, without {@link #commonGain}. */
    private final float[] levels;

    private ElevationMode mode = ElevationMode.NATURAL;

    /** The value of {@link #commonGain} at the end of the block before. */
    private float formerCommonGain;

    private double formerEndSeconds;

    /** True if sources may take the fast path in this block. */
    private boolean enabled;

    /** The gain that all sources share at the block's end. */
    private float commonGain;

    /** The time in the piece at the block's end. */
    private double endSeconds;

    DbapFastPath(int sources, Layout layout, GainCalculator calculator) {
        this.calculator = calculator;
        fit = new LayoutFit(layout);
        bypassCursors = new TrajectoryCursor[sources];
        levels = new float[sources];
        float[] speakers = new float[4 * layout.speakers().size()];
        int at = 0;
        for (Speaker speaker : layout.speakers()) {
            for (double value : new double[] {
                speaker.position().x(),
                speaker.position().y(),
                speaker.position().z(),
                speaker.weight()
            }) {
                speakers[at++] = (float) value;
            }
        }
        bank = new GainBank(sources, speakers);
    }

    /**
     * Starts a block. The fast path stays off after a jump, during a cross-fade of the law or the elevation mode,
     * under hull projection, and under the local law.
     *
     * @param level the gain that all sources share at the block's end
     * @param allowed false to send every source along the general path
     */
    void begin(Block block, float level, boolean allowed) {
        enabled = allowed
                && !block.jumped
                && calculator.crossfade == 1
                && calculator.settings.hull == 0
                && calculator.settings.law != DbapLaw.LOCAL;
        mode = calculator.settings.elevationMode;
        formerCommonGain = commonGain;
        formerEndSeconds = endSeconds;
        commonGain = level;
        endSeconds = block.endSeconds;
    }

    /**
     * Adds a source to the batch without touching its voice, if it is being bypassed and only its direction has changed
     * since the last block. Returns true if it was added. Its row starts at the index {@code at}.
     */
    boolean tryContinue(int source, int at) {
        TrajectoryCursor cursor = bypassCursors[source];
        if (cursor == null
                || !enabled
                || Math.abs(levels[source] * commonGain) < MIN_LEVEL
                || !cursor.tryMoveDirectionTo(endSeconds, place)) {
            return false;
        }
        add(source, at, place, 1, levels[source] * commonGain);
        return true;
    }

    /**
     * Updates a voice's pose and level to the start of the block, if the fast path was bypassing that voice. The fast
     * path updates neither while it does so. Call this before any other use of the voice in a block.
     */
    void syncVoice(int source, Voice voice) {
        syncVoiceTo(source, voice, formerEndSeconds, formerCommonGain);
    }

    /** Updates every bypassed voice's pose and level to the end of the last block. Call it between blocks. */
    void syncAllVoices(Voice[] voices) {
        for (int i = 0; i < voices.length; i++) {
            syncVoiceTo(i, voices[i], endSeconds, commonGain);
        }
    }

    /** Ends a voice's bypass, if it has one, and gives the voice its pose and level at a time. */
    private void syncVoiceTo(int source, Voice voice, double time, float gainAtTime) {
        if (bypassCursors[source] != null) {
            bypassCursors[source] = null;
            voice.moveTo(time);
            voice.levelTo = levels[source] * gainAtTime;
        }
    }

    /** Fits a position to the layout, and adds the source to the bank's batch. */
    private void add(int source, int at, Point direction, double distance, float level) {
        fit.fit(direction, distance, mode, place);
        bank.add(source, at, (float) place.x, (float) place.y, (float) place.z, level);
    }

    /**
     * Adds a voice to the batch if it qualifies for the fast path, and returns true if it did. The voice must have
     * signal in its row, which starts at the index {@code at}. If it needs no group meter, its fader is steady and its
     * trajectory only turns, it is bypassed from the next block on.
     */
    boolean tryAdd(int source, Voice voice, int at) {
        if (!enabled || !voice.qualifiesForFastPath()) {
            return false;
        }
        levels[source] = voice.moveTo(endSeconds) * voice.fader.to();
        float level = levels[source] * commonGain;
        Pose pose = voice.authoredPose;
        if (!voice.gainsStale || Math.abs(level) < MIN_LEVEL || needsPosePanner(pose)) {
            return false;
        }
        if (!voice.gainsInBank) {
            bank.importGains(source, voice.gains, voice.levelTo);
            voice.gainsInBank = true;
        }
        add(source, at, pose.direction, pose.distance, level);
        if (voice.group < 0 && voice.fader.isSettled() && voice.cursor.tryMoveDirectionTo(endSeconds, place)) {
            bypassCursors[source] = voice.cursor;
        }
        voice.levelFrom = voice.levelTo;
        voice.levelTo = level;
        voice.gainsStale = false;
        return true;
    }

    /**
     * Returns true if a pose is not a plain point: it has a size, divergence or channel lock, or it lies inside the
     * radius under an elevation mode that widens such sources.
     */
    private boolean needsPosePanner(Pose pose) {
        return pose.width + pose.height + pose.divergence + pose.lockDistance != 0
                || (pose.distance < 1 && mode != ElevationMode.NATURAL);
    }

    /** Moves a voice's speaker gains back from the bank, if they are there. Call it before the general path runs. */
    void returnGains(int source, Voice voice) {
        if (voice.gainsInBank) {
            bank.exportGains(source, voice.gains, voice.levelTo);
            voice.gainsInBank = false;
        }
    }

    /** Pans and mixes the sources that were added from the batch that starts with the source {@code first}. */
    void mix(int first, float[] signals, MatrixMixer mixer) {
        PanSettings settings = calculator.settings;
        boolean classic = settings.law == DbapLaw.CLASSIC;
        bank.mix(
                first,
                classic ? settings.blur : 0,
                classic ? 0 : 1,
                -settings.focus,
                settings.law != DbapLaw.LEGACY,
                signals,
                mixer);
    }
}
