package cupola.pan;

import cupola.layout.Layout;
import java.util.Arrays;
import java.util.stream.Stream;

/**
 * The driving functions of 2.5D wave field synthesis (WFS; Spors, Rabenstein and Ahrens 2008), which give each speaker
 * a gain and a delay. The array is the ring of speakers nearest the horizon, which should be straight or convex.
 * Sources are given by their x and y in the floor plan, in metres.
 *
 * <p>It is immutable, so threads may share it, and computing the driving functions does not allocate.
 */
public final class WfsArray {
    /** The speed of sound in metres a second. */
    public static final double SPEED_OF_SOUND = 343;
    /**
     * The largest radius, in metres, that the latency allows for. The longer delays of a larger array are cut short.
     */
    private static final double LARGEST_RADIUS = 50;

    /** The weight of a speaker that faces away from a focused source. It matters only if all speakers do. */
    private static final double FAINT = 1e-3;

    /** The amount, -60 dB, by which every gain is lowered so that the smallest become 0. */
    private static final float INAUDIBLE = 1e-3f;

    /** Within this share of the radius from the centre, the light form spreads a source over all of a closed array. */
    private static final double CENTRE = 0.25;

    private final ArrayShape shape;
    private final int speakers;
    private final double radius;

    /** True if some speakers face each other across the room, so that not all of them may play one wave. */
    private final boolean closed;

    public WfsArray(Layout layout) {
        shape = new ArrayShape(layout);
        speakers = layout.speakers().size();
        closed = Stream.of(shape.elements).anyMatch(one -> Stream.of(shape.elements)
                .anyMatch(other -> one.normalX() * other.normalX() + one.normalY() * other.normalY() < -0.4));
        radius = Math.clamp(
                Stream.of(shape.elements)
                        .mapToDouble(ArrayShape.Element::reach)
                        .max()
                        .orElse(0),
                shape.spacing,
                Math.max(shape.spacing, LARGEST_RADIUS));
    }

    /** Returns how many of the layout's speakers belong to the array. */
    public int size() {
        return shape.elements.length;
    }

    /** Returns the median distance between neighbouring speakers, in metres. */
    public double spacing() {
        return shape.spacing;
    }

    public boolean isLine() {
        return shape.straight;
    }

    /** Returns the spatial aliasing frequency in hertz, above which the wavefronts break up. */
    public double aliasing() {
        return SPEED_OF_SOUND / (2 * shape.spacing);
    }

    /** Returns the seconds by which everything is delayed, so that a focused source's wave can start early. */
    public double latency() {
        return 2 * Math.min(radius, LARGEST_RADIUS) / SPEED_OF_SOUND;
    }

    /** Returns how many metres a source lies behind the array; negative in front of it. */
    public double depth(double x, double y) {
        double depth = Double.NEGATIVE_INFINITY;
        for (ArrayShape.Element element : shape.elements) {
            depth = Math.max(depth, element.depth(x, y));
        }
        return depth;
    }

    /**
     * Writes each speaker's gain, at unit power, and its delay in seconds, which is at most twice the latency. Both
     * arrays are indexed by bus. A speaker outside the array gets a gain of 0, and its delay is not written.
     */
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
            // Three terms blend: a point source when behind the speaker, a source focused toward the centre when inside
            // the array, and amplitude panning when on the array itself.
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
        // Lower every gain by an inaudible amount, so that most speakers get 0 and cost nothing to render.
        for (int i = 0; i < speakers; i++) {
            gains[i] = gains[i] > INAUDIBLE ? gains[i] - INAUDIBLE : 0;
        }
        Panner.normalise(gains);
    }

    /**
     * Writes the gains, and the delays in seconds, of the light form of WFS (Rushton et al. 2024), in which a source in
     * front of the array is played as if on it. A closed array plays it only from the side on which it is. Both arrays
     * are indexed by bus. The gains are not normalised, and nothing is written for a speaker outside the array.
     */
    public void driveLight(double x, double y, float[] gains, double[] seconds) {
        if (closed) {
            driveLightClosed(x, y, gains, seconds);
            return;
        }
        for (ArrayShape.Element element : shape.elements) {
            driveLight(element, x, y, gains, seconds);
        }
    }

    private void driveLight(ArrayShape.Element element, double x, double y, float[] gains, double[] seconds) {
        double along = (x - element.x()) * element.normalY() - (y - element.y()) * element.normalX();
        double depth = Math.max(0, element.depth(x, y));
        double distance = Math.sqrt(along * along + depth * depth);
        gains[element.speaker()] = (float) (4 / ((2 + distance) * (2 + distance)));
        seconds[element.speaker()] = Math.min(2 * latency(), (distance - depth) / SPEED_OF_SOUND);
    }

    /**
     * Drives only the speakers that have the source behind them, and fades the others out over one spacing. A source
     * inside the array is first moved outward onto it. Near the centre it has no side, and so goes to all speakers.
     */
    private void driveLightClosed(double x, double y, float[] gains, double[] seconds) {
        double fromCentre = Math.sqrt(x * x + y * y);
        double outX = fromCentre > 0 ? x / fromCentre : 0;
        double outY = fromCentre > 0 ? y / fromCentre : 1;
        double reach = 2 * radius;
        for (ArrayShape.Element element : shape.elements) {
            double facing = -outX * element.normalX() - outY * element.normalY();
            double atCentre = element.depth(0, 0);
            reach = facing > 0 && atCentre < 0 ? Math.min(reach, -atCentre / facing) : reach;
        }
        reach = Math.max(reach, fromCentre);
        // Where the contour has a gap, even the best speaker may have the source in front of it.
        double best = Math.min(0, depth(reach * outX, reach * outY));
        double sided = smoothstep(fromCentre / (CENTRE * radius));
        for (ArrayShape.Element element : shape.elements) {
            int speaker = element.speaker();
            driveLight(element, reach * outX, reach * outY, gains, seconds);
            double behind = smoothstep(1 + (element.depth(reach * outX, reach * outY) - best) / shape.spacing);
            gains[speaker] = (float) (sided * behind * gains[speaker] + (1 - sided) / Math.sqrt(size()));
            seconds[speaker] *= sided;
        }
    }

    /** Returns the cut-off in hertz of the light form's low-pass filter, for a speaker with this gain. */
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
