package cupola.scene;

/**
 * Identifies the spherical harmonic that one track of an Ambisonic sound field carries. The values are as the file gave
 * them, so check them with {@link #isWithin} before decoding.
 *
 * @param field a name that is shared by the tracks that are decoded together
 * @param order the harmonic's order, from 0
 * @param degree the harmonic's degree, from {@code -order} to {@code order}
 * @param normalization SN3D, N3D or FuMa, in any letter case; anything else is taken as SN3D
 */
public record Harmonic(String field, int order, int degree, String normalization) {
    /** Returns the Ambisonic channel number (ACN), counted from 0. */
    public int acn() {
        return order * order + order + degree;
    }

    /** Returns the gain that converts the track's signal to SN3D normalisation. */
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

    /** Returns true if the degree is valid for the order, and the order is at most {@code highest}. */
    public boolean isWithin(int highest) {
        return order <= highest && Math.abs(degree) <= order;
    }
}
