/**
 * Holds what is open, and offers every action on it. The window, the command line and OSC are thin front ends to this
 * package, which does not use JavaFX. Start reading at {@link cupola.workspace.Workspace}.
 *
 * <p>Actions run on the caller's thread, file work runs in background jobs, and one control thread looks after the
 * device. Nothing here runs on the audio thread.
 *
 * <p>It may use its sub-packages, {@code engine}, {@code device}, {@code edit}, {@code format} and the models
 * ({@code scene}, {@code layout} and {@code mix}). Its sub-packages never use it.
 */
@NullMarked
package cupola.workspace;

import org.jspecify.annotations.NullMarked;
