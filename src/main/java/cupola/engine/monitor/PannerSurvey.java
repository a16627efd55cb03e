package cupola.engine.monitor;

import cupola.dsp.Simd;
import cupola.engine.block.RampTiming;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.geometry.SphereGrid;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.pan.WfsArray;
import cupola.scene.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * Pans test sources in every direction that a layout covers, to learn how their feeds add up in a monitor mix. In a
 * room a source's feeds add mostly in power, but in a mix they add in phase, so a source on many speakers gains more
 * than one on few. This gain is called its <em>build-up</em>.
 *
 * <p>It has panners of its own, and is for control threads, one at a time.
 */
final class PannerSurvey {
    /** A layout with a speaker above this elevation is surveyed up to the zenith. */
    private static final double HEIGHT_DEGREES = 20;

    /** The range of frequencies that decides how loud a sound is. */
    private static final double LOW_HERTZ = 100;

    private static final double HIGH_HERTZ = 10_000;

    /** Two copies of a sound add in phase up to the frequency at which they are this share of a cycle apart. */
    private static final double IN_PHASE_CYCLES = 0.09;

    private final Layout layout;
    private final PanSettingsSmoother panner;
    private final List<Vec3> directions;
    private final int speakers;

    /** Each test source's gains, at unit power. */
    private final List<double[]> sources = new ArrayList<>();

    PannerSurvey(Layout layout, int rate) {
        this.layout = layout;
        panner = new PanSettingsSmoother(layout, rate);
        speakers = layout.speakers().size();
        DoubleSummaryStatistics elevations = layout.speakers().stream()
                .mapToDouble(speaker -> speaker.position().elevation())
                .summaryStatistics();
        double highest = elevations.getMax() > HEIGHT_DEGREES ? 90 : 1;
        directions = SphereGrid.of(13, 24).directions().stream()
                .filter(one -> one.elevation() >= Math.min(-1, elevations.getMin()) && one.elevation() <= highest)
                .toList();
    }

    /** Pans the test sources with a mix's own panner. The other methods describe the result. */
    void pan(Mix mix) {
        RampTiming timing = new RampTiming();
        timing.atOnce = true;
        panner.prepare(mix);
        panner.setTargets(mix, timing);
        panner.advance(Simd.BLOCK);
        float[] gains = panner.calculator.newGains();
        Pose pose = new Pose();
        sources.clear();
        for (Vec3 direction : directions) {
            pose.direction.set(direction);
            panner.calculator.pan(panner.requestFor(pose), gains);
            panner.calculator.finish();
            double[] source = new double[speakers];
            Arrays.setAll(source, i -> gains[i]);
            double norm =
                    Math.sqrt(Arrays.stream(source).map(gain -> gain * gain).sum());
            if (norm > 0) {
                sources.add(Arrays.stream(source).map(gain -> gain / norm).toArray());
            }
        }
    }

    /**
     * Returns how much of the build-up is left when the speakers' sounds arrive after some seconds each: 1 if they
     * arrive together, and 0 if they are so far apart that they add in power.
     */
    double coherence(double[] seconds) {
        double left = 0;
        double whole = 0;
        for (int i = 0; i < speakers; i++) {
            for (int j = 0; j < i; j++) {
                double shared = 0;
                for (double[] source : sources) {
                    shared += Math.abs(source[i] * source[j]);
                }
                left += shared * inPhase(seconds[i] - seconds[j]);
                whole += shared;
            }
        }
        return whole > 0 ? left / whole : 1;
    }

    /**
     * Returns the mean build-up at the centre under the light form of wave field synthesis, as a ratio of powers. That
     * form lacks the filter with which the full one allows for it.
     */
    double lightWaveFieldBuildUp() {
        WfsArray array = panner.calculator.panners.prepareArray();
        double[] paths = new SeatPaths(layout, Vec3.ORIGIN, true).seconds;
        double together = 0;
        double apart = 0;
        for (int azimuth = 0; azimuth < 360; azimuth += 30) {
            Vec3 place = Vec3.polar(azimuth, 0, layout.radius());
            float[] gains = panner.calculator.newGains();
            double[] seconds = new double[gains.length];
            array.driveLight(place.x(), place.y(), gains, seconds);
            for (int i = 0; i < speakers; i++) {
                apart += gains[i] * gains[i];
                for (int j = 0; j < speakers; j++) {
                    together += gains[i] * gains[j] * inPhase(seconds[i] + paths[i] - seconds[j] - paths[j]);
                }
            }
        }
        return apart > 0 ? together / apart : 1;
    }

    /** Returns the share of the octaves that decide loudness in which two copies, some seconds apart, add in phase. */
    private static double inPhase(double seconds) {
        double highest = IN_PHASE_CYCLES / Math.abs(seconds);
        return Math.clamp(Math.log(highest / LOW_HERTZ) / Math.log(HIGH_HERTZ / LOW_HERTZ), 0, 1);
    }
}
