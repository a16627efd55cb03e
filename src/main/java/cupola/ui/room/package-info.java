/** The panels for running a room: devices, speakers, the channel test and the log. */
@NullMarked
package cupola.ui.room;

import org.jspecify.annotations.NullMarked;
