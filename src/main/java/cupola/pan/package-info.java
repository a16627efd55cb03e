/**
 * The panners, which turn a source's position into a gain for each speaker: DBAP, VBAP, LBAP, Ambisonics, wave field
 * synthesis and, from {@code pan.bs2127}, the ITU's renderer. They only compute gains and delays; the engine ramps them
 * and applies them to the audio.
 *
 * <p>Panners are built on a control thread, and then run on the audio thread without allocating.
 * {@link cupola.pan.Coverage} is an analysis for the window, and does allocate. This package uses {@code dsp},
 * {@code geometry}, {@code layout}, {@code scene} and {@code report}.
 */
@NullMarked
package cupola.pan;

import org.jspecify.annotations.NullMarked;
