/**
 * Renders audio on a node: a machine that is sent the sources and plays some of the room's speakers. There is a
 * {@link cupola.engine.node.NodeRenderer} for each protocol. The code runs on the node's audio thread, except for
 * constructors and the methods that say otherwise; the network itself is handled in {@code workspace.nodes}.
 *
 * <p>This package may use the engine's {@code block}, {@code output}, {@code panning} and {@code relay}, and also
 * {@code dsp}, {@code geometry}, {@code layout}, {@code mix}, {@code pan} and {@code scene}.
 */
@NullMarked
package cupola.engine.node;

import org.jspecify.annotations.NullMarked;
