package cupola.scene;

/**
 * The spherical harmonic that an Ambisonic track carries.
 *
 * @param field names the tracks that are decoded together
 * @param normalization SN3D, N3D or FuMa
 */
public record Harmonic(String field, int order, int degree, String normalization) {
    public int acn() {
        return order * order + order + degree;
    }

    /** The factor that takes its signal to SN3D. */
    public double toSn3d() {
        if (!normalization.equalsIgnoreCase("FuMa")) {
            return normalization.equalsIgnoreCase("N3D") ? 1 / Math.sqrt(2 * order + 1) : 1;
        }
        return Math.sqrt(
                switch (10 * order + Math.abs(degree)) {
                    case 0 -> 2;
                    case 21, 22 -> 3 / 4.0;
                    case 31 -> 32 / 45.0;
                    case 32 -> 5 / 9.0;
                    case 33 -> 5 / 8.0;
                    default -> 1;
                });
    }

    /** Whether it is a harmonic at all, and of an order up to this one. */
    public boolean isWithin(int highest) {
        return order <= highest && Math.abs(degree) <= order;
    }
}
