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
 * The quick way for the usual source: a plain point that moves under DBAP. All others go the general way. Audio thread.
 */
final class DbapFastPath {
    /** The bank divides by the level. */
    private static final float MIN_LEVEL = 1e-12f;

    private final GainBank bank;
    private final LayoutFit fit;
    private final GainCalculator calculator;
    private final Point place = new Point();
    /** The cursor of each source that is coasting, else null. Its voice is not touched until it {@link #wake}s. */
    private final @Nullable TrajectoryCursor[] bypassCursors;
    /** Each coasting source's level, without the trim. */
    private final float[] levels;

    private ElevationMode mode = ElevationMode.NATURAL;
    private float formerCommonGain;
    private double formerEndSeconds;
    private boolean enabled;
    private float commonGain;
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

    /** {@code level} is what all sources share at the block's end. */
    void begin(Block block, float level, boolean allowed) {
        enabled = allowed && !block.jumped && calculator.crossfade == 1 && calculator.settings.hull == 0;
        mode = calculator.settings.elevationMode;
        formerCommonGain = commonGain;
        formerEndSeconds = endSeconds;
        commonGain = level;
        endSeconds = block.end;
    }

    /** Takes a source again if only its direction has changed since the last block, and tells whether it did. */
    boolean coast(int source, int at) {
        TrajectoryCursor cursor = bypassCursors[source];
        if (cursor == null
                || !enabled
                || Math.abs(levels[source] * commonGain) < MIN_LEVEL
                || !cursor.turnTo(endSeconds, place)) {
            return false;
        }
        add(source, at, place, 1, levels[source] * commonGain);
        return true;
    }

    /** Brings a voice up to the start of this block, if it was coasting. */
    void wake(int source, Voice voice) {
        syncVoiceTo(source, voice, formerEndSeconds, formerCommonGain);
    }

    /** Likewise for all, between blocks. */
    void wakeAll(Voice[] voices) {
        for (int i = 0; i < voices.length; i++) {
            syncVoiceTo(i, voices[i], endSeconds, commonGain);
        }
    }

    private void syncVoiceTo(int source, Voice voice, double time, float gainAtTime) {
        if (bypassCursors[source] != null) {
            bypassCursors[source] = null;
            voice.moveTo(time);
            voice.levelTo = levels[source] * gainAtTime;
        }
    }

    private void add(int source, int at, Point direction, double distance, float level) {
        fit.fit(direction, distance, mode, place);
        bank.add(source, at, (float) place.x, (float) place.y, (float) place.z, level);
    }

    /** Takes a voice that has signal in a row, if it can, and tells whether it did. */
    boolean take(int source, Voice voice, int at) {
        if (!enabled || !voice.isMovingPlainly()) {
            return false;
        }
        levels[source] = voice.moveTo(endSeconds) * voice.fader.to();
        float level = levels[source] * commonGain;
        Pose pose = voice.authored;
        if (!voice.stale || Math.abs(level) < MIN_LEVEL || needsPosePanner(pose)) {
            return false;
        }
        if (!voice.banked) {
            bank.enter(source, voice.gains, voice.levelTo);
            voice.banked = true;
        }
        add(source, at, pose.direction, pose.distance, level);
        if (voice.group < 0 && voice.fader.isSettled() && voice.cursor.turnTo(endSeconds, place)) {
            bypassCursors[source] = voice.cursor;
        }
        voice.levelFrom = voice.levelTo;
        voice.levelTo = level;
        voice.stale = false;
        return true;
    }

    private boolean needsPosePanner(Pose pose) {
        return pose.width + pose.height + pose.divergence + pose.lockDistance != 0
                || (pose.distance < 1 && mode != ElevationMode.NATURAL);
    }

    /** Must come before the voice goes the general way. */
    void release(int source, Voice voice) {
        if (voice.banked) {
            bank.leave(source, voice.gains, voice.levelTo);
            voice.banked = false;
        }
    }

    /** Mixes those of a batch that it took. */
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
