@NullMarked
package cupola.engine.monitor;

import org.jspecify.annotations.NullMarked;
