/**
 * Holds what belongs to the venue: the speaker layout with its routing and calibration, the headphones, the network
 * settings, and the channel test that checks the wiring.
 *
 * <p>Its values are immutable, and it starts no threads; files are read and written on the caller's. The package may
 * use {@code format}, {@code net}, {@code pan}, {@code dsp}, {@code geometry} and the models ({@code scene},
 * {@code layout} and {@code mix}), and no other part of the workspace.
 */
@NullMarked
package cupola.workspace.room;

import org.jspecify.annotations.NullMarked;
