/**
 * The picture of the room, in 3D and in projection, and the mouse gestures in it. {@link cupola.ui.dome.DomeView} is
 * the panel, and the other classes are its layers, its camera and its input. Positions are in metres, with x to the
 * right, y to the front and z up. It all runs on the JavaFX thread, apart from writing a saved picture.
 *
 * <p>It may use {@code ui.kit}, {@code workspace} with its sub-packages, {@code pan}, {@code edit} and the models
 * ({@code geometry}, {@code scene}, {@code layout} and {@code mix}).
 */
@NullMarked
package cupola.ui.dome;

import org.jspecify.annotations.NullMarked;
