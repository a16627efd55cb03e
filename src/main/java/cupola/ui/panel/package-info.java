/** The panels for playing a piece. */
@NullMarked
package cupola.ui.panel;

import org.jspecify.annotations.NullMarked;
