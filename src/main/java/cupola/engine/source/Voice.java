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

/**
 * The playing state of one source: its pose, its level and its speaker gains. {@link SourceMixer} and
 * {@link DbapFastPath} read and write its fields directly. It belongs to the audio thread, except where a member names
 * a control thread.
 *
 * <p>The pose comes from the source's trajectory. Modifiers, such as a remote control or the channel strip's spread,
 * can change it or the way it is panned. Most sources have none, and then skip all the work for them.
 */
final class Voice {
    /** For an Ambisonic track, the speaker gains of a sound at the front of its whole field; otherwise null. */
    float @Nullable [] fieldGains;

    final SourceKind kind;

    /** The source's track in the stream, or -1 if it plays nothing from the stream. */
    final int track;

    /** The device input that the source plays, counted from 0, or -1. */
    final int input;

    /** The source's pan request. Its pose is current only after {@link #updateRequest}. */
    final PanRequest request = new PanRequest();

    /** The channel strip's linear gain, including mute, solo, the group and a remote control's gain. */
    final Ramp fader;

    /** The index of the source's mix group, or -1. */
    int group = -1;

    /** The gain that the mix asks for. It is the fader's target unless the source is {@link #dropped}. */
    float wantedGain;

    /** True while the CPU safety has faded the source out. */
    boolean dropped;

    /** The source's recent peak after its fader's target, by which the CPU safety finds the quietest sources. */
    float recentPeak;

    /** The source's whole gain at the block's start: trajectory, fader, transport fade, trim and compensation. */
    float levelFrom;

    /** The source's whole gain at the block's end. */
    float levelTo;

    /** The gain of each main speaker at the block's end, without the level. */
    float[] gains;

    /** The speaker gains at the block's start. They are valid only if {@link #rampsGains} is true. */
    float[] formerGains;

    /** True if the source was heard in the last block that was prepared, so that there are gains to ramp from. */
    boolean sounded;

    /** True if this block follows on from one in which the source sounded, with no jump between them. */
    boolean continues;

    /** True if the speaker gains were computed anew for this block. */
    boolean hasNewGains;

    /** True if the speaker gains ramp from {@link #formerGains} to {@link #gains} in this block. */
    boolean rampsGains;

    /** True if the pose or the panner has changed since the speaker gains were computed. */
    boolean gainsStale = true;

    /** True while the {@link DbapFastPath} holds the speaker gains, so that {@link #gains} is out of date. */
    boolean gainsInBank;

    /** The processor in use, or null while the source has no distance cues and the last ones have faded out. */
    @Nullable
    DistanceProcessor distanceProcessor;

    /** The processor for when the source has distance cues. A control thread creates it, since it is large. */
    volatile @Nullable DistanceProcessor preparedDistanceProcessor;

    /** The cursor of the latest trajectory. A control thread replaces it when the trajectory is edited. */
    private volatile TrajectoryCursor wantedCursor;

    /** The trajectory of {@link #wantedCursor}. Only control threads use this field. */
    private Trajectory trajectory;

    /** Reads the trajectory that is being played. */
    TrajectoryCursor cursor;

    /** The time in the piece to which {@link #authoredPose} was last moved. */
    private double poseSeconds;

    /** What is added to the trajectory's gain while an edit is being smoothed. */
    private float editGainOffset;

    private final TrajectoryEditSmoother editSmoother;

    /** The pose as the trajectory has it, without any modifier. */
    final Pose authoredPose = new Pose();

    private final Pose modifiedPose = new Pose();
    private final RemotePositionSmoother remoteSmoother;

    /** The least width and height that the channel strip gives the source, in degrees. */
    private final Ramp spread;

    private final Ramp ownFocus;

    /** How far the source's own focus has replaced that of the mix, 0 to 1. */
    private final Ramp ownFocusShare;

    /** How far wave field synthesis has turned the source from a point into a plane wave, 0 to 1. */
    private final Ramp planeWaveShare;

    private final PannerCrossfade pannerCrossfade;

    /** How the source reaches its speakers if it is a bed or LFE channel. */
    final BedFeed bed;

    /** The share of the source's power that is decorrelated, at the block's start. */
    float diffuseFrom;

    /** The same share at the block's end. It is renewed together with {@link #gains}. */
    float diffuseTo;

    /** For an LFE source, the share of BS.2127 in its panner's cross-fade when it was last mixed, 0 to 1. */
    float standardShare;

    private SourcePanSettings panSettings = SourcePanSettings.PLAIN;

    /**
     * True if more than the trajectory and a settled panner may affect the source. While it is false, the modifiers are
     * not advanced and panning needs no {@link PanRequest}.
     */
    private boolean hasModifiers;

    /** True if the source's panner is DBAP and no speaker has its label. */
    private boolean usesPlainDbap;

    /**
     * Creates a silent voice, on any thread.
     *
     * @param track the source's track in the stream, or -1
     * @param fieldOrder the order of the Ambisonic field that the source is part of, or -1. An Ambisonic track that is
     *     part of no field stays silent.
     */
    Voice(Source source, int track, int fieldOrder, Layout layout, GainCalculator calculator, int rate) {
        kind = source.kind();
        this.track = kind == SourceKind.HOA && fieldOrder < 0 ? -1 : track;
        input = source.input() - 1;
        Harmonic harmonic = source.harmonic();
        if (fieldOrder >= 0 && harmonic != null) {
            request.acn = harmonic.acn();
            request.fieldOrder = fieldOrder;
            request.toSn3d = (float) harmonic.toSn3d();
            Point front = new Point();
            front.set(0, 1, 0);
            fieldGains = calculator.newGains();
            calculator.panners.prepareDecoder(fieldOrder).pan(front, calculator.settings, fieldGains);
        }
        bed = new BedFeed(source, layout, calculator.panners);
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

    /** Replaces the trajectory from the next {@link #setTargets} on. Call it from one control thread at a time. */
    void setTrajectory(Trajectory edited) {
        if (edited != trajectory) {
            trajectory = edited;
            wantedCursor = new TrajectoryCursor(edited);
        }
    }

    /**
     * Starts the modifiers' ramps towards a channel strip's settings, and switches to an edited trajectory if there is
     * one. The caller sets the fader's target.
     */
    void setTargets(ChannelStrip strip, int pannerId, RampTiming timing) {
        pannerCrossfade.setTarget(pannerId, timing);
        timing.setTarget(planeWaveShare, strip.panSettings().plane() ? 1 : 0);
        TrajectoryCursor next = wantedCursor;
        if (next != cursor) {
            cursor = next;
            moveSmoothlyTo(poseSeconds);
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

    /** Moves to the pose at a time in seconds. If the source is sounding, it glides there instead of jumping. */
    void moveSmoothlyTo(double time) {
        editSmoother.captureOldPose(authoredPose);
        moveTo(time);
        if (sounded) {
            editSmoother.startGlide(authoredPose);
            editGainOffset = editSmoother.gainOffset();
            hasModifiers = true;
        }
    }

    /** Advances the fader, and any modifiers, by a block. */
    void advance(int frames) {
        fader.advance(frames);
        if (hasModifiers) {
            advanceModifiers(frames);
        }
    }

    /** Advances each modifier, marks the gains out of date if one changed, and notes whether any is still active. */
    private void advanceModifiers(int frames) {
        gainsStale |= remoteSmoother.isEngaged() && remoteSmoother.advance(frames);
        gainsStale |= editSmoother.advance(frames);
        editGainOffset = editSmoother.gainOffset();
        gainsStale |= spread.advance(frames);
        gainsStale |= planeWaveShare.advance(frames);
        gainsStale |= pannerCrossfade.advance(frames);
        pannerCrossfade.writeTo(request);
        gainsStale |= ownFocus.advance(frames);
        gainsStale |= ownFocusShare.advance(frames);
        distanceProcessor =
                distanceProcessor == null || distanceProcessor.isIdle(panSettings) ? null : distanceProcessor;
        hasModifiers = pannerNeedsRequest() || isPoseModified() || ownFocusShare.to() > 0 || distanceProcessor != null;
        usesPlainDbap = pannerCrossfade.pannerId() == 0 && bed.labelled < 0;
    }

    /** Returns true if the source is an Ambisonic track, uses WFS, or is changing its panner or its kind of wave. */
    private boolean pannerNeedsRequest() {
        return request.acn >= 0 || !pannerCrossfade.isPlain() || !planeWaveShare.isSettled();
    }

    /** Returns true if an edit's glide, a remote control or the strip's spread affects the pose. */
    private boolean isPoseModified() {
        return editSmoother.isGliding() || remoteSmoother.isEngaged() || spread.to() > 0;
    }

    /** Moves {@link #authoredPose} to a time in seconds, and returns the trajectory's linear gain there. */
    float moveTo(double time) {
        poseSeconds = time;
        gainsStale |= cursor.moveTo(time, authoredPose);
        return (float) authoredPose.gain + editGainOffset;
    }

    /** Returns true if DBAP gave the source new gains in the last block, and only its trajectory affects them. */
    boolean qualifiesForFastPath() {
        return sounded && hasNewGains && usesPlainDbap && !hasModifiers && diffuseTo == 0;
    }

    /** Returns how much of the source DBAP pans, 0 to 1. Auto-compensation applies only to that share. */
    float dbapShare() {
        if (kind == SourceKind.HOA) {
            return 0;
        }
        return (bed.labelled < 0 ? 1 : detachedShare()) * pannerCrossfade.dbapShare();
    }

    /**
     * Asks for new speaker gains, and keeps the old ones as {@link #formerGains}. The new ones are valid after
     * {@link GainCalculator#finish}.
     */
    void requestNewGains(GainCalculator calculator) {
        float[] fresh = formerGains;
        formerGains = gains;
        gains = fresh;
        pan(calculator, fresh);
        diffuseTo = needsRequest(calculator) ? calculator.diffuseShare(request) : 0;
        gainsStale = false;
    }

    /**
     * Asks for the current pose's speaker gains in {@code out}, where they are valid after
     * {@link GainCalculator#finish}.
     */
    void pan(GainCalculator calculator, float[] out) {
        if (needsRequest(calculator)) {
            calculator.pan(updateRequest(calculator), out);
        } else {
            calculator.pan(pannerCrossfade.pannerId(), authoredPose, bed.labelled, out);
        }
    }

    private boolean needsRequest(GainCalculator calculator) {
        return hasModifiers || calculator.needsRequest(pannerCrossfade.pannerId());
    }

    /** Brings {@link #request} up to date with the pose and the modifiers, and returns it. */
    PanRequest updateRequest(GainCalculator calculator) {
        float detached = detachedShare();
        request.tie = tie(calculator, request.pannerId);
        request.formerTie =
                request.shareOf(request.pannerId) < 1 ? tie(calculator, request.formerPannerId) : request.tie;
        // A source that is tied to a speaker has no path along which to leave it, so it cross-fades away instead.
        request.tiedShare = 1 - detached;
        request.setPose(detached == 0 ? editSmoother.apply(attachedPose()) : computeModifiedPose());
        request.focus = calculator.settings.focus + ownFocusShare.to() * (ownFocus.to() - calculator.settings.focus);
        request.planeWaveShare = planeWaveShare.to();
        return request;
    }

    /** Returns the source's tie under a panner, and brings the request's excluded speakers up to date on the way. */
    private int tie(GainCalculator calculator, int pannerId) {
        calculator.panners.findExcluded(authoredPose.zones, request.excluded);
        return calculator.tie(pannerId, authoredPose, bed.tie(pannerId), request.excluded);
    }

    /**
     * Returns the pose that is panned while neither a remote control nor the strip's spread has taken the source over.
     */
    private Pose attachedPose() {
        return bed.statedPose != null && request.usesStandard() ? bed.statedPose : authoredPose;
    }

    /** Writes the position at which the source sounds, in metres, to {@code at}. */
    void locate(GainCalculator calculator, Point at) {
        int pannerId = pannerCrossfade.pannerId();
        if (!hasModifiers || detachedShare() == 0) {
            calculator.locate(pannerId, attachedPose(), tie(calculator, pannerId), at);
        } else {
            calculator.locate(pannerId, computeModifiedPose(), -1, at);
        }
    }

    /**
     * Runs one row of the source through its distance cues, and leaves the result in {@link DistanceProcessor#output}.
     */
    void applyDistanceCues(DistanceProcessor processor, float[] samples, int at, int frames) {
        processor.process(samples, at, frames, panSettings, computeModifiedPose().distance, !continues);
    }

    /**
     * Returns how far a remote control or the strip's spread has taken the source from its authored pose, 0 to 1. A
     * source that is tied to one speaker is released from it by this share, and wholly by 30 degrees of spread.
     */
    private float detachedShare() {
        return Math.max(remoteSmoother.share(), Math.min(1, spread.to() / 30));
    }

    /** Returns the pose after an edit's glide, the remote control and the spread. It is valid until the next call. */
    private Pose computeModifiedPose() {
        remoteSmoother.apply(editSmoother.apply(authoredPose), modifiedPose);
        modifiedPose.resize(Math.max(modifiedPose.width, spread.to()), Math.max(modifiedPose.height, spread.to()));
        return modifiedPose;
    }
}
