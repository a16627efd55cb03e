package cupola.engine;

import cupola.dsp.GainBank;
import cupola.dsp.MatrixMixer;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.LayoutFit;
import cupola.pan.PanSettings;
import cupola.scene.Pose;

/**
 * The quick way for the usual source: a plain point that moves under DBAP. All others go the general way. Audio thread.
 */
final class Movers {
    private final GainBank bank;
    private final LayoutFit fit;
    private final PanStage stage;
    private final Point place = new Point();
    private boolean open;
    private float trim;
    private double seconds;

    Movers(int sources, Layout layout, PanStage stage) {
        this.stage = stage;
        fit = new LayoutFit(layout);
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
        open = allowed && !block.jumped && stage.switched == 1 && stage.settings.hull == 0;
        trim = level;
        seconds = block.end;
    }

    /** Takes a voice that has signal in a row, if it can, and tells whether it did. */
    boolean take(int source, Voice voice, int at) {
        if (!open || !voice.isMovingPlainly()) {
            return false;
        }
        float level = voice.moveTo(seconds) * voice.fader.to() * trim;
        Pose pose = voice.authored;
        ElevationMode mode = stage.settings.elevationMode;
        if (!voice.stale
                || Math.abs(level) < 1e-12f
                || pose.width + pose.height + pose.divergence + pose.lockDistance != 0
                || (pose.distance < 1 && mode != ElevationMode.NATURAL)) {
            return false;
        }
        if (!voice.banked) {
            bank.enter(source, voice.gains, voice.levelTo);
            voice.banked = true;
        }
        fit.fit(pose.direction, pose.distance, mode, place);
        bank.add(source, at, (float) place.x, (float) place.y, (float) place.z, level);
        voice.levelFrom = voice.levelTo;
        voice.levelTo = level;
        voice.stale = false;
        return true;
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
        PanSettings settings = stage.settings;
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
