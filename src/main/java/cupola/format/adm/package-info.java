/** The Audio Definition Model (ITU-R BS.2076), in WAV files or as bare XML. */
@NullMarked
package cupola.format.adm;

import org.jspecify.annotations.NullMarked;
