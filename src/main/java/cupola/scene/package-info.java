/** The immutable model of a piece: its sources, their stems and their trajectories. */
@NullMarked
package cupola.scene;

import org.jspecify.annotations.NullMarked;
