/** What all panels share: the context, the frame of levels, colours and small controls. */
@NullMarked
package cupola.ui.kit;

import org.jspecify.annotations.NullMarked;
