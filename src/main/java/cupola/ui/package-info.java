/** The window: its start, its frame and its menus. Everything under here runs on the JavaFX thread. */
@NullMarked
package cupola.ui;

import org.jspecify.annotations.NullMarked;
