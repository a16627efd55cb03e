@NullMarked
package cupola.workspace.room;

import org.jspecify.annotations.NullMarked;
