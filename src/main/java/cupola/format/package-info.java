/** What all formats share: telling files apart by content, and writing without leaving a partial file. */
@NullMarked
package cupola.format;

import org.jspecify.annotations.NullMarked;
