/** Vectors and directions: x right, y front, z up; azimuth in degrees, positive to the left. */
@NullMarked
package cupola.geometry;

import org.jspecify.annotations.NullMarked;
