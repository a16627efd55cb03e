/**
 * The timeline: the ruler with the whole piece's waveform, a track for each source, and the selected source's lanes.
 * All share one scale. Only the JavaFX thread uses it.
 */
@NullMarked
package cupola.ui.timeline;

import org.jspecify.annotations.NullMarked;
