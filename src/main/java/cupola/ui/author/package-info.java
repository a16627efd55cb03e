/** The editors of sources, paths and layouts. */
@NullMarked
package cupola.ui.author;

import org.jspecify.annotations.NullMarked;
