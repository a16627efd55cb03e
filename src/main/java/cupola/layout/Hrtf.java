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
    /**
     * The impulse responses at the two ears for a sound from one place. The arrays must never be changed.
     *
     * @param direction a unit vector
     * @param metres the sound's distance from the head, above 0
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Response(Vec3 direction, double metres, float[] left, float[] right) {
        /** Creates a response of a set whose distance does not matter, since it has only one. */
        public Response(Vec3 direction, float[] left, float[] right) {
            this(direction, 1, left, right);
        }
    }
}
