/**
 * The panels and dialogs for running a room: the device and OSC settings, speaker calibration and routing, the channel
 * test, the render nodes and the log. They run on the JavaFX thread, and look for devices and write files in the
 * background.
 *
 * <p>They may use {@code ui.kit}, {@code workspace} with its sub-packages, {@code device}, {@code osc}, {@code layout}
 * and {@code mix}.
 */
@NullMarked
package cupola.ui.room;

import org.jspecify.annotations.NullMarked;
