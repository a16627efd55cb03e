@NullMarked
package cupola.engine.warmup;

import org.jspecify.annotations.NullMarked;
