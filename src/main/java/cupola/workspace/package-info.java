/** What is open, and every action on it. The window, the command line and OSC are thin front ends to this. */
@NullMarked
package cupola.workspace;

import org.jspecify.annotations.NullMarked;
