package cupola.layout;

import cupola.geometry.Vec3;
import java.util.List;

/**
 * A set of head-related transfer functions (HRTFs) for binaural monitoring, held as impulse responses that all have the
 * same length. Nothing changes a set once it is made, so threads may share it.
 *
 * @param rate the responses' sample rate in hertz
 */
public record Hrtf(String name, int rate, List<Response> responses) {
    /** The impulse responses at the two ears for a sound from one direction. The arrays must never be changed. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Response(Vec3 direction, float[] left, float[] right) {}
}
