@NullMarked
package cupola.workspace.inspect;

import org.jspecify.annotations.NullMarked;
