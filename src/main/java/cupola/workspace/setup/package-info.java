@NullMarked
package cupola.workspace.setup;

import org.jspecify.annotations.NullMarked;
