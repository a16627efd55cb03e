/**
 * The one rule for all back ends: which card is taken, and how a lost one is waited for. Only control threads use it.
 */
@NullMarked
package cupola.device.choice;

import org.jspecify.annotations.NullMarked;
