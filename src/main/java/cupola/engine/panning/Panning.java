package cupola.engine.panning;

import cupola.dsp.Ramp;
import cupola.engine.block.Pace;
import cupola.engine.block.Smoothing;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Voicing;
import cupola.pan.DbapLaw;
import cupola.pan.PanSettings;
import cupola.scene.Pose;
import java.util.Arrays;

/** Smooths the mix's panning parameters into a {@link PanStage}. Audio thread. */
public final class Panning {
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
    public final PanStage stage;
    /** Whether every source's gains are out of date in this block. */
    public boolean changed;
    /** Auto-compensation at the end of the block. */
    public float compensation = 1;
    /** The gains of a source in front. */
    public final float[] front;

    private final Ramp[] ramps = new Ramp[SMOOTHED.length];
    private final Ramp switched;
    private final Ramp compensating;
    private final MethodSwitch method;
    private final Pose probe = new Pose();
    private final PanOrder order = new PanOrder();
    private Mix mix = Mix.DEFAULT;
    private float frontPower = 1;
    private boolean settled;
    private int switchFrames;

    public Panning(Layout layout, int rate) {
        stage = new PanStage(layout);
        Arrays.setAll(ramps, _ -> new Ramp(Smoothing.PARAMETER, rate));
        switched = new Ramp(Smoothing.PARAMETER, rate);
        compensating = new Ramp(Smoothing.PARAMETER, rate);
        method = new MethodSwitch(rate);
        front = stage.newGains();
        probe.direction.set(0, 1, 0);
    }

    /** The summed squares of {@link #front}. */
    public float frontPower() {
        return frontPower;
    }

    /** A control thread. */
    public void prepare(Mix wanted) {
        stage.panners.prepare(wanted.method(Voicing.PLAIN));
        if (wanted.isOn(Parameter.HULL_PROJECTION)) {
            stage.panners.prepareHull();
        }
    }

    public void aim(Mix wanted, Pace pace) {
        switchFrames =
                wanted.law() != mix.law() || wanted.elevationMode() != mix.elevationMode() ? pace.frames : switchFrames;
        mix = wanted;
        for (int i = 0; i < ramps.length; i++) {
            pace.aim(ramps[i], mix.get(SMOOTHED[i]));
        }
        pace.aim(compensating, mix.isOn(Parameter.AUTO_COMPENSATION) ? 1 : 0);
        // Cues and the probe have no waves.
        method.aim(mix.spatializer().isWaveField() ? 0 : mix.method(Voicing.PLAIN), pace);
        if (pace.atOnce) {
            switched.jump(1);
            stage.settings.choose(mix.law(), mix.elevationMode());
            settled = true;
        }
    }

    public void advance(int frames) {
        PanSettings settings = stage.settings;
        if (switched.isSettled() && (settings.law != mix.law() || settings.elevationMode != mix.elevationMode())) {
            stage.former.choose(settings.law, settings.elevationMode);
            settings.choose(mix.law(), mix.elevationMode());
            switched.jump(0);
            switched.aimOver(1, switchFrames);
        }
        changed = settled;
        settled = false;
        for (Ramp ramp : ramps) {
            changed |= ramp.advance(frames);
        }
        changed |= switched.advance(frames);
        changed |= method.advance(frames);
        compensating.advance(frames);
        if (changed) {
            stage.switched = switched.to();
            settings.tune(ramps[0].to(), ramps[1].to(), ramps[2].to(), ramps[3].to());
            settings.turn(ramps[4].to(), ramps[5].to(), ramps[6].to());
            stage.pan(orderOf(probe), front);
            stage.finish();
            frontPower = 0;
            for (float gain : front) {
                frontPower += gain * gain;
            }
        }
        float wanted = Math.clamp(1 / (float) Math.sqrt(frontPower), 1 / MAX_COMPENSATION, MAX_COMPENSATION);
        boolean legacy = settings.law == DbapLaw.LEGACY || (switched.to() < 1 && stage.former.law == DbapLaw.LEGACY);
        compensation = legacy ? 1 + compensating.to() * method.dbapShare() * (wanted - 1) : 1;
    }

    /** For a pose that has no voicing of its own; valid until the next call. */
    public PanOrder orderOf(Pose pose) {
        order.place(pose);
        order.focus = stage.settings.focus;
        method.describe(order);
        return order;
    }
}
