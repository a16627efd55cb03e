/** The command line. */
@NullMarked
package cupola.cli;

import org.jspecify.annotations.NullMarked;
