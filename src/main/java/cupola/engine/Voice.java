package cupola.engine;

import cupola.dsp.Ramp;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.Steering;
import cupola.scene.Pose;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.TrajectoryCursor;

/** One source as it plays: its pose, its level and its speaker gains. Audio thread. */
final class Voice {
    final SourceKind kind;
    /** Its track in the stream, or -1 if it makes no sound. */
    final int track;
    final Ramp fader;
    private final Rudder rudder;
    /** Whether the rudder has any say; most blocks then need not look at it. */
    private boolean steerable;
    /** The fader's target, before the CPU safety has its say. */
    float wantedGain;
    boolean dropped;
    /** Its recent peak, by which the CPU safety finds the quietest. */
    float loudness;
    /** Its whole gain at the start and the end of the block. */
    float levelFrom;
    float levelTo;
    /** Speaker gains at the end of the block, and at its start if they differ. */
    float[] gains;
    float[] formerGains;
    /** Whether it sounded in the block before, so that there are gains to ramp from. */
    boolean sounded;
    /** Whether it has new gains in this block, and whether it ramps to them. */
    boolean repanned;
    boolean glides;
    /** Whether its pose or the panner has changed since its gains were computed. */
    boolean stale = true;

    private final TrajectoryCursor cursor;
    private final Pose authored = new Pose();
    private final Pose steered = new Pose();
    private final float[] directGains;
    private final int direct;

    Voice(Source source, int track, Layout layout, Panning panning, int rate) {
        kind = source.kind();
        this.track = kind == SourceKind.HOA ? -1 : track;
        direct = kind == SourceKind.BED && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        fader = new Ramp(Smoothing.FADER, rate);
        rudder = new Rudder(rate);
        cursor = new TrajectoryCursor(source.trajectory());
        gains = panning.newGains();
        formerGains = panning.newGains();
        directGains = panning.newGains();
    }

    void steer(Steering steering, boolean atOnce) {
        rudder.aim(steering, atOnce);
        steerable = rudder.isEngaged();
    }

    /** Moves its smoothed values on by a block. */
    void advance(int frames) {
        fader.advance(frames);
        if (steerable) {
            stale |= rudder.advance(frames);
            steerable = rudder.isEngaged();
        }
    }

    /** Brings the pose to a time and returns the trajectory's gain there. */
    float moveTo(double seconds) {
        stale |= cursor.moveTo(seconds, authored);
        return (float) authored.gain;
    }

    /** How much of it is panned, and not sent straight to a speaker: 0 to 1. */
    float pannedShare() {
        return direct < 0 ? 1 : rudder.share();
    }

    /** Asks for new gains, and keeps the old ones as {@link #formerGains}. */
    void repan(Panning panning) {
        float[] fresh = formerGains;
        formerGains = gains;
        gains = fresh;
        pan(panning, fresh);
        stale = false;
    }

    void pan(Panning panning, float[] out) {
        float share = steerable ? rudder.share() : 0;
        if (share == 0) {
            panning.pan(authored, direct, out);
            return;
        }
        rudder.steer(authored, steered);
        panning.pan(steered, -1, out);
        if (share < 1 && (direct >= 0 || authored.lockDistance > 0)) {
            // A source that is tied to a speaker has no path to leave by, so it cross-fades.
            panning.pan(authored, direct, directGains);
            panning.finish();
            for (int i = 0; i < out.length; i++) {
                out[i] = directGains[i] + share * (out[i] - directGains[i]);
            }
        }
    }

    void locate(Panning panning, Point place) {
        if (rudder.share() == 0) {
            panning.locate(authored, direct, place);
        } else {
            rudder.steer(authored, steered);
            panning.locate(steered, -1, place);
        }
    }
}
