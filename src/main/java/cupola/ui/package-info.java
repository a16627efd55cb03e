/** The window. */
@NullMarked
package cupola.ui;

import org.jspecify.annotations.NullMarked;
