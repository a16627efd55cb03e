package cupola.pan;

import cupola.geometry.Point;
import cupola.geometry.SphereGrid;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An all-round Ambisonic decoder (AllRAD) with max-rE weights, for one layout and one order (Zotter and Frank 2012). It
 * pans a source by encoding and decoding its direction, and it also decodes the tracks of recorded sound fields.
 *
 * <p>The constructor is slow, and runs on a control thread. After that one thread uses it, and it does not allocate.
 */
public final class Ambisonics implements Panner {
    /** The virtual speakers to which the field is decoded. VBAP pans each of them onto the real speakers. */
    private static final SphereGrid VIRTUAL = SphereGrid.of(45, 90);

    private final int order;
    /** The decoding matrix, with a row of speaker gains for each harmonic in ACN order. */
    private final float[][] decoder;

    private final double[] harmonics;
    private final FieldRotation rotation;

    Ambisonics(Layout layout, Panner vbap, int order) {
        this.order = order;
        int speakers = layout.speakers().size();
        harmonics = new double[Harmonics.count(order)];
        decoder = new float[harmonics.length][speakers];
        rotation = new FieldRotation(order);
        double[] weights = IntStream.range(0, harmonics.length)
                .map(Harmonics::orderOf)
                .mapToDouble(n -> (2 * n + 1) * Harmonics.legendre(n, Math.cos(Math.toRadians(137.9 / (order + 1.51)))))
                .toArray();
        PanSettings settings = new PanSettings();
        Point direction = new Point();
        float[] gains = new float[speakers];
        for (int i = 0; i < VIRTUAL.directions().size(); i++) {
            direction.set(VIRTUAL.directions().get(i));
            vbap.pan(direction, settings, gains);
            double weight = VIRTUAL.weights().get(i)
                    * coverageWeight(layout, gains, VIRTUAL.directions().get(i));
            Harmonics.of(direction, order, harmonics);
            for (int speaker = 0; speaker < speakers; speaker++) {
                for (int acn = 0; acn < harmonics.length && gains[speaker] != 0; acn++) {
                    decoder[acn][speaker] += (float) (weight * gains[speaker] * weights[acn] * harmonics[acn]);
                }
            }
        }
        // Scale the matrix so that sources in the speakers' directions have unit power on average.
        double power = 0;
        for (Speaker speaker : layout.speakers()) {
            direction.set(speaker.position().unit());
            encodeAndDecode(direction, gains);
            for (float gain : gains) {
                power += gain * gain / speakers;
            }
        }
        for (float[] row : decoder) {
            for (int speaker = 0; speaker < speakers; speaker++) {
                row[speaker] /= (float) Math.sqrt(power);
            }
        }
    }

    @Override
    public void pan(Point direction, PanSettings settings, float[] gains) {
        encodeAndDecode(direction, gains);
    }

    /**
     * Writes the speaker gains for one SN3D track of a sound field, multiplied by a factor. The field is first rotated
     * by the yaw, pitch and roll in the settings.
     */
    public void decode(int acn, double factor, PanSettings settings, float[] gains) {
        rotation.setAngles(settings.fieldYaw, settings.fieldPitch, settings.fieldRoll);
        int n = Harmonics.orderOf(acn);
        Arrays.fill(gains, 0);
        for (int other = n * n; other < Harmonics.count(n); other++) {
            add(other, factor * rotation.coefficient(acn, other), gains);
        }
    }

    /**
     * Returns a virtual speaker's weight, given its VBAP gains. The weight is lower where the layout has no speakers
     * nearby, because sharing that direction among distant speakers blurs all the others. It is from 0.2 to 1, never 0.
     */
    private static double coverageWeight(Layout layout, float[] gains, Vec3 direction) {
        double along = 0;
        double sum = 0;
        for (int speaker = 0; speaker < gains.length; speaker++) {
            along += gains[speaker] == 0
                    ? 0
                    : gains[speaker] * layout.bus(speaker).position().unit().dot(direction);
            sum += gains[speaker];
        }
        return Math.clamp(2 * along / sum - 0.5, 0.2, 1);
    }

    private void encodeAndDecode(Point direction, float[] gains) {
        Harmonics.of(direction, order, harmonics);
        Arrays.fill(gains, 0);
        for (int acn = 0; acn < harmonics.length; acn++) {
            add(acn, harmonics[acn], gains);
        }
    }

    private void add(int acn, double weight, float[] gains) {
        float[] row = decoder[acn];
        float factor = (float) weight;
        for (int speaker = 0; speaker < row.length; speaker++) {
            gains[speaker] += factor * row[speaker];
        }
    }
}
