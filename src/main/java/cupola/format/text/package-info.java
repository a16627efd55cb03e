/** The one place where text is decoded and parsed, so that every format forgives the same things. */
@NullMarked
package cupola.format.text;

import org.jspecify.annotations.NullMarked;
