@NullMarked
package cupola.engine.relay;

import org.jspecify.annotations.NullMarked;
