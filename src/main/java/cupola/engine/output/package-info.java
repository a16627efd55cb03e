/**
 * The stages between the mixed buses and the device, in their order: bass management, the channel test, calibration
 * with the master gain, limiter and meters, and then routing or the monitor mix. Nodes reuse some of them. The code
 * runs on the audio thread, except for constructors.
 *
 * <p>This package may use the engine's {@code block}, {@code monitor}, {@code panning} and {@code relay}, and also
 * {@code dsp}, {@code layout} and {@code mix}.
 */
@NullMarked
package cupola.engine.output;

import org.jspecify.annotations.NullMarked;
