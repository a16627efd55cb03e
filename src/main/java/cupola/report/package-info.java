/** What every layer tells the user: warnings, refusals and the stated limits. */
@NullMarked
package cupola.report;

import org.jspecify.annotations.NullMarked;
