@NullMarked
package cupola.engine.output;

import org.jspecify.annotations.NullMarked;
