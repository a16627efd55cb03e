package cupola.format.adm;

import cupola.scene.Position;
import cupola.scene.Shape;
import org.jspecify.annotations.Nullable;

/**
 * An audioBlockFormat.
 *
 * @param ramp nanoseconds that the block takes to reach its values, or {@link #WHOLE}
 */
record AdmBlock(
        @Nullable AdmTime start, @Nullable AdmTime duration, long ramp, Position position, double gain, Shape shape) {
    static final long WHOLE = Long.MAX_VALUE;

    /** A block that holds for its whole object. */
    static AdmBlock fixed(Position position) {
        return new AdmBlock(null, null, 0, position, 1, Shape.POINT);
    }
}
