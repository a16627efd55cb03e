package cupola.engine;

import cupola.dsp.Ramp;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.Dbap;
import cupola.pan.DbapLaw;
import cupola.pan.PanSettings;
import cupola.pan.PosePanner;
import cupola.scene.Pose;

/** The panner with its live settings, smoothed: a switch of law or mode cross-fades the gains. Audio thread. */
final class Panning {
    private static final float MAX_COMPENSATION = (float) Decibels.toGain(10);

    /** Whether every source's gains are out of date in this block. */
    boolean changed;
    /** Auto-compensation at the end of the block. */
    float compensation = 1;
    /** The gains of a source in front. */
    final float[] front;

    private final PosePanner panner;
    private final PanSettings settings = new PanSettings();
    private final PanSettings former = new PanSettings();
    private final Ramp focus;
    private final Ramp blur;
    private final Ramp switched;
    private final Ramp compensating;
    private final Pose probe = new Pose();
    private final float[] formerGains;
    private Mix mix = Mix.DEFAULT;
    private float frontPower = 1;
    private boolean settled;
    private int switchFrames;

    Panning(Layout layout, int rate) {
        panner = new PosePanner(layout, new Dbap(layout));
        focus = new Ramp(Smoothing.PARAMETER, rate);
        blur = new Ramp(Smoothing.PARAMETER, rate);
        switched = new Ramp(Smoothing.PARAMETER, rate);
        compensating = new Ramp(Smoothing.PARAMETER, rate);
        formerGains = newGains();
        front = newGains();
        probe.direction.set(0, 1, 0);
    }

    float[] newGains() {
        return panner.newGains();
    }

    /** The summed squares of {@link #front}. */
    float frontPower() {
        return frontPower;
    }

    void aim(Mix wanted, Pace pace) {
        switchFrames =
                wanted.law() != mix.law() || wanted.elevationMode() != mix.elevationMode() ? pace.frames : switchFrames;
        mix = wanted;
        pace.aim(focus, mix.get(Parameter.FOCUS));
        pace.aim(blur, mix.get(Parameter.BLUR));
        pace.aim(compensating, mix.isOn(Parameter.AUTO_COMPENSATION) ? 1 : 0);
        if (pace.atOnce) {
            switched.jump(1);
            settings.choose(mix.law(), mix.elevationMode());
            settled = true;
        }
    }

    void advance(int frames) {
        if (switched.isSettled() && (settings.law != mix.law() || settings.elevationMode != mix.elevationMode())) {
            former.choose(settings.law, settings.elevationMode);
            settings.choose(mix.law(), mix.elevationMode());
            switched.jump(0);
            switched.aimOver(1, switchFrames);
        }
        changed = focus.advance(frames);
        changed |= blur.advance(frames);
        changed |= switched.advance(frames);
        changed |= settled;
        settled = false;
        compensating.advance(frames);
        if (changed) {
            refocus(0, 0);
            pan(probe, -1, front);
            finish();
            frontPower = 0;
            for (float gain : front) {
                frontPower += gain * gain;
            }
        }
        float wanted = Math.clamp(1 / (float) Math.sqrt(frontPower), 1 / MAX_COMPENSATION, MAX_COMPENSATION);
        boolean legacy = settings.law == DbapLaw.LEGACY || (switched.to() < 1 && former.law == DbapLaw.LEGACY);
        compensation = legacy ? 1 + compensating.to() * (wanted - 1) : 1;
    }

    /** What is asked for next has its focus a share of the way from the mix's to its own. */
    void refocus(float own, float share) {
        settings.tune(focus.to() + share * (own - focus.to()), blur.to());
        former.tune(settings.focus, blur.to());
    }

    /** Writes all the gains that were asked for. */
    void finish() {
        panner.finish();
    }

    /** Asks for gains; {@code direct} is the speaker that takes the source alone, or -1. */
    void pan(Pose pose, int direct, float[] gains) {
        panner.pan(pose, direct, settings, gains);
        float share = switched.to();
        if (share < 1) {
            panner.pan(pose, direct, former, formerGains);
            finish();
            for (int i = 0; i < formerGains.length; i++) {
                gains[i] = formerGains[i] + share * (gains[i] - formerGains[i]);
            }
        }
    }

    /** Gives where the pose sounds, in metres. */
    void locate(Pose pose, int direct, Point place) {
        panner.locate(pose, direct, settings, place);
    }
}
