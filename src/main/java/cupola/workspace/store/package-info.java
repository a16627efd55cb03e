@NullMarked
package cupola.workspace.store;

import org.jspecify.annotations.NullMarked;
