@NullMarked
package cupola.workspace.tap;

import org.jspecify.annotations.NullMarked;
