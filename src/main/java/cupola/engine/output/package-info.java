/**
 * The stages between the mixed buses and the device, in their order: bass management, the channel test, calibration
 * with the master gain, the sums of the routing and the monitor mix, then the limiter and the meters, and last dither.
 * Nodes reuse some of them. The code
 * runs on the audio thread, except for constructors.
 *
 * <p>This package may use the engine's {@code block}, {@code monitor}, {@code panning} and {@code relay}, and also
 * {@code dsp}, {@code layout} and {@code mix}.
 */
@NullMarked
package cupola.engine.output;

import org.jspecify.annotations.NullMarked;
