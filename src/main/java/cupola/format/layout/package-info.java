/** Speaker layouts, remap tables and calibration tables. */
@NullMarked
package cupola.format.layout;

import org.jspecify.annotations.NullMarked;
