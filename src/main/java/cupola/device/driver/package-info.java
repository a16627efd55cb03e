/**
 * What a back end is built from: the interface that it implements, the bases of its outputs, sample formats, and
 * helpers for calling C. A back end only lists cards, opens the one that it is given, and calls back.
 */
@NullMarked
package cupola.device.driver;

import org.jspecify.annotations.NullMarked;
