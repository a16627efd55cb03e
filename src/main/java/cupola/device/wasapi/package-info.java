/**
 * The WASAPI back end, which Windows falls back to when no ASIO card suits. It renders on the thread {@code
 * cupola-audio}, and a COM thread does the rest.
 */
@NullMarked
package cupola.device.wasapi;

import org.jspecify.annotations.NullMarked;
