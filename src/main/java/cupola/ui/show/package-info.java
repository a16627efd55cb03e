/**
 * The tabs of the Show arrangement: the running order, GO, timecode and MIDI; and the lock that guards a concert. Only
 * the JavaFX thread uses them.
 */
@NullMarked
package cupola.ui.show;

import org.jspecify.annotations.NullMarked;
