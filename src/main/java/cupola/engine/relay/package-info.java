/**
 * The workstation's feed to render nodes: each source's signal as it goes to the panner, with all that is needed to pan
 * it elsewhere. {@link cupola.engine.relay.RelayFormat} defines the layout, which NetJACK2 nodes read back. The code
 * runs on the audio thread unless a method says otherwise, and it only fills buffers; {@code workspace.nodes} does the
 * networking.
 *
 * <p>This package may use the engine's {@code block} and {@code panning}, and also {@code dsp}, {@code layout} and
 * {@code mix}.
 */
@NullMarked
package cupola.engine.relay;

import org.jspecify.annotations.NullMarked;
