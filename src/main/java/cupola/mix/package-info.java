/**
 * The model of what the user has set (parameters, channel strips, groups, cues and the transport), and the readout of
 * what the engine made of it.
 *
 * <p>The model is immutable. Control threads make changed copies, and the audio thread reads them. Only
 * {@link cupola.mix.EngineReadout} is mutable. This package uses {@code geometry}, {@code pan}, {@code scene} and
 * {@code report}.
 */
@NullMarked
package cupola.mix;

import org.jspecify.annotations.NullMarked;
