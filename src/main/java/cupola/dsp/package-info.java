/**
 * Signal processing that knows nothing of scenes or speakers: ramps, filters, delay lines, mixing, convolution and
 * metering. Each class says which thread may use it, and those for the audio thread do not allocate while processing.
 * This package uses no other package of Cupola.
 *
 * <p>A <em>block</em> is at most {@link cupola.dsp.Simd#BLOCK} frames. A <em>row</em> is that many floats of one
 * signal, passed as an array and the index, usually named {@code at}, at which they start.
 *
 * <p>{@link cupola.dsp.Simd} and the classes named {@code *Kernel} hold all the Vector API code. The JVM's flags match
 * those names, and have each kernel compiled on its own, since one that is inlined into a large caller boxes its
 * vectors.
 */
@NullMarked
package cupola.dsp;

import org.jspecify.annotations.NullMarked;
