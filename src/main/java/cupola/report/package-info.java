/**
 * The means by which every layer reports to the user: warnings, the exception for unusable input, the documented
 * limits, and the formatting of values in messages.
 *
 * <p>Any thread but the audio thread may call this code, which allocates. Every package may use it, and it uses no
 * other package of Cupola's.
 */
@NullMarked
package cupola.report;

import org.jspecify.annotations.NullMarked;
