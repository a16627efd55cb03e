/**
 * Timecode: its labels and frame rates, LTC and MTC, and the clock that follows them. The LTC classes and the
 * receiver run on the audio thread, and do not allocate. It uses no other package but {@code report}.
 */
@NullMarked
package cupola.sync;

import org.jspecify.annotations.NullMarked;
