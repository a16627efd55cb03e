/**
 * The MIDI front end: learnt controls, Mackie Control, show and machine control, and MTC. It reaches devices through
 * {@code javax.sound.midi}, and acts through the workspace. {@code MidiControl} owns its two threads.
 */
@NullMarked
package cupola.midi;

import org.jspecify.annotations.NullMarked;
