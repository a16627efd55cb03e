/** The render loop: one code path for live playback and offline rendering. */
@NullMarked
package cupola.engine;

import org.jspecify.annotations.NullMarked;
