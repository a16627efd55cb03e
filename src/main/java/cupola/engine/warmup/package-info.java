/**
 * Gets the JIT to compile the audio path before a device opens, so that the audio thread neither runs slowly nor
 * allocates. The code runs on a control thread, and blocks it for a limited time, after which
 * {@code cupola-warm-up} goes on in the background.
 *
 * <p>This package may use {@code engine} and all its other sub-packages, and also {@code format.audio},
 * {@code geometry}, {@code layout}, {@code mix}, {@code pan}, {@code report}, {@code scene} and {@code stream}. Nothing
 * else in the engine uses it.
 */
@NullMarked
package cupola.engine.warmup;

import org.jspecify.annotations.NullMarked;
