@NullMarked
package cupola.engine.block;

import org.jspecify.annotations.NullMarked;
