package cupola.edit;

import cupola.geometry.Vec3;
import cupola.mix.Range;
import cupola.report.Limits;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Generates the positions of a regular array of speakers, such as a ring, a dome or a line. A ring runs clockwise, and
 * starts in front, or just left of the front if it has an even number of speakers.
 */
@SuppressWarnings("ImmutableEnumChecker") // the lists are unmodifiable
public enum SpeakerArrayBuilder implements Recipe {
    RING("Ring", count("Speakers", 8), radius(), Knob.of("Elevation", "°", -90, 90, 0)),
    STACKED_RINGS(
            "Stacked rings",
            count("Lowest ring", 12),
            radius(),
            new Knob("Rings", new Range("", 1, 12, 3, 1, 120)),
            Knob.of("Top ring", "°", 0, 90, 60)),
    GEODESIC_DOME(
            "Geodesic dome",
            new Knob("Frequency", new Range("", 1, 8, 2, 1, 120)),
            radius(),
            Knob.of("Lowest", "°", -90, 45, 0)),
    GRID("Grid", count("Across", 4), count("Deep", 4), spacing(1), Knob.of("Height", "m", -20, 20, 2.5)),
    LINE("Line", count("Speakers", 16), spacing(0.2), Knob.of("In front", "m", -20, 20, 2));

    private final String title;
    private final List<Knob> knobs;

    SpeakerArrayBuilder(String title, Knob... knobs) {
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

    /** Returns the speakers' positions in metres. {@code values} has one value for each knob. */
    public List<Vec3> places(List<Double> values) {
        int count = (int) Math.round(values.get(0));
        double second = values.get(1);
        double third = values.get(2);
        return switch (this) {
            case RING -> ring(count, second, third);
            case STACKED_RINGS ->
                IntStream.range(0, (int) Math.round(third))
                        .mapToDouble(i -> values.get(3) * i / Math.max(1.0, Math.rint(third) - 1))
                        .mapToObj(elevation -> ring(
                                Math.max(1, (int) Math.round(count * Math.cos(Math.toRadians(elevation)))),
                                second,
                                elevation))
                        .flatMap(List::stream)
                        .toList();
            case GEODESIC_DOME ->
                geodesic(count).stream()
                        .filter(one -> one.elevation() > third - 0.01)
                        .map(one -> one.times(second))
                        .toList();
            case GRID ->
                IntStream.range(0, (int) Math.round(second))
                        .mapToObj(row -> line(count, third, ((Math.rint(second) - 1) / 2 - row) * third, values.get(3)))
                        .flatMap(List::stream)
                        .toList();
            case LINE -> line(count, second, third, 0);
        };
    }

    private static List<Vec3> ring(int count, double radius, double elevation) {
        return IntStream.range(0, count)
                .mapToObj(i -> Vec3.polar(360.0 * ((count % 2 == 0 ? 0.5 : 0) - i) / count, elevation, radius))
                .toList();
    }

    private static List<Vec3> line(int count, double spacing, double y, double z) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Vec3((i - (count - 1) / 2.0) * spacing, y, z))
                .toList();
    }

    /**
     * Returns the vertices of a geodesic sphere as unit vectors, from the bottom up. It is an icosahedron with a corner
     * at the top, whose edges are each divided into {@code frequency} parts.
     */
    private static List<Vec3> geodesic(int frequency) {
        double rise = Math.toDegrees(Math.atan(0.5));
        List<Vec3> points = new ArrayList<>();
        for (int azimuth = 0; azimuth < 360; azimuth += 36) {
            int side = azimuth % 72 == 0 ? 1 : -1;
            Vec3 a = Vec3.polar(azimuth, side * rise, 1);
            Vec3 b = Vec3.polar(azimuth + 72, side * rise, 1);
            for (Vec3 c : List.of(Vec3.UP.times(side), Vec3.polar(azimuth + 36, -side * rise, 1))) {
                for (int i = 0; i <= frequency; i++) {
                    for (int j = 0; i + j <= frequency; j++) {
                        Vec3 point = a.times(i)
                                .plus(b.times(j))
                                .plus(c.times(frequency - i - j))
                                .unit();
                        if (points.stream()
                                .noneMatch(known -> known.minus(point).length() < 1e-6)) {
                            points.add(point);
                        }
                    }
                }
            }
        }
        points.sort(Comparator.comparingLong((Vec3 one) -> Math.round(10 * one.elevation()))
                .thenComparingDouble(one -> (360.01 - one.azimuth()) % 360));
        return points;
    }

    private static Knob count(String name, int initial) {
        return new Knob(name, new Range("", 1, Limits.OUTPUTS, initial, 1, 128));
    }

    private static Knob radius() {
        return new Knob("Radius", new Range("m", 0.1, 100, 3, 0.5, 10));
    }

    private static Knob spacing(double initial) {
        return new Knob("Spacing", new Range("m", 0.01, 10, initial, 0.05, 3));
    }
}
