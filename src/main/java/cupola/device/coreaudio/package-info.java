/**
 * The Core Audio back end for macOS, through the AUHAL audio unit. Core Audio's own thread renders, and control threads
 * do the rest.
 */
@NullMarked
package cupola.device.coreaudio;

import org.jspecify.annotations.NullMarked;
