package cupola.scene;

/**
 * The spherical harmonic that an Ambisonic track carries.
 *
 * @param field names the tracks that are decoded together
 * @param normalization SN3D, N3D or FuMa
 */
public record Harmonic(String field, int order, int degree, String normalization) {}
