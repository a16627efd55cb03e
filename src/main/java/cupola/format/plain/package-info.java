/** Scenes made from audio files that carry no positions. */
@NullMarked
package cupola.format.plain;

import org.jspecify.annotations.NullMarked;
