/**
 * The model of a room: its speakers and subwoofers, their calibration, and their routing to the device's outputs. It
 * also holds the HRTFs for listening on headphones.
 *
 * <p>The model is immutable, so any thread may read it, although most of its queries allocate and are not for the audio
 * thread. This package uses only {@code geometry} and {@code report}.
 */
@NullMarked
package cupola.layout;

import org.jspecify.annotations.NullMarked;
