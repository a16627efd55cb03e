@NullMarked
package cupola.cli.option;

import org.jspecify.annotations.NullMarked;
