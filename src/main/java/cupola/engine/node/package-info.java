@NullMarked
package cupola.engine.node;

import org.jspecify.annotations.NullMarked;
