/**
 * The immutable model of a concert: its running order, what checking each piece found, and the trims that follow from
 * that. Any thread but the audio thread may use it.
 */
@NullMarked
package cupola.workspace.concert;

import org.jspecify.annotations.NullMarked;
