package cupola.pan;

import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.layout.Ring;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Layer-based amplitude panning (LBAP), at unit power. A source is panned between a pair of speakers in each of the two
 * nearest rings, and cross-faded between those rings by its elevation. Beyond the outermost ring it disperses over that
 * whole ring as it nears the pole. It takes unit vectors, and panning does not allocate.
 */
final class Lbap implements Panner {
    /**
     * The latest start of dispersion, as a share of the way to the pole. It is below 1 so that a source at the pole,
     * where its azimuth means nothing, is always shared by the whole ring.
     */
    private static final double MAX_DISPERSION_START = 0.9;
    /** Speakers of a ring whose azimuths are within this many radians play as one. */
    private static final double SAME_AZIMUTH = 1e-3;
    /** The rings of main speakers, from the top down. */
    private final Layer[] layers;

    /** One ring of speakers, which pans by azimuth alone. Its angles are in radians. */
    private static final class Layer {
        final double elevation;
        /** The distinct azimuths of the ring's speakers, in ascending order. */
        final double[] azimuths;

        /** The buses of the speakers at each of the {@link #azimuths}. */
        final int[][] speakers;

        Layer(Layout layout, List<Integer> buses) {
            elevation = buses.stream()
                    .mapToDouble(
                            bus -> Math.toRadians(layout.bus(bus).position().elevation()))
                    .average()
                    .orElse(0);
            Map<Double, List<Integer>> groups = new TreeMap<>();
            for (int bus : buses) {
                double azimuth = Math.toRadians(layout.bus(bus).position().azimuth());
                groups.computeIfAbsent(
                                groups.keySet().stream()
                                        .filter(known -> Math.cos(known - azimuth) > Math.cos(SAME_AZIMUTH))
                                        .findFirst()
                                        .orElse(azimuth),
                                _ -> new ArrayList<>())
                        .add(bus);
            }
            azimuths = groups.keySet().stream().mapToDouble(one -> one).toArray();
            speakers = groups.values().stream()
                    .map(group -> group.stream().mapToInt(one -> one).toArray())
                    .toArray(int[][]::new);
        }

        /**
         * Adds this ring's gains for a source, scaled by {@code level}. {@code dispersed} is how far, from 0 to 1, the
         * pair of speakers has given way to the whole ring.
         */
        void pan(double azimuth, double level, double dispersed, float[] gains) {
            int found = Arrays.binarySearch(azimuths, azimuth);
            int after = found < 0 ? -found - 1 : found + 1;
            double from = after == 0 ? azimuths[azimuths.length - 1] - 2 * Math.PI : azimuths[after - 1];
            double to = after == azimuths.length ? azimuths[0] + 2 * Math.PI : azimuths[after];
            double angle = Math.PI / 2 * (azimuth - from) / (to - from);
            double pair = azimuths.length == 1 ? 0 : level * (1 - dispersed);
            add((after + azimuths.length - 1) % azimuths.length, pair * Math.cos(angle), gains);
            add(after % azimuths.length, pair * Math.sin(angle), gains);
            for (int i = 0; i < azimuths.length && pair < level; i++) {
                add(i, (level - pair) / Math.sqrt(azimuths.length), gains);
            }
        }

        private void add(int group, double gain, float[] gains) {
            for (int speaker : speakers[group]) {
                gains[speaker] += (float) (gain / Math.sqrt(speakers[group].length));
            }
        }
    }

    Lbap(Layout layout) {
        layers = Ring.of(layout).stream()
                .map(Ring::buses)
                .filter(buses -> !layout.isSubwoofer(buses.getFirst()))
                .map(buses -> new Layer(layout, buses))
                .toArray(Layer[]::new);
    }

    @Override
    public void pan(Point direction, PanSettings settings, float[] gains) {
        double azimuth = Math.atan2(-direction.x, direction.y);
        double elevation = Math.asin(Math.clamp(direction.z, -1, 1));
        int below = 0;
        while (below < layers.length && layers[below].elevation > elevation) {
            below++;
        }
        Arrays.fill(gains, 0);
        if (below == 0 || below == layers.length) {
            Layer last = layers[Math.max(0, below - 1)];
            last.pan(azimuth, 1, dispersed(elevation - last.elevation, last, settings), gains);
        } else {
            Layer upper = layers[below - 1];
            Layer lower = layers[below];
            double angle = Math.PI / 2 * (elevation - lower.elevation) / (upper.elevation - lower.elevation);
            upper.pan(azimuth, Math.sin(angle), dispersed(0, upper, settings), gains);
            lower.pan(azimuth, Math.cos(angle), dispersed(0, lower, settings), gains);
        }
        Panner.normalise(gains);
    }

    /**
     * Returns how far, from 0 to 1, a source is dispersed over a ring when it is {@code beyond} radians above the ring,
     * or below it if negative. A ring at the pole has no azimuths to tell apart, so it always gives 1.
     */
    private static double dispersed(double beyond, Layer layer, PanSettings settings) {
        if (Math.abs(layer.elevation) > Math.PI / 2 - 0.02) {
            return 1;
        }
        double start = Math.min(MAX_DISPERSION_START, settings.dispersion);
        return Math.clamp(
                (Math.abs(beyond) / (Math.PI / 2 - Math.signum(beyond) * layer.elevation) - start) / (1 - start), 0, 1);
    }
}
