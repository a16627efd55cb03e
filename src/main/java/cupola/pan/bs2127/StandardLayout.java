package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One of the ten layouts of ITU-R BS.2051. It is immutable.
 *
 * @param name the numbers of speakers in its upper, middle and lower layers, such as {@code 4+7+0}
 * @param slots its main speakers
 * @param lfeLabels the labels of its LFE outputs
 */
record StandardLayout(String name, List<Slot> slots, List<String> lfeLabels) {
    static final List<StandardLayout> ALL = Tables.rows("layouts").stream()
            .collect(Collectors.groupingBy(List::getFirst, LinkedHashMap::new, Collectors.toList()))
            .values()
            .stream()
            .map(StandardLayout::of)
            .toList();

    /**
     * The standard's place for one main speaker. Angles are in degrees.
     *
     * @param azimuth with {@code elevation}, its nominal direction
     * @param range the least and the greatest azimuth, and then elevation, at which it may stand
     * @param roomPosition its place in ADM's room-shaped cube
     */
    record Slot(String label, double azimuth, double elevation, List<Double> range, Vec3 roomPosition) {
        Vec3 direction() {
            return Vec3.polar(azimuth, elevation, 1);
        }

        boolean isScreen() {
            return label.endsWith("SC");
        }

        /** Returns the degrees by which a direction misses the permitted range, in azimuth or in elevation. */
        double excess(Vec3 real) {
            double turned = azimuth + Vec3.wrap(real.azimuth() - azimuth);
            double sideways = elevation == 90 ? 0 : Math.max(range.get(0) - turned, turned - range.get(1));
            double upward = Math.max(range.get(2) - real.elevation(), real.elevation() - range.get(3));
            return Math.max(0, Math.max(sideways, upward));
        }
    }

    static StandardLayout named(String name) {
        return ALL.stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
    }

    private static StandardLayout of(List<List<String>> rows) {
        return new StandardLayout(
                rows.getFirst().getFirst(),
                rows.stream()
                        .filter(row -> !row.get(1).startsWith("LFE"))
                        .map(StandardLayout::slot)
                        .toList(),
                rows.stream()
                        .map(row -> row.get(1))
                        .filter(label -> label.startsWith("LFE"))
                        .toList());
    }

    private static Slot slot(List<String> row) {
        List<Double> numbers = row.stream().skip(2).map(Double::valueOf).toList();
        return new Slot(
                row.get(1),
                numbers.get(0),
                numbers.get(1),
                numbers.subList(2, 6),
                new Vec3(numbers.get(6), numbers.get(7), numbers.get(8)));
    }
}
