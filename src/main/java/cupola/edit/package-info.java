/** What an edit does to a path, a scene or a layout: functions from one immutable model to the next. */
@NullMarked
package cupola.edit;

import org.jspecify.annotations.NullMarked;
