/**
 * Defines {@link cupola.workspace.setup.Setup}, the one value that holds all of the user's choices, and the start-up
 * options and command lines that describe one.
 *
 * <p>Its public values are immutable, so any thread may share them. Of the workspace, it may use only {@code piece} and
 * {@code room}. It may also use {@code device}, {@code net}, {@code engine.relay}, {@code edit}, {@code format} and the
 * models ({@code scene}, {@code layout} and {@code mix}).
 */
@NullMarked
package cupola.workspace.setup;

import org.jspecify.annotations.NullMarked;
