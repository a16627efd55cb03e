package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.PanRequest;
import cupola.engine.panning.PannerCrossfade;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.ChannelStrip;
import cupola.mix.SourcePanSettings;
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

    final PanRequest request = new PanRequest();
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
    /** Whether {@link DbapFastPath} has its gains, so that those here are out of date. */
    boolean banked;
    /** Null while it has no distance cues. */
    @Nullable
    DistanceProcessor distanceProcessor;
    /** Made by a control thread, since it is large. */
    volatile @Nullable DistanceProcessor preparedDistanceProcessor;

    /** Set by a control thread when the trajectory is edited. */
    private volatile TrajectoryCursor wantedCursor;

    private Trajectory trajectory;
    TrajectoryCursor cursor;
    private double seconds;
    private float gainGap;
    private final TrajectoryEditSmoother editSmoother;
    final Pose authored = new Pose();
    private final Pose altered = new Pose();
    private final RemotePositionSmoother remoteSmoother;
    private final Ramp spread;
    private final Ramp focus;
    private final Ramp focusShare;
    private final Ramp plane;
    private final PannerCrossfade pannerCrossfade;
    private final Point place = new Point();
    private final int direct;
    private SourcePanSettings panSettings = SourcePanSettings.PLAIN;
    /** Whether a remote or its voicing has any say; most blocks then need not look at them. */
    private boolean altering;

    private boolean plain;

    /** {@code fieldOrder} is that of the Ambisonic field which it is part of, or -1. */
    Voice(Source source, int track, int fieldOrder, Layout layout, GainCalculator calculator, int rate) {
        kind = source.kind();
        this.track = kind == SourceKind.HOA && fieldOrder < 0 ? -1 : track;
        input = source.input() - 1;
        Harmonic harmonic = source.harmonic();
        if (fieldOrder >= 0 && harmonic != null) {
            request.acn = harmonic.acn();
            request.fieldOrder = fieldOrder;
            request.toSn3d = (float) harmonic.toSn3d();
            calculator.panners.prepareDecoder(fieldOrder);
        }
        direct = kind == SourceKind.BED && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        fader = new Ramp(Smoothing.FADER, rate);
        trajectory = source.trajectory();
        cursor = new TrajectoryCursor(trajectory);
        wantedCursor = cursor;
        editSmoother = new TrajectoryEditSmoother(rate);
        gains = calculator.newGains();
        formerGains = calculator.newGains();
        plane = new Ramp(2 * Smoothing.PARAMETER, rate);
        pannerCrossfade = new PannerCrossfade(rate);
        remoteSmoother = new RemotePositionSmoother(rate);
        spread = new Ramp(Smoothing.PARAMETER, rate);
        focus = new Ramp(Smoothing.PARAMETER, rate);
        focusShare = new Ramp(Smoothing.PARAMETER, rate);
    }

    /** From the next {@link #setTargets} on. One control thread at a time. */
    void follow(Trajectory edited) {
        if (edited != trajectory) {
            trajectory = edited;
            wantedCursor = new TrajectoryCursor(edited);
        }
    }

    void setTargets(ChannelStrip strip, int pannerId, RampTiming timing) {
        pannerCrossfade.setTarget(pannerId, timing);
        timing.setTarget(plane, strip.panSettings().plane() ? 1 : 0);
        TrajectoryCursor next = wantedCursor;
        if (next != cursor) {
            cursor = next;
            glideTo(seconds);
        }
        group = strip.group();
        panSettings = strip.panSettings();
        remoteSmoother.setTarget(strip.remoteOverride(), timing.atOnce);
        timing.setTarget(spread, panSettings.spread());
        if (panSettings.focus() > 0 && focusShare.to() == 0) {
            focus.jumpTo(panSettings.focus());
        }
        timing.setTarget(focus, panSettings.focus() > 0 ? panSettings.focus() : focus.to());
        timing.setTarget(focusShare, panSettings.focus() > 0 ? 1 : 0);
        distanceProcessor = panSettings.hasDistanceCues() ? preparedDistanceProcessor : distanceProcessor;
        altering = true;
    }

    /** Takes the pose at a time, and goes there smoothly if it sounds. */
    void glideTo(double time) {
        editSmoother.leave(authored);
        moveTo(time);
        if (sounded) {
            editSmoother.join(authored);
            gainGap = editSmoother.gain();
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
        stale |= remoteSmoother.isEngaged() && remoteSmoother.advance(frames);
        stale |= editSmoother.advance(frames);
        gainGap = editSmoother.gain();
        stale |= spread.advance(frames);
        stale |= plane.advance(frames);
        stale |= pannerCrossfade.advance(frames);
        pannerCrossfade.writeTo(request);
        stale |= focus.advance(frames);
        stale |= focusShare.advance(frames);
        distanceProcessor =
                distanceProcessor == null || distanceProcessor.isIdle(panSettings) ? null : distanceProcessor;
        altering = pannerNeedsRequest() || isPoseModified() || focusShare.to() > 0 || distanceProcessor != null;
        plain = pannerCrossfade.pannerId() == 0 && direct < 0;
    }

    private boolean pannerNeedsRequest() {
        return request.acn >= 0 || !pannerCrossfade.isPlain() || !plane.isSettled();
    }

    private boolean isPoseModified() {
        return editSmoother.isAtWork() || remoteSmoother.isEngaged() || spread.to() > 0;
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
        if (kind == SourceKind.HOA) {
            return 0;
        }
        return (direct < 0 ? 1 : untied()) * pannerCrossfade.dbapShare();
    }

    /** Asks for new gains, and keeps the old ones as {@link #formerGains}. */
    void repan(GainCalculator calculator) {
        float[] fresh = formerGains;
        formerGains = gains;
        gains = fresh;
        pan(calculator, fresh);
        stale = false;
    }

    void pan(GainCalculator calculator, float[] out) {
        if (altering) {
            calculator.pan(updateRequest(calculator), out);
        } else {
            calculator.pan(pannerCrossfade.pannerId(), authored, direct, out);
        }
    }

    /** Brings {@link #request} up to date. */
    PanRequest updateRequest(GainCalculator calculator) {
        float untied = untied();
        // A source that is tied to a speaker has no path to leave by, so it cross-fades.
        request.directSpeaker = calculator.locate(authored, direct, place);
        request.directShare = request.directSpeaker < 0 ? 0 : 1 - untied;
        request.setPose(untied == 0 ? editSmoother.of(authored) : altered());
        request.focus = calculator.settings.focus + focusShare.to() * (focus.to() - calculator.settings.focus);
        request.plane = plane.to();
        return request;
    }

    void locate(GainCalculator calculator, Point at) {
        boolean tied = !altering || untied() == 0;
        calculator.locate(tied ? authored : altered(), tied ? direct : -1, at);
    }

    /** Takes a row through its distance cues. */
    void propagate(DistanceProcessor processor, float[] samples, int at, int frames) {
        processor.process(samples, at, frames, panSettings, altered().distance, !continues);
    }

    /** How far a remote or its spread has taken it from what was authored, 0 to 1. */
    private float untied() {
        return Math.max(remoteSmoother.share(), Math.min(1, spread.to() / 30));
    }

    private Pose altered() {
        remoteSmoother.steer(editSmoother.of(authored), altered);
        altered.width = Math.max(altered.width, spread.to());
        altered.height = Math.max(altered.height, spread.to());
        return altered;
    }
}
