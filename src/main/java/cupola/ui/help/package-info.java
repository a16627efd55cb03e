/**
 * What a newcomer is shown: the welcome page, the manual and About. Only the JavaFX thread uses it.
 */
@NullMarked
package cupola.ui.help;

import org.jspecify.annotations.NullMarked;
