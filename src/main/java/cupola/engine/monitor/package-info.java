/**
 * Makes the two-channel monitor mix, stereo or binaural, from the speaker feeds, and passes it to the loudness
 * meter. The mixing runs on the audio thread, and its filters, levels and delays are worked out on control threads.
 *
 * <p>This package may use the engine's {@code block} and {@code panning}, and also {@code dsp}, {@code geometry},
 * {@code layout}, {@code mix} and {@code pan}.
 */
@NullMarked
package cupola.engine.monitor;

import org.jspecify.annotations.NullMarked;
