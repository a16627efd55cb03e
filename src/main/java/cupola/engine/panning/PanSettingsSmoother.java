package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.RampTiming;
import cupola.engine.block.Smoothing;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.pan.DbapLaw;
import cupola.pan.PanSettings;
import cupola.scene.Pose;
import java.util.Arrays;

/** Smooths the mix's panning parameters into a {@link GainCalculator}. Audio thread. */
public final class PanSettingsSmoother {
    private static final float MAX_COMPENSATION = (float) Decibels.toGain(10);
    private static final Parameter[] SMOOTHED = {
        Parameter.FOCUS,
        Parameter.BLUR,
        Parameter.LBAP_DISPERSION,
        Parameter.HULL_PROJECTION,
        Parameter.FIELD_YAW,
        Parameter.FIELD_PITCH,
        Parameter.FIELD_ROLL
    };
    public final GainCalculator calculator;
    /** Whether every source's gains are out of date in this block. */
    public boolean changed;
    /** Auto-compensation at the end of the block. */
    public float compensation = 1;
    /** The gains of a source in front. */
    public final float[] front;

    private final Ramp[] ramps = new Ramp[SMOOTHED.length];
    private final Ramp lawCrossfade;
    private final Ramp compensationShare;
    private final PannerCrossfade pannerCrossfade;
    private final Pose frontPose = new Pose();
    private final PanRequest request = new PanRequest();
    private Mix mix = Mix.DEFAULT;
    private float frontPower = 1;
    private boolean jumped;
    private int lawCrossfadeFrames;

    public PanSettingsSmoother(Layout layout, int rate) {
        calculator = new GainCalculator(layout);
        Arrays.setAll(ramps, _ -> new Ramp(Smoothing.PARAMETER, rate));
        lawCrossfade = new Ramp(Smoothing.PARAMETER, rate);
        compensationShare = new Ramp(Smoothing.PARAMETER, rate);
        pannerCrossfade = new PannerCrossfade(rate);
        front = calculator.newGains();
        frontPose.direction.set(0, 1, 0);
    }

    /** The summed squares of {@link #front}. */
    public float frontPower() {
        return frontPower;
    }

    /** A control thread. */
    public void prepare(Mix wanted) {
        calculator.panners.prepare(wanted.pannerId(SourcePanSettings.PLAIN));
        if (wanted.isOn(Parameter.HULL_PROJECTION)) {
            calculator.panners.prepareHull();
        }
    }

    public void setTargets(Mix wanted, RampTiming timing) {
        lawCrossfadeFrames = wanted.law() != mix.law() || wanted.elevationMode() != mix.elevationMode()
                ? timing.frames
                : lawCrossfadeFrames;
        mix = wanted;
        for (int i = 0; i < ramps.length; i++) {
            timing.setTarget(ramps[i], mix.get(SMOOTHED[i]));
        }
        timing.setTarget(compensationShare, mix.isOn(Parameter.AUTO_COMPENSATION) ? 1 : 0);
        // Cues and the probe have no waves.
        pannerCrossfade.setTarget(mix.spatializer().isWaveField() ? 0 : mix.pannerId(SourcePanSettings.PLAIN), timing);
        if (timing.atOnce) {
            lawCrossfade.jumpTo(1);
            calculator.settings.choose(mix.law(), mix.elevationMode());
            jumped = true;
        }
    }

    public void advance(int frames) {
        PanSettings settings = calculator.settings;
        if (lawCrossfade.isSettled() && (settings.law != mix.law() || settings.elevationMode != mix.elevationMode())) {
            calculator.former.choose(settings.law, settings.elevationMode);
            settings.choose(mix.law(), mix.elevationMode());
            lawCrossfade.jumpTo(0);
            lawCrossfade.setTargetOver(1, lawCrossfadeFrames);
        }
        changed = jumped;
        jumped = false;
        for (Ramp ramp : ramps) {
            changed |= ramp.advance(frames);
        }
        changed |= lawCrossfade.advance(frames);
        changed |= pannerCrossfade.advance(frames);
        compensationShare.advance(frames);
        if (changed) {
            calculator.crossfade = lawCrossfade.to();
            settings.tune(ramps[0].to(), ramps[1].to(), ramps[2].to(), ramps[3].to());
            settings.turn(ramps[4].to(), ramps[5].to(), ramps[6].to());
            calculator.pan(requestFor(frontPose), front);
            calculator.finish();
            frontPower = 0;
            for (float gain : front) {
                frontPower += gain * gain;
            }
        }
        float wanted = Math.clamp(1 / (float) Math.sqrt(frontPower), 1 / MAX_COMPENSATION, MAX_COMPENSATION);
        boolean legacy =
                settings.law == DbapLaw.LEGACY || (lawCrossfade.to() < 1 && calculator.former.law == DbapLaw.LEGACY);
        compensation = legacy ? 1 + compensationShare.to() * pannerCrossfade.dbapShare() * (wanted - 1) : 1;
    }

    /** For a pose that has no voicing of its own; valid until the next call. */
    public PanRequest requestFor(Pose pose) {
        request.setPose(pose);
        request.focus = calculator.settings.focus;
        pannerCrossfade.writeTo(request);
        return request;
    }
}
