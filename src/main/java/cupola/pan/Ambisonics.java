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
 * <p>The decoder plays a direction quietly if no speaker is near it. On a sparse layout that would take up to 12 dB
 * from much of a recorded field, so there the tracks have a second matrix, in which every direction is equally loud.
 *
 * <p>The constructor is slow, and runs on a control thread. After that one thread uses it, and it does not allocate.
 */
public final class Ambisonics implements Panner {
    /** The virtual speakers to which the field is decoded. VBAP pans each of them onto the real speakers. */
    private static final SphereGrid VIRTUAL = SphereGrid.of(45, 90);

    /** A layout with fewer speakers than this is sparse. */
    private static final int FEWEST_FOR_DOME = 16;

    /** A larger layout is sparse as well if a direction above the horizon has less than this power. */
    private static final double LEAST_POWER = 0.5;

    /** A sparse layout gives each direction a power from this, -0.4 dB, to the next. Full domes have about that. */
    private static final double LEAST_EVEN_POWER = 0.91;

    private static final double MOST_EVEN_POWER = 1.05;

    /** How often the virtual speakers' weights are corrected to make the power even. */
    private static final int CORRECTIONS = 12;

    private final int order;
    /** The decoding matrix for panning, with a row of speaker gains for each harmonic in ACN order. */
    private final float[][] decoder;

    /** The decoding matrix for tracks. It is {@link #decoder} itself unless the layout is sparse. */
    private final float[][] trackDecoder;

    private final double[] harmonics;
    private final FieldRotation rotation;

    /** A virtual speaker, with the harmonics of its direction, and the real speakers that play it with their gains. */
    @SuppressWarnings("ArrayRecordComponent")
    private record VirtualSpeaker(double[] harmonics, int[] speakers, double[] gains) {}

    Ambisonics(Layout layout, Panner vbap, int order) {
        this.order = order;
        int speakers = layout.speakers().size();
        harmonics = new double[Harmonics.count(order)];
        rotation = new FieldRotation(order);
        PanSettings settings = new PanSettings();
        Point direction = new Point();
        float[] gains = new float[speakers];
        VirtualSpeaker[] virtual = new VirtualSpeaker[VIRTUAL.directions().size()];
        double[] weights = new double[virtual.length];
        for (int i = 0; i < virtual.length; i++) {
            direction.set(VIRTUAL.directions().get(i));
            vbap.pan(direction, settings, gains);
            weights[i] = VIRTUAL.weights().get(i)
                    * coverageWeight(layout, gains, VIRTUAL.directions().get(i));
            Harmonics.of(direction, order, harmonics);
            int[] playing = IntStream.range(0, speakers)
                    .filter(speaker -> gains[speaker] != 0)
                    .toArray();
            virtual[i] = new VirtualSpeaker(
                    harmonics.clone(),
                    playing,
                    IntStream.of(playing).mapToDouble(speaker -> gains[speaker]).toArray());
        }
        decoder = matrix(virtual, weights, speakers);
        // Scale the matrix so that sources in the speakers' directions have unit power on average.
        double power = 0;
        for (Speaker speaker : layout.speakers()) {
            direction.set(speaker.position().unit());
            Harmonics.of(direction, order, harmonics);
            power += power(decoder, harmonics, gains) / speakers;
        }
        for (float[] row : decoder) {
            for (int speaker = 0; speaker < speakers; speaker++) {
                row[speaker] /= (float) Math.sqrt(power);
            }
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] /= Math.sqrt(power);
        }
        trackDecoder =
                speakers < FEWEST_FOR_DOME || hasQuietDirection(gains) ? evenMatrix(virtual, weights, gains) : decoder;
    }

    /**
     * Returns the matrix that decodes to some virtual speakers, each with a weight, and pans those to the real ones.
     */
    private float[][] matrix(VirtualSpeaker[] virtual, double[] weights, int speakers) {
        double[] maxRe = IntStream.range(0, harmonics.length)
                .map(Harmonics::orderOf)
                .mapToDouble(n -> (2 * n + 1) * Harmonics.legendre(n, Math.cos(Math.toRadians(137.9 / (order + 1.51)))))
                .toArray();
        float[][] matrix = new float[harmonics.length][speakers];
        for (int i = 0; i < virtual.length; i++) {
            VirtualSpeaker one = virtual[i];
            for (int k = 0; k < one.speakers.length; k++) {
                for (int acn = 0; acn < harmonics.length; acn++) {
                    matrix[acn][one.speakers[k]] +=
                            (float) (weights[i] * one.gains[k] * maxRe[acn] * one.harmonics[acn]);
                }
            }
        }
        return matrix;
    }

    /** Returns true if {@link #decoder} is quiet in some direction at or above the horizon. */
    private boolean hasQuietDirection(float[] gains) {
        Point direction = new Point();
        for (int elevation = 0; elevation <= 90; elevation += 15) {
            for (int azimuth = 0; azimuth < 360; azimuth += 15) {
                direction.setDirection(azimuth, elevation);
                Harmonics.of(direction, order, harmonics);
                if (power(decoder, harmonics, gains) < LEAST_POWER) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Corrects the weight of each virtual speaker whose direction is too quiet or too loud, and returns the matrix. */
    private float[][] evenMatrix(VirtualSpeaker[] virtual, double[] weights, float[] gains) {
        for (int round = 0; round < CORRECTIONS; round++) {
            float[][] matrix = matrix(virtual, weights, gains.length);
            for (int i = 0; i < weights.length; i++) {
                double power = Math.max(1e-6, power(matrix, virtual[i].harmonics, gains));
                weights[i] *= Math.sqrt(Math.clamp(power, LEAST_EVEN_POWER, MOST_EVEN_POWER) / power);
            }
        }
        return matrix(virtual, weights, gains.length);
    }

    /** Returns the summed power of the speakers for a source with these harmonics. It overwrites {@code gains}. */
    private static double power(float[][] matrix, double[] encoded, float[] gains) {
        decodeAll(matrix, encoded, gains);
        double power = 0;
        for (float gain : gains) {
            power += gain * gain;
        }
        return power;
    }

    @Override
    public void pan(Point direction, PanSettings settings, float[] gains) {
        Harmonics.of(direction, order, harmonics);
        decodeAll(decoder, harmonics, gains);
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
            add(trackDecoder[other], factor * rotation.coefficient(acn, other), gains);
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

    private static void decodeAll(float[][] matrix, double[] encoded, float[] gains) {
        Arrays.fill(gains, 0);
        for (int acn = 0; acn < encoded.length; acn++) {
            add(matrix[acn], encoded[acn], gains);
        }
    }

    private static void add(float[] row, double weight, float[] gains) {
        float factor = (float) weight;
        for (int speaker = 0; speaker < row.length; speaker++) {
            gains[speaker] += factor * row[speaker];
        }
    }
}
