@NullMarked
package cupola.engine.source;

import org.jspecify.annotations.NullMarked;
