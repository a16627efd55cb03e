/**
 * What the Windows back ends share: COM objects and their thread, the registry, and the system's timer. Nothing here
 * runs on the audio thread, and no library is loaded on another system.
 */
@NullMarked
package cupola.device.windows;

import org.jspecify.annotations.NullMarked;
