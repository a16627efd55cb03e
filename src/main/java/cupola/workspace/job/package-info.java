@NullMarked
package cupola.workspace.job;

import org.jspecify.annotations.NullMarked;
