package cupola.format.adm;

import cupola.scene.Position;
import cupola.scene.Shape;
import org.jspecify.annotations.Nullable;

/**
 * One audioBlockFormat: the position, gain and shape that a channel has for a span of time.
 *
 * @param start the rtime, which counts from the start of the object, or null if the block has none
 * @param duration the length, or null if the block has none
 * @param ramp the nanoseconds that the block takes to reach its values: 0 for a jump, or {@link #WHOLE}
 * @param gain the linear gain
 */
record AdmBlock(
        @Nullable AdmTime start, @Nullable AdmTime duration, long ramp, Position position, double gain, Shape shape) {
    /** The ramp of a block that takes its whole duration to reach its values. */
    static final long WHOLE = Long.MAX_VALUE;

    /** Returns a block that keeps one position, at unit gain, for as long as its object lasts. */
    static AdmBlock fixed(Position position) {
        return new AdmBlock(null, null, 0, position, 1, Shape.POINT);
    }
}
