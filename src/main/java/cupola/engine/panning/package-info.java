@NullMarked
package cupola.engine.panning;

import org.jspecify.annotations.NullMarked;
