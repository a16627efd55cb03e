/** Reads audio from disk ahead of the playhead, so that the audio thread never has to. */
@NullMarked
package cupola.stream;

import org.jspecify.annotations.NullMarked;
