/**
 * The panels for playing a piece: the transport, the timeline with its automation lanes, the list of sources, the Mix
 * tab, the meters, the banners and the status bar. They run on the JavaFX thread, apart from the jobs that they start.
 *
 * <p>They may use {@code ui.kit}, {@code workspace} with its sub-packages, {@code device}, {@code format.layout},
 * {@code pan}, {@code edit} and the models ({@code geometry}, {@code scene}, {@code layout} and {@code mix}).
 */
@NullMarked
package cupola.ui.panel;

import org.jspecify.annotations.NullMarked;
