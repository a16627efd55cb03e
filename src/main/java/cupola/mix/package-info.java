/** The immutable model of what the user has set, and the snapshot of what the engine made of it. */
@NullMarked
package cupola.mix;

import org.jspecify.annotations.NullMarked;
