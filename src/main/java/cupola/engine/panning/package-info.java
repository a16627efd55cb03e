/**
 * Turns sources' poses into speaker gains and, for wave field synthesis (WFS), into delayed signals. The panners
 * themselves are in {@code pan}; this package smooths their settings and cross-fades between them. The engine and the
 * render nodes share this code, so they compute the same gains. It runs on the audio thread, except for constructors
 * and the methods that name a control thread.
 *
 * <p>A panner id is a number from {@link cupola.pan.Panners}, in which 0 is DBAP. This package may use the engine's
 * {@code block}, and also {@code dsp}, {@code geometry}, {@code layout}, {@code mix}, {@code pan} and {@code scene}.
 */
@NullMarked
package cupola.engine.panning;

import org.jspecify.annotations.NullMarked;
