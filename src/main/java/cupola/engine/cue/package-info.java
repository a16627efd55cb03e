@NullMarked
package cupola.engine.cue;

import org.jspecify.annotations.NullMarked;
