/**
 * Controls a workspace remotely by OSC: Cupola's own addresses and the upstream renderer's, ADM-OSC, and SpatGRIS. It
 * can also send ADM-OSC to another renderer. Start reading at {@link cupola.osc.RemoteControl}.
 *
 * <p>Each listening port has a thread of its own, which applies messages as they arrive, and the sender has another. As
 * a front end it acts through {@code workspace}, never on the engine or a device. It may also use {@code net},
 * {@code dsp}, {@code geometry}, {@code scene} and {@code mix}.
 */
@NullMarked
package cupola.osc;

import org.jspecify.annotations.NullMarked;
