/**
 * Reads head-related impulse responses (HRTFs) from SOFA (AES69) files, for binaural monitoring. It runs on the
 * caller's thread, never the audio thread, and may use {@code format}, {@code geometry} and {@code layout}.
 */
@NullMarked
package cupola.format.sofa;

import org.jspecify.annotations.NullMarked;
