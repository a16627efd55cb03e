@NullMarked
package cupola.workspace.piece;

import org.jspecify.annotations.NullMarked;
