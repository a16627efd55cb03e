/**
 * The Sources tab: finding a source among many, in a list of faders or a grid of meters. Only the JavaFX thread uses
 * it.
 */
@NullMarked
package cupola.ui.sources;

import org.jspecify.annotations.NullMarked;
