package cupola.edit;

import cupola.geometry.Vec3;
import cupola.mix.Range;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;

/**
 * Generates a figure, such as an orbit or a spiral, and writes it into a source's position lane as keyframes. The
 * figure keeps the distance that the source has at its start, and all but the fly-over begin at the source's azimuth.
 * The same settings always give the same path.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum PathGenerator implements Recipe {
    ORBIT("Orbit", turns(), elevation("Elevation", 20)),
    SPIRAL("Spiral", turns(), elevation("From", 0), elevation("To", 80)),
    PENDULUM("Pendulum", new Knob("Swings", new Range("", 0.5, 200, 4, 0.5, 20)), Knob.of("Reach", "°", 0, 180, 60)),
    FLY_OVER("Fly-over", Knob.of("From", "°", -180, 180, 0), Knob.of("Height", "°", 0, 90, 90)),
    RANDOM_WALK(
            "Random walk",
            new Knob("Seed", new Range("", 0, 1e6, 1, 0, 999)),
            Knob.of("Speed", "°/s", 1, 360, 45),
            elevation("Lowest", 0));

    private static final int SAMPLES_PER_SECOND = 20;
    private static final int MOST_SAMPLES = 200_000;
    private final String title;
    private final List<Knob> knobs;

    PathGenerator(String title, Knob... knobs) {
        this.title = title;
        this.knobs = List.of(knobs);
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<Knob> knobs() {
        return knobs;
    }

    /** Returns a position lane with the figure punched in over a span. {@code values} has one value for each knob. */
    public Trajectory apply(Trajectory lane, Span span, List<Double> values) {
        Keyframe start = lane.keyAt(span.from()).with(Ease.LINEAR);
        int count = (int) Math.clamp(
                Math.max(
                        span.length() * SAMPLES_PER_SECOND,
                        this == RANDOM_WALK ? 0 : 180 * Math.abs(values.getFirst())),
                720,
                MOST_SAMPLES);
        DoubleFunction<Vec3> figure = figure(start.position(), values, span.length() / count);
        List<Keyframe> samples = new ArrayList<>();
        for (int i = 0; i <= count; i++) {
            Vec3 direction = figure.apply((double) i / count);
            samples.add(start.at(span.from() + span.length() * i / count)
                    .with(Position.polar(
                            direction.azimuth(),
                            direction.elevation(),
                            start.position().c())));
        }
        return KeyframeEdits.punch(lane, KeyframeThinner.thin(samples, Lane.POSITION));
    }

    /**
     * Returns a function from the fraction of the span to a direction. It must be called once for each step, in order,
     * because the random walk keeps state. {@code step} is the seconds between calls.
     */
    private DoubleFunction<Vec3> figure(Position start, List<Double> values, double step) {
        double first = values.get(0);
        double second = values.get(1);
        return switch (this) {
            case ORBIT -> done -> Vec3.polar(start.a() + 360 * first * done, second, 1);
            case SPIRAL ->
                done -> Vec3.polar(start.a() + 360 * first * done, second + (values.get(2) - second) * done, 1);
            case PENDULUM ->
                done -> Vec3.polar(start.a() + second * Math.sin(2 * Math.PI * first * done), start.b(), 1);
            case FLY_OVER ->
                done -> Vec3.polar(first, 0, Math.cos(Math.PI * done))
                        .plus(Vec3.polar(first + 90, second, Math.sin(Math.PI * done)));
            case RANDOM_WALK -> walk(start.toDirection(), new Random(Math.round(first)), second * step, values.get(2));
        };
    }

    /**
     * Returns a random walk that moves by {@code degrees} at each call. It follows a slowly bending course, which turns
     * upward near the lowest elevation.
     */
    private static DoubleFunction<Vec3> walk(Vec3 start, Random random, double degrees, double lowest) {
        // The present direction, and the axis about which it is travelling.
        Vec3[] state = {
            start,
            start.cross(new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                    .unit()
        };
        double[] bend = {0};
        return _ -> {
            Vec3 here = state[0];
            double memory = Math.exp(-degrees / 40);
            bend[0] = memory * bend[0] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
            Vec3 axis = state[1].rotated(here, 1.5 * bend[0] * degrees);
            double push = Math.clamp((lowest + 15 - here.elevation()) / 15, 0, 1);
            state[1] = axis.plus(here.cross(Vec3.UP).times(push * degrees / 5)).unit();
            state[0] = here.rotated(state[1], degrees).unit();
            return Vec3.polar(here.azimuth(), Math.max(lowest, here.elevation()), 1);
        };
    }

    private static Knob turns() {
        return new Knob("Turns", new Range("", -200, 200, 1, -8, 8));
    }

    private static Knob elevation(String name, double initial) {
        return Knob.of(name, "°", -90, 90, initial);
    }
}
