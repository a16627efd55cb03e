package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Distance-based amplitude panning under {@link DbapLaw#LOCAL}, in which only the speakers near a source play it.
 *
 * <p>Every speaker is taken to stand on the unit sphere, in its own direction, so the room's size and shape do not
 * matter. A source lies on or inside that sphere, and takes in more speakers as it nears the centre. Where the layout
 * leaves the zenith or the nadir open, an imaginary speaker stands there, and the ring around it shares its power.
 * A speaker in an excluded zone is passed over, so the nearest of the others play.
 *
 * <p>An instance belongs to one thread, and panning does not allocate.
 */
final class LocalDbap implements Panner {
    /** What is taken off every gain, where the nearest speaker has 1. It is what silences the distant speakers. */
    private static final double FLOOR = 0.25;

    /** The blur, in radii, is this share of the usual distance between neighbouring speakers, within two limits. */
    private static final double BLUR_PER_SPACING = 0.72;

    private static final double LEAST_BLUR = 0.06;
    private static final double MOST_BLUR = 0.15;

    /** The blur that is added for each radian between the virtual sources of a wide source, so that they merge. */
    private static final double BLUR_PER_GAP = 0.4;

    /**
     * With few speakers a source would cling to the nearest one, so between them the squared blur grows by this
     * multiple of the squared distance to that speaker, up to {@link #MOST_SOFTENING}.
     */
    private static final double SOFTENING = 3;

    private static final double MOST_SOFTENING = 0.5;

    /** The softening is full for half this many speakers, and has faded out at this many. */
    private static final int ENOUGH_SPEAKERS = 16;

    /** A pole is open if no speaker is within this many degrees of it. */
    private static final double OPEN_DEGREES = 20;

    /** Speakers whose elevations differ by less than this many degrees are of one ring. */
    private static final double RING_DEGREES = 9;

    /** An imaginary speaker fades in as a source rises to this height, in radii, so it never blurs the horizon. */
    private static final double POLE_HEIGHT = 0.5;

    /** A speaker that is nearer the centre than this, in radii, has no useful direction and stays inside the sphere. */
    private static final double CENTRAL = 0.05;

    private final Vec3[] places;
    private final double[] weights;
    private final double blur;

    /** The share of the softening that this layout has, 0 to 1. */
    private final double sparseness;

    /** The speakers that share the imaginary one at the zenith, or none if the layout has a real one there. */
    private final int[] topRing;

    private final int[] bottomRing;

    /** Each speaker's remoteness from the source that is being panned. */
    private final double[] remoteness;

    private double squaredBlur;

    LocalDbap(Layout layout) {
        double central = CENTRAL * layout.radius();
        places = layout.speakers().stream()
                .map(one -> one.position()
                        .times(1 / Math.max(central, one.position().length())))
                .toArray(Vec3[]::new);
        weights = layout.speakers().stream().mapToDouble(one -> one.weight()).toArray();
        blur = Math.clamp(BLUR_PER_SPACING * medianSpacing(places), LEAST_BLUR, MOST_BLUR);
        squaredBlur = blur * blur;
        sparseness = Math.clamp(2 - 2.0 * places.length / ENOUGH_SPEAKERS, 0, 1);
        topRing = ringAround(1);
        bottomRing = ringAround(-1);
        remoteness = new double[places.length];
    }

    @Override
    public void setVirtualSpacing(double radians) {
        squaredBlur = blur * blur + BLUR_PER_GAP * BLUR_PER_GAP * radians * radians;
    }

    @Override
    public boolean honoursZones() {
        return true;
    }

    @Override
    public void pan(Point place, PanSettings settings, float[] gains) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < places.length; i++) {
            remoteness[i] = settings.excluded.has(i)
                    ? Double.POSITIVE_INFINITY
                    : remoteness(place, places[i].x(), places[i].y(), places[i].z());
            least = Math.min(least, remoteness[i]);
        }
        double softening = sparseness * Math.min(MOST_SOFTENING, SOFTENING * (least - squaredBlur));
        least += softening;
        int[] ring = place.z > 0 ? topRing : bottomRing;
        int sharers = 0;
        for (int speaker : ring) {
            sharers += settings.excluded.has(speaker) ? 0 : 1;
        }
        double poleShare = sharers == 0 ? 0 : Math.min(1, Math.abs(place.z) / POLE_HEIGHT);
        double pole = remoteness(place, 0, 0, place.z > 0 ? 1 : -1) + softening;
        if (poleShare * least > pole) {
            least = pole / poleShare;
        }
        double exponent = settings.focus / 2.0;
        double silentFrom = least * Math.pow(FLOOR, -1 / exponent);
        Arrays.fill(gains, 0);
        for (int i = 0; i < places.length; i++) {
            if (remoteness[i] + softening < silentFrom) {
                gains[i] = (float) (weights[i] * (Math.pow(least / (remoteness[i] + softening), exponent) - FLOOR));
            }
        }
        if (poleShare > 0 && pole < silentFrom) {
            double gain = poleShare * (Math.pow(Math.min(1, least / pole), exponent) - FLOOR);
            for (int i : ring) {
                double added = settings.excluded.has(i) ? 0 : weights[i] * gain;
                gains[i] = (float) Math.sqrt(gains[i] * gains[i] + added * added / sharers);
            }
        }
        Panner.normalise(gains);
    }

    /**
     * Returns the squared distance from a source to a speaker, with the blur. Long distances are stretched to about the
     * way round the sphere, which keeps the far side of a sparse layout silent.
     */
    private double remoteness(Point source, double x, double y, double z) {
        double dx = source.x - x;
        double dy = source.y - y;
        double dz = source.z - z;
        double squared = dx * dx + dy * dy + dz * dz;
        return squared * (1 + squared * squared / 12) + squaredBlur;
    }

    /**
     * Returns the speakers that stand in for the zenith (1) or the nadir (-1), or none if it is not open. They are the
     * nearest ring, and further rings for as long as all those taken lie to one side of the pole.
     */
    private int[] ringAround(int pole) {
        List<Integer> nearestFirst = IntStream.range(0, places.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -pole * places[i].elevation()))
                .toList();
        if (pole * places[nearestFirst.getFirst()].elevation() >= 90 - OPEN_DEGREES) {
            return new int[0];
        }
        int count = 1;
        while (count < places.length && !surround(nearestFirst.subList(0, count))) {
            count++;
        }
        double lowest = pole * places[nearestFirst.get(count - 1)].elevation() - RING_DEGREES;
        return IntStream.range(0, places.length)
                .filter(i -> pole * places[i].elevation() > lowest)
                .toArray();
    }

    /** Returns true if some speakers leave no gap in azimuth of much more than half a turn. */
    private boolean surround(List<Integer> speakers) {
        double[] azimuths =
                speakers.stream().mapToDouble(i -> places[i].azimuth()).sorted().toArray();
        double widest = azimuths[0] + 360 - azimuths[azimuths.length - 1];
        for (int i = 1; i < azimuths.length; i++) {
            widest = Math.max(widest, azimuths[i] - azimuths[i - 1]);
        }
        return widest < 185;
    }

    private static double medianSpacing(Vec3[] places) {
        double[] nearest = IntStream.range(0, places.length)
                .mapToDouble(i -> IntStream.range(0, places.length)
                        .filter(other -> other != i)
                        .mapToDouble(other -> places[i].minus(places[other]).length())
                        .min()
                        .orElse(2))
                .sorted()
                .toArray();
        return nearest[nearest.length / 2];
    }
}
