@NullMarked
package cupola.workspace.offline;

import org.jspecify.annotations.NullMarked;
