/** LUSID scenes and packages, versions 0.5 and 1.0. */
@NullMarked
package cupola.format.lusid;

import org.jspecify.annotations.NullMarked;
