/**
 * Reads speaker layouts in Cupola's own format and those of other renderers, and writes Cupola's. It also handles remap
 * tables, calibration tables and rows pasted from a spreadsheet. "Upstream" means Cult-DSP's C++ engine, whose layout
 * and remap formats Cupola shares.
 *
 * <p>The code runs on the caller's thread, never the audio thread. It may use {@code format}, {@code format.text},
 * {@code geometry}, {@code layout} and {@code mix}.
 */
@NullMarked
package cupola.format.layout;

import org.jspecify.annotations.NullMarked;
