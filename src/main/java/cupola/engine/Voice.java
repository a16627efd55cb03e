package cupola.engine;

import cupola.dsp.Ramp;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.Strip;
import cupola.mix.Voicing;
import cupola.scene.Pose;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import cupola.scene.TrajectoryCursor;
import org.jspecify.annotations.Nullable;

/** One source as it plays: its pose, its level and its speaker gains. Audio thread. */
final class Voice {
    final SourceKind kind;
    /** Its track in the stream, or -1 if it makes no sound. */
    final int track;

    final Ramp fader;
    int group = -1;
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
    /** Whether it sounds on from the block before, has new gains in this one, and ramps to them. */
    boolean continues;

    boolean repanned;
    boolean glides;
    /** Whether its pose or the panner has changed since its gains were computed. */
    boolean stale = true;
    /** Null while it has no distance cues. */
    @Nullable Propagation propagation;
    /** Made by a control thread, since it is large. */
    volatile @Nullable Propagation prepared;

    /** Set by a control thread when the trajectory is edited. */
    private volatile TrajectoryCursor wantedCursor;

    private Trajectory trajectory;
    private TrajectoryCursor cursor;
    private double seconds;
    private float gainGap;
    private final Handover handover;
    private final Pose authored = new Pose();
    private final Pose altered = new Pose();
    private final Rudder rudder;
    private final Ramp spread;
    private final Ramp focus;
    private final Ramp focusShare;
    private final float[] directGains;
    private final int direct;
    private Voicing voicing = Voicing.PLAIN;
    /** Whether a remote or its voicing has any say; most blocks then need not look at them. */
    private boolean altering;

    Voice(Source source, int track, Layout layout, Panning panning, int rate) {
        kind = source.kind();
        this.track = kind == SourceKind.HOA ? -1 : track;
        direct = kind == SourceKind.BED && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        fader = new Ramp(Smoothing.FADER, rate);
        trajectory = source.trajectory();
        cursor = new TrajectoryCursor(trajectory);
        wantedCursor = cursor;
        handover = new Handover(rate);
        gains = panning.newGains();
        formerGains = panning.newGains();
        directGains = panning.newGains();
        rudder = new Rudder(rate);
        spread = new Ramp(Smoothing.PARAMETER, rate);
        focus = new Ramp(Smoothing.PARAMETER, rate);
        focusShare = new Ramp(Smoothing.PARAMETER, rate);
    }

    /** From the next {@link #aim} on. One control thread at a time. */
    void follow(Trajectory edited) {
        if (edited != trajectory) {
            trajectory = edited;
            wantedCursor = new TrajectoryCursor(edited);
        }
    }

    void aim(Strip strip, Pace pace) {
        TrajectoryCursor next = wantedCursor;
        if (next != cursor) {
            handover.leave(authored);
            cursor = next;
            moveTo(seconds);
            if (sounded) {
                handover.join(authored);
            }
        }
        group = strip.group();
        voicing = strip.voicing();
        rudder.aim(strip.steering(), pace.atOnce);
        pace.aim(spread, voicing.spread());
        if (voicing.focus() > 0 && focusShare.to() == 0) {
            focus.jump(voicing.focus());
        }
        pace.aim(focus, voicing.focus() > 0 ? voicing.focus() : focus.to());
        pace.aim(focusShare, voicing.focus() > 0 ? 1 : 0);
        propagation = voicing.hasDistanceCues() ? prepared : propagation;
        altering = true;
    }

    /** Moves its smoothed values on by a block. */
    void advance(int frames) {
        fader.advance(frames);
        if (altering) {
            stale |= rudder.isEngaged() && rudder.advance(frames);
            stale |= handover.advance(frames);
            gainGap = handover.gain();
            stale |= spread.advance(frames);
            stale |= focus.advance(frames);
            stale |= focusShare.advance(frames);
            propagation = propagation == null || propagation.isIdle(voicing) ? null : propagation;
            altering = handover.isAtWork()
                    || rudder.isEngaged()
                    || spread.to() > 0
                    || focusShare.to() > 0
                    || propagation != null;
        }
    }

    /** Brings the pose to a time and returns the trajectory's gain there. */
    float moveTo(double time) {
        seconds = time;
        stale |= cursor.moveTo(time, authored);
        return (float) authored.gain + gainGap;
    }

    /** How much of it is panned, and not sent straight to a speaker: 0 to 1. */
    float pannedShare() {
        return direct < 0 ? 1 : untied();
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
        if (!altering) {
            panning.pan(authored, direct, out);
            return;
        }
        float share = untied();
        panning.refocus(focus.to(), focusShare.to());
        panning.pan(share == 0 ? handover.of(authored) : altered(), share == 0 ? direct : -1, out);
        if (share > 0 && share < 1 && (direct >= 0 || authored.lockDistance > 0)) {
            // A source that is tied to a speaker has no path to leave by, so it cross-fades.
            panning.pan(authored, direct, directGains);
            panning.finish();
            for (int i = 0; i < out.length; i++) {
                out[i] = directGains[i] + share * (out[i] - directGains[i]);
            }
        }
        panning.refocus(0, 0);
    }

    void locate(Panning panning, Point place) {
        boolean tied = !altering || untied() == 0;
        panning.locate(tied ? authored : altered(), tied ? direct : -1, place);
    }

    /** Takes a row through its distance cues. */
    void propagate(Propagation path, float[] samples, int at, int frames) {
        path.process(samples, at, frames, voicing, altered().distance, !continues);
    }

    /** How far a remote or its spread has taken it from what was authored, 0 to 1. */
    private float untied() {
        return Math.max(rudder.share(), Math.min(1, spread.to() / 30));
    }

    private Pose altered() {
        rudder.steer(handover.of(authored), altered);
        altered.width = Math.max(altered.width, spread.to());
        altered.height = Math.max(altered.height, spread.to());
        return altered;
    }
}
