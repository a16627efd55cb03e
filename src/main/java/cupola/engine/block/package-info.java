/**
 * What every stage of the engine shares: the description of the block being rendered, the lengths of ramps, and the
 * loop cross-fade. The objects here are mutable and reused, and belong to the audio thread. This package may use
 * {@code dsp} and {@code stream}, and no other package of the engine.
 */
@NullMarked
package cupola.engine.block;

import org.jspecify.annotations.NullMarked;
