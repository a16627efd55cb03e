/** Audio files: WAV, RF64, BW64, AIFF and FLAC in; WAV and RF64 out. */
@NullMarked
package cupola.format.audio;

import org.jspecify.annotations.NullMarked;
