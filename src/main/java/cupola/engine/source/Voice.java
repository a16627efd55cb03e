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
    private double poseSeconds;
    private float editGainOffset;
    private final TrajectoryEditSmoother editSmoother;
    final Pose authored = new Pose();
    private final Pose modifiedPose = new Pose();
    private final RemotePositionSmoother remoteSmoother;
    private final Ramp spread;
    private final Ramp ownFocus;
    private final Ramp ownFocusShare;
    private final Ramp planeWaveShare;
    private final PannerCrossfade pannerCrossfade;
    private final Point place = new Point();
    private final int directSpeaker;
    private SourcePanSettings panSettings = SourcePanSettings.PLAIN;
    /** Whether a remote or its voicing has any say; most blocks then need not look at them. */
    private boolean hasModifiers;

    private boolean usesPlainDbap;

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
        directSpeaker = kind == SourceKind.BED && !source.label().isEmpty() ? layout.speakerFor(source.label()) : -1;
        fader = new Ramp(Smoothing.FADER, rate);
        trajectory = source.trajectory();
        cursor = new TrajectoryCursor(trajectory);
        wantedCursor = cursor;
        editSmoother = new TrajectoryEditSmoother(rate);
        gains = calculator.newGains();
        formerGains = calculator.newGains();
        planeWaveShare = new Ramp(2 * Smoothing.PARAMETER, rate);
        pannerCrossfade = new PannerCrossfade(rate);
        remoteSmoother = new RemotePositionSmoother(rate);
        spread = new Ramp(Smoothing.PARAMETER, rate);
        ownFocus = new Ramp(Smoothing.PARAMETER, rate);
        ownFocusShare = new Ramp(Smoothing.PARAMETER, rate);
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
        timing.setTarget(planeWaveShare, strip.panSettings().plane() ? 1 : 0);
        TrajectoryCursor next = wantedCursor;
        if (next != cursor) {
            cursor = next;
            glideTo(poseSeconds);
        }
        group = strip.group();
        panSettings = strip.panSettings();
        remoteSmoother.setTarget(strip.remoteOverride(), timing.atOnce);
        timing.setTarget(spread, panSettings.spread());
        if (panSettings.focus() > 0 && ownFocusShare.to() == 0) {
            ownFocus.jumpTo(panSettings.focus());
        }
        timing.setTarget(ownFocus, panSettings.focus() > 0 ? panSettings.focus() : ownFocus.to());
        timing.setTarget(ownFocusShare, panSettings.focus() > 0 ? 1 : 0);
        distanceProcessor = panSettings.hasDistanceCues() ? preparedDistanceProcessor : distanceProcessor;
        hasModifiers = true;
    }

    /** Takes the pose at a time, and goes there smoothly if it sounds. */
    void glideTo(double time) {
        editSmoother.leave(authored);
        moveTo(time);
        if (sounded) {
            editSmoother.join(authored);
            editGainOffset = editSmoother.gain();
            hasModifiers = true;
        }
    }

    /** Moves its smoothed values on by a block. */
    void advance(int frames) {
        fader.advance(frames);
        if (hasModifiers) {
            advanceModifiers(frames);
        }
    }

    private void advanceModifiers(int frames) {
        stale |= remoteSmoother.isEngaged() && remoteSmoother.advance(frames);
        stale |= editSmoother.advance(frames);
        editGainOffset = editSmoother.gain();
        stale |= spread.advance(frames);
        stale |= planeWaveShare.advance(frames);
        stale |= pannerCrossfade.advance(frames);
        pannerCrossfade.writeTo(request);
        stale |= ownFocus.advance(frames);
        stale |= ownFocusShare.advance(frames);
        distanceProcessor =
                distanceProcessor == null || distanceProcessor.isIdle(panSettings) ? null : distanceProcessor;
        hasModifiers = pannerNeedsRequest() || isPoseModified() || ownFocusShare.to() > 0 || distanceProcessor != null;
        usesPlainDbap = pannerCrossfade.pannerId() == 0 && directSpeaker < 0;
    }

    private boolean pannerNeedsRequest() {
        return request.acn >= 0 || !pannerCrossfade.isPlain() || !planeWaveShare.isSettled();
    }

    private boolean isPoseModified() {
        return editSmoother.isAtWork() || remoteSmoother.isEngaged() || spread.to() > 0;
    }

    /** Brings the pose to a time and returns the trajectory's gain there. */
    float moveTo(double time) {
        poseSeconds = time;
        stale |= cursor.moveTo(time, authored);
        return (float) authored.gain + editGainOffset;
    }

    /** Whether DBAP gave it new gains in the last block, and nothing but its trajectory has a say. */
    boolean isMovingPlainly() {
        return sounded && repanned && usesPlainDbap && !hasModifiers;
    }

    /** How much of it DBAP pans, and auto-compensation applies to: 0 to 1. */
    float pannedShare() {
        if (kind == SourceKind.HOA) {
            return 0;
        }
        return (directSpeaker < 0 ? 1 : detachedShare()) * pannerCrossfade.dbapShare();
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
        if (hasModifiers) {
            calculator.pan(updateRequest(calculator), out);
        } else {
            calculator.pan(pannerCrossfade.pannerId(), authored, directSpeaker, out);
        }
    }

    /** Brings {@link #request} up to date. */
    PanRequest updateRequest(GainCalculator calculator) {
        float detached = detachedShare();
        // A source that is tied to a speaker has no path to leave by, so it cross-fades.
        request.directSpeaker = calculator.locate(authored, directSpeaker, place);
        request.directShare = request.directSpeaker < 0 ? 0 : 1 - detached;
        request.setPose(detached == 0 ? editSmoother.of(authored) : computeModifiedPose());
        request.focus = calculator.settings.focus + ownFocusShare.to() * (ownFocus.to() - calculator.settings.focus);
        request.plane = planeWaveShare.to();
        return request;
    }

    void locate(GainCalculator calculator, Point at) {
        boolean attached = !hasModifiers || detachedShare() == 0;
        calculator.locate(attached ? authored : computeModifiedPose(), attached ? directSpeaker : -1, at);
    }

    /** Takes a row through its distance cues. */
    void propagate(DistanceProcessor processor, float[] samples, int at, int frames) {
        processor.process(samples, at, frames, panSettings, computeModifiedPose().distance, !continues);
    }

    /** How far a remote or its spread has taken it from what was authored, 0 to 1. */
    private float detachedShare() {
        return Math.max(remoteSmoother.share(), Math.min(1, spread.to() / 30));
    }

    private Pose computeModifiedPose() {
        remoteSmoother.steer(editSmoother.of(authored), modifiedPose);
        modifiedPose.width = Math.max(modifiedPose.width, spread.to());
        modifiedPose.height = Math.max(modifiedPose.height, spread.to());
        return modifiedPose;
    }
}
