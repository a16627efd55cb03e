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
import cupola.scene.Scene;
import java.util.Arrays;

/**
 * Ramps the mix's panning parameters, and writes them to a {@link GainCalculator} in each block. It also pans a
 * reference source straight ahead, from which auto-compensation and the downmixes find their gains. It belongs to the
 * audio thread, except for {@link #prepare}.
 */
public final class PanSettingsSmoother {
    private static final float MAX_COMPENSATION = (float) Decibels.toGain(10);

    /** The parameters that are ramped. {@link #advance} relies on their order. */
    private static final Parameter[] SMOOTHED = {
        Parameter.FOCUS,
        Parameter.BLUR,
        Parameter.LBAP_DISPERSION,
        Parameter.HULL_PROJECTION,
        Parameter.FIELD_YAW,
        Parameter.FIELD_PITCH,
        Parameter.FIELD_ROLL
    };

    /** The calculator that all of a plan's sources and cues are panned with. */
    public final GainCalculator calculator;

    /** True if the settings changed in this block, so that every source's gains are out of date. */
    public boolean changed;

    /**
     * The auto-compensation gain at the block's end. It brings a source straight ahead to unit power under the legacy
     * DBAP law, within 10 dB either way, and is otherwise 1.
     */
    public float compensation = 1;

    /** The speaker gains of the reference source straight ahead. */
    public final float[] frontGains;

    private final Ramp[] ramps = new Ramp[SMOOTHED.length];

    /** The cross-fade after a switch of the DBAP law or the elevation mode. Another switch waits for it to end. */
    private final Ramp lawCrossfade;

    /** How far auto-compensation has faded in, 0 to 1. */
    private final Ramp compensationShare;

    /** The panner for the cues and the reference source. */
    private final PannerCrossfade pannerCrossfade;

    private final Pose frontPose = new Pose();
    private final PanRequest request = new PanRequest();
    private Mix mix = Mix.DEFAULT;
    private float frontPower = 1;

    /** True if the settings were set without ramps, which the next block must still report as a change. */
    private boolean jumped;

    private int lawCrossfadeFrames;

    /** Creates a smoother for no particular piece. */
    public PanSettingsSmoother(Layout layout, int rate) {
        this(layout, Scene.EMPTY, rate);
    }

    public PanSettingsSmoother(Layout layout, Scene scene, int rate) {
        calculator = new GainCalculator(layout, scene);
        Arrays.setAll(ramps, _ -> new Ramp(Smoothing.PARAMETER, rate));
        lawCrossfade = new Ramp(Smoothing.PARAMETER, rate);
        compensationShare = new Ramp(Smoothing.PARAMETER, rate);
        pannerCrossfade = new PannerCrossfade(rate);
        frontGains = calculator.newGains();
        frontPose.direction.set(0, 1, 0);
    }

    /** Returns the sum of the squares of {@link #frontGains}. */
    public float frontPower() {
        return frontPower;
    }

    /** Builds the mix's own panner, and the speakers' hull if the mix uses it. A control thread calls this. */
    public void prepare(Mix wanted) {
        calculator.panners.prepare(pannerId(wanted));
        if (wanted.isOn(Parameter.HULL_PROJECTION)) {
            calculator.panners.prepareHull();
        }
    }

    private int pannerId(Mix of) {
        return calculator.panners.choice.resolve(of.pannerId(SourcePanSettings.PLAIN));
    }

    /** Starts the ramps towards a mix's panning parameters. */
    public void setTargets(Mix wanted, RampTiming timing) {
        lawCrossfadeFrames = wanted.law() != mix.law() || wanted.elevationMode() != mix.elevationMode()
                ? timing.recallFrames
                : lawCrossfadeFrames;
        mix = wanted;
        for (int i = 0; i < ramps.length; i++) {
            timing.setTarget(ramps[i], mix.get(SMOOTHED[i]));
        }
        timing.setTarget(compensationShare, mix.isOn(Parameter.AUTO_COMPENSATION) ? 1 : 0);
        // Cues and the reference source have no WFS delay lines, so they use DBAP instead.
        pannerCrossfade.setTarget(mix.spatializer().isWaveField() ? 0 : pannerId(mix), timing);
        if (timing.atOnce) {
            lawCrossfade.jumpTo(1);
            calculator.settings.setModes(mix.law(), mix.elevationMode());
            jumped = true;
        }
    }

    /** Advances the ramps by a block, and updates the calculator, {@link #changed} and {@link #compensation}. */
    public void advance(int frames) {
        PanSettings settings = calculator.settings;
        if (lawCrossfade.isSettled() && (settings.law != mix.law() || settings.elevationMode != mix.elevationMode())) {
            calculator.formerSettings.setModes(settings.law, settings.elevationMode);
            settings.setModes(mix.law(), mix.elevationMode());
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
            settings.setAmounts(ramps[0].to(), ramps[1].to(), ramps[2].to(), ramps[3].to());
            settings.setFieldRotation(ramps[4].to(), ramps[5].to(), ramps[6].to());
            calculator.pan(requestFor(frontPose), frontGains);
            calculator.finish();
            frontPower = 0;
            for (float gain : frontGains) {
                frontPower += gain * gain;
            }
        }
        float wanted = Math.clamp(1 / (float) Math.sqrt(frontPower), 1 / MAX_COMPENSATION, MAX_COMPENSATION);
        boolean legacy = settings.law == DbapLaw.LEGACY
                || (lawCrossfade.to() < 1 && calculator.formerSettings.law == DbapLaw.LEGACY);
        compensation = legacy ? 1 + compensationShare.to() * pannerCrossfade.dbapShare() * (wanted - 1) : 1;
    }

    /**
     * Returns a request that pans a pose with the mix's own panner and focus, as for a cue, which has no settings of
     * its own. The result is valid until the next call.
     */
    public PanRequest requestFor(Pose pose) {
        pannerCrossfade.writeTo(request);
        request.setPose(pose);
        request.focus = calculator.settings.focus;
        return request;
    }
}
