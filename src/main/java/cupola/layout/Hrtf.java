package cupola.layout;

import cupola.geometry.Vec3;
import java.util.List;

/**
 * Head-related impulse responses, all of one length.
 *
 * @param rate hertz
 */
public record Hrtf(String name, int rate, List<Response> responses) {
    /** From one direction. The arrays are never changed. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Response(Vec3 direction, float[] left, float[] right) {}
}
