/**
 * The Java Sound back end, which needs no other library. It renders on the thread {@code cupola-audio}.
 */
@NullMarked
package cupola.device.javasound;

import org.jspecify.annotations.NullMarked;
