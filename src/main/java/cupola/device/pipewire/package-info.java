/**
 * The PipeWire back end, through libpipewire. PipeWire's loop thread reports the graph, its real-time thread renders,
 * and control threads do the rest.
 */
@NullMarked
package cupola.device.pipewire;

import org.jspecify.annotations.NullMarked;
