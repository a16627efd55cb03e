/**
 * Vectors, directions and the geometry of the sphere. The axes are x to the right, y to the front and z up. Azimuth is
 * in degrees and positive to the left, and elevation is in degrees above the horizon.
 *
 * <p>The audio thread uses {@link cupola.geometry.Point}, {@link cupola.geometry.Arc} and
 * {@link cupola.geometry.RoomCube#toDirection}, which do not allocate. Methods that return new objects are for other
 * threads. Of Cupola's other packages, this one may use only {@code report}.
 */
@NullMarked
package cupola.geometry;

import org.jspecify.annotations.NullMarked;
