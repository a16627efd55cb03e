/** SOFA (AES69) files of head-related impulse responses. */
@NullMarked
package cupola.format.sofa;

import org.jspecify.annotations.NullMarked;
