package cupola.pan;

import cupola.layout.Layout;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The driving functions of 2.5D wave field synthesis (Spors, Rabenstein and Ahrens 2008) for the ring of speakers
 * nearest the horizon, which should be straight or convex. Immutable; driving it does not allocate.
 */
public final class WfsArray {
    public static final double SPEED_OF_SOUND = 343;
    /** Metres. Longer delays are cut. */
    private static final double LARGEST_RADIUS = 50;

    /** The weight of a speaker that faces away from a focused source; it counts only if all do. */
    private static final double FAINT = 1e-3;

    private static final float INAUDIBLE = 1e-3f;
    private final ArrayShape shape;
    private final int speakers;
    private final double radius;

    public WfsArray(Layout layout) {
        shape = new ArrayShape(layout);
        speakers = layout.speakers().size();
        radius = Math.clamp(
                Stream.of(shape.elements)
                        .mapToDouble(ArrayShape.Element::reach)
                        .max()
                        .orElse(0),
                shape.spacing,
                Math.max(shape.spacing, LARGEST_RADIUS));
    }

    /** How many of the layout's speakers take part. */
    public int size() {
        return shape.elements.length;
    }

    /** The median, in metres. */
    public double spacing() {
        return shape.spacing;
    }

    public boolean isLine() {
        return shape.straight;
    }

    /** Hertz above which the wavefronts break up. */
    public double aliasing() {
        return SPEED_OF_SOUND / (2 * shape.spacing);
    }

    /** Seconds by which all is delayed, so that a focused source's wave can start early. */
    public double latency() {
        return 2 * Math.min(radius, LARGEST_RADIUS) / SPEED_OF_SOUND;
    }

    /** Metres behind the array; negative in front of it. */
    public double depth(double x, double y) {
        double depth = Double.NEGATIVE_INFINITY;
        for (ArrayShape.Element element : shape.elements) {
            depth = Math.max(depth, element.depth(x, y));
        }
        return depth;
    }

    /** Gives each speaker's gain, at unit power, and its delay of up to twice the latency, for a source in metres. */
    public void drive(double x, double y, float[] gains, double[] seconds) {
        double side = Math.clamp(depth(x, y) / shape.spacing, -1, 1);
        double fromCentre = Math.sqrt(x * x + y * y);
        double centred = Math.max(0, 1 - fromCentre / (0.1 * radius));
        double cell = shape.spacing * shape.spacing / 4;
        Arrays.fill(gains, 0, speakers, 0);
        for (ArrayShape.Element element : shape.elements) {
            double dx = x - element.x();
            double dy = y - element.y();
            double squared = dx * dx + dy * dy;
            double soft = Math.sqrt(squared + cell);
            double cos = element.depth(x, y) / soft;
            // Behind a speaker it is a point source, inside it is focused toward the centre, and on the array it is
            // panned.
            double behind = cos > 0
                    ? cos * smoothstep(cos / 0.2) * Math.sqrt(element.reach() / (element.reach() + soft) / soft)
                    : 0;
            double facing = shape.straight
                    ? 1
                    : smoothstep(centred - (dx * x + dy * y) / (0.4 * soft * Math.max(fromCentre, 0.1 * radius)));
            double focused = side < 0 && cos < 0 ? side * cos * (facing + FAINT) / Math.sqrt(soft) : 0;
            double on = (1 - side * side) * cell * cell / (soft * soft * soft * soft * Math.sqrt(shape.spacing));
            gains[element.speaker()] = (float) (element.weight() * (behind + focused + on) * (1 + fromCentre));
            seconds[element.speaker()] = Math.clamp(
                    latency() + side * (Math.sqrt(squared) - Math.max(0, fromCentre - radius)) / SPEED_OF_SOUND,
                    0,
                    2 * latency());
        }
        Panner.normalise(gains);
        // Lowered by what cannot be heard, so that most speakers have nothing to do.
        for (int i = 0; i < speakers; i++) {
            gains[i] = gains[i] > INAUDIBLE ? gains[i] - INAUDIBLE : 0;
        }
        Panner.normalise(gains);
    }

    /** The same for the light form (Rushton et al. 2024), in which a source in front of the array lies on it. */
    public void driveLight(double x, double y, float[] gains, double[] seconds) {
        for (ArrayShape.Element element : shape.elements) {
            double along = (x - element.x()) * element.normalY() - (y - element.y()) * element.normalX();
            double depth = Math.max(0, element.depth(x, y));
            double distance = Math.sqrt(along * along + depth * depth);
            gains[element.speaker()] = (float) (4 / ((2 + distance) * (2 + distance)));
            seconds[element.speaker()] = Math.min(2 * latency(), (distance - depth) / SPEED_OF_SOUND);
        }
    }

    /** Hertz of the light form's low-pass, for a speaker with this gain. */
    public static double cutoff(double gain) {
        return 5000 + 15_000 * gain;
    }

    private static double smoothstep(double value) {
        if (value < 0) {
            return 0;
        }
        double t = value > 1 ? 1 : value;
        return t * t * (3 - 2 * t);
    }
}
