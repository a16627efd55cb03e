package cupola.engine.monitor;

import cupola.dsp.Simd;
import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import cupola.pan.WfsArray;
import java.util.ArrayList;
import java.util.List;

/**
 * Computes the built-in HRTF from a model of the head: Woodworth's delay round a sphere, Brown and Duda's one-pole head
 * shadow, a duller sound from behind, and a pinna notch that rises with elevation. It allocates, so it runs on control
 * threads.
 */
final class SphericalHead {
    /** The head's radius, in metres. */
    private static final double RADIUS = 0.0875;

    private static final double SPEED_OF_SOUND = WfsArray.SPEED_OF_SOUND;

    /** The approximate angle between neighbouring responses. */
    private static final int GRID_DEGREES = 5;

    /** Half the length of the pulse that makes a fractional delay, in frames. */
    private static final int HALF_SINC = 8;

    private SphericalHead() {}

    /** Returns the responses for directions all round the sphere, at a sample rate in hertz. */
    static Hrtf at(int rate) {
        List<Hrtf.Response> responses = new ArrayList<>();
        for (int elevation = -90; elevation <= 90; elevation += GRID_DEGREES) {
            int count = Math.max(1, 4 * (int) Math.round(90.0 / GRID_DEGREES * Math.cos(Math.toRadians(elevation))));
            for (int i = 0; i < count; i++) {
                Vec3 direction = Vec3.polar(360.0 * i / count, elevation, 1);
                responses.add(
                        new Hrtf.Response(direction, rightEar(direction.mirrored(), rate), rightEar(direction, rate)));
            }
        }
        return new Hrtf("the built-in head", rate, responses);
    }

    /** Returns the right ear's impulse response for a unit vector. The left ear's is that of the mirrored direction. */
    private static float[] rightEar(Vec3 direction, int rate) {
        double fromEar = Math.acos(Math.clamp(direction.x(), -1, 1));
        // The two ears' paths differ by (r/c)(angle + sin angle), the angle being from the median plane.
        double path = fromEar < Math.PI / 2 ? 1 - Math.cos(fromEar) : 1 + fromEar - Math.PI / 2;
        double delay = HALF_SINC + RADIUS / SPEED_OF_SOUND * path * rate;
        double notchHertz = 8000 + 3000 * direction.z();
        double depth = 0.25 + 0.15 * direction.y();
        float[] taps = new float[Math.ceilDiv(rate / 400, Simd.BLOCK) * Simd.BLOCK];
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) ((windowedSinc(i - delay) + depth * windowedSinc(i - delay - rate / (2 * notchHertz)))
                    / (1 + depth));
        }
        shelve(taps, 1.05 + 0.95 * Math.cos(fromEar * 180 / 150), 2 * SPEED_OF_SOUND / RADIUS, rate);
        shelve(taps, 1 + 0.45 * Math.min(0, direction.y()), 2 * Math.PI * 3000, rate);
        return taps;
    }

    /** Returns the value of a Hann-windowed sinc pulse at a number of frames from its centre. */
    private static double windowedSinc(double frames) {
        if (Math.abs(frames) >= HALF_SINC) {
            return 0;
        }
        double angle = Math.PI * frames;
        return (angle == 0 ? 1 : Math.sin(angle) / angle) * (0.5 + 0.5 * Math.cos(angle / HALF_SINC));
    }

    /**
     * Applies the first-order shelving filter (corner + high s) / (corner + s) in place. Its gain is 1 at low
     * frequencies and {@code high} at high ones, and {@code corner} is in radians a second.
     */
    private static void shelve(float[] taps, double high, double corner, int rate) {
        double k = 2.0 * rate;
        double in = 0;
        double out = 0;
        for (int i = 0; i < taps.length; i++) {
            out = ((corner + high * k) * taps[i] + (corner - high * k) * in - (corner - k) * out) / (corner + k);
            in = taps[i];
            taps[i] = (float) out;
        }
    }
}
