@NullMarked
package cupola.workspace.nodes;

import org.jspecify.annotations.NullMarked;
