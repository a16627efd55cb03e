package cupola.pan.bs2127;

/** The small pieces of arithmetic that the standard's panners share. None allocates. */
final class Curves {
    private Curves() {}

    /**
     * Returns the value at {@code x} of the straight line through two points, which is constant beyond them. The first
     * point must not lie to the right of the second.
     */
    static double line(double x, double x0, double y0, double x1, double y1) {
        if (x >= x1) {
            return y1;
        }
        return x <= x0 ? y0 : y0 + (x - x0) * (y1 - y0) / (x1 - x0);
    }

    /** Scales gains so that their squares sum to 1, or sets them to 0 if they are too small for that. */
    static void normalise(double[] gains) {
        double power = 0;
        for (double gain : gains) {
            power += gain * gain;
        }
        double factor = power > 1e-32 ? 1 / Math.sqrt(power) : 0;
        for (int i = 0; i < gains.length; i++) {
            gains[i] *= factor;
        }
    }

    /** Adds a share of the squares of some gains to {@code powers}. */
    static void addPowers(double[] gains, double share, double[] powers) {
        for (int i = 0; i < gains.length; i++) {
            powers[i] += share * gains[i] * gains[i];
        }
    }
}
