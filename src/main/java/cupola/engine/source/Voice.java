package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.Pace;
import cupola.engine.block.Smoothing;
import cupola.engine.panning.MethodSwitch;
import cupola.engine.panning.PanOrder;
import cupola.engine.panning.PanStage;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.Strip;
import cupola.mix.Voicing;
import cupola.scene.Harmonic;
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

    /** Its device input, from 0, or -1. */
    final int input;

    final PanOrder order = new PanOrder();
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
    /** Whether {@link Movers} has its gains, so that those here are out of date. */
    boolean banked;
    /** Null while it has no distance cues. */
    @Nullable
    Propagation propagation;
    /** Made by a control thread, since it is large. */
    volatile @Nullable Propagation prepared;

    /** Set by a control thread when the trajectory is edited. */
    private volatile TrajectoryCursor wantedCursor;

    private Trajectory trajectory;
    TrajectoryCursor cursor;
    private double seconds;
    private float gainGap;
    private final Handover handover;
    final Pose authored = new Pose();
    private final Pose altered = new Pose();
    private final Rudder rudder;
    private final Ramp spread;
    private final Ramp focus;
    private final Ramp focusShare;
    private final Ramp plane;
    private final MethodSwitch method;
    private final Point place = new Point();
    private final int direct;
    private Voicing voicing = Voicing.PLAIN;
    /** Whether a remote or its voicing has any say; most blocks then need not look at them. */
    private boolean altering;

    private boolean plain;

    /** {@code fieldOrder} is that of the Ambisonic field which it is part of, or -1. */
    Voice(Source source, int track, int fieldOrder, Layout layout, PanStage stage, int rate) {
        kind = source.kind();
        this.track = kind == SourceKind.HOA && fieldOrder < 0 ? -1 : track;
        input = source.input() - 1;
        Harmonic harmonic = source.harmonic();
        if (fieldOrder >= 0 && harmonic != null) {
            order.acn = harmonic.acn();
            order.fieldOrder = fieldOrder;
            order.toSn3d = (float) harmonic.toSn3d();
            stage.panners.prepareDecoder(fieldOrder);
        }
        direct = kind == SourceKind.BED && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        fader = new Ramp(Smoothing.FADER, rate);
        trajectory = source.trajectory();
        cursor = new TrajectoryCursor(trajectory);
        wantedCursor = cursor;
        handover = new Handover(rate);
        gains = stage.newGains();
        formerGains = stage.newGains();
        plane = new Ramp(2 * Smoothing.PARAMETER, rate);
        method = new MethodSwitch(rate);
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

    void aim(Strip strip, int wantedMethod, Pace pace) {
        method.aim(wantedMethod, pace);
        pace.aim(plane, strip.voicing().plane() ? 1 : 0);
        TrajectoryCursor next = wantedCursor;
        if (next != cursor) {
            cursor = next;
            glideTo(seconds);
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

    /** Takes the pose at a time, and goes there smoothly if it sounds. */
    void glideTo(double time) {
        handover.leave(authored);
        moveTo(time);
        if (sounded) {
            handover.join(authored);
            gainGap = handover.gain();
            altering = true;
        }
    }

    /** Moves its smoothed values on by a block. */
    void advance(int frames) {
        fader.advance(frames);
        if (altering) {
            advanceAlterations(frames);
        }
    }

    private void advanceAlterations(int frames) {
        stale |= rudder.isEngaged() && rudder.advance(frames);
        stale |= handover.advance(frames);
        gainGap = handover.gain();
        stale |= spread.advance(frames);
        stale |= plane.advance(frames);
        stale |= method.advance(frames);
        method.describe(order);
        stale |= focus.advance(frames);
        stale |= focusShare.advance(frames);
        propagation = propagation == null || propagation.isIdle(voicing) ? null : propagation;
        altering = order.acn >= 0
                || !method.isPlain()
                || !plane.isSettled()
                || handover.isAtWork()
                || rudder.isEngaged()
                || spread.to() > 0
                || focusShare.to() > 0
                || propagation != null;
        plain = method.method() == 0 && direct < 0;
    }

    /** Brings the pose to a time and returns the trajectory's gain there. */
    float moveTo(double time) {
        seconds = time;
        stale |= cursor.moveTo(time, authored);
        return (float) authored.gain + gainGap;
    }

    /** Whether DBAP gave it new gains in the last block, and nothing but its trajectory has a say. */
    boolean isMovingPlainly() {
        return sounded && repanned && plain && !altering;
    }

    /** How much of it DBAP pans, and auto-compensation applies to: 0 to 1. */
    float pannedShare() {
        return kind == SourceKind.HOA ? 0 : (direct < 0 ? 1 : untied()) * method.dbapShare();
    }

    /** Asks for new gains, and keeps the old ones as {@link #formerGains}. */
    void repan(PanStage stage) {
        float[] fresh = formerGains;
        formerGains = gains;
        gains = fresh;
        pan(stage, fresh);
        stale = false;
    }

    void pan(PanStage stage, float[] out) {
        if (altering) {
            stage.pan(orderOn(stage), out);
        } else {
            stage.pan(method.method(), authored, direct, out);
        }
    }

    /** Brings {@link #order} up to date. */
    PanOrder orderOn(PanStage stage) {
        float untied = untied();
        // A source that is tied to a speaker has no path to leave by, so it cross-fades.
        order.tied = stage.locate(authored, direct, place);
        order.tie = order.tied < 0 ? 0 : 1 - untied;
        order.place(untied == 0 ? handover.of(authored) : altered());
        order.focus = stage.settings.focus + focusShare.to() * (focus.to() - stage.settings.focus);
        order.plane = plane.to();
        return order;
    }

    void locate(PanStage stage, Point at) {
        boolean tied = !altering || untied() == 0;
        stage.locate(tied ? authored : altered(), tied ? direct : -1, at);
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
