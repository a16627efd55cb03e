/** The immutable model of a room: its speakers and how they are wired. */
@NullMarked
package cupola.layout;

import org.jspecify.annotations.NullMarked;
