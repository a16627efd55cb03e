/**
 * Holds what belongs to the work wherever it is played: the opened scene with its edits, snapshots, markers and cues,
 * and analyses of its audio.
 *
 * <p>The records are immutable. Loading reads the disk on the caller's thread, and each analysis has a background
 * thread. The package may use {@code format}, {@code edit}, {@code scene}, {@code mix} and {@code pan}, and no other
 * part of the workspace.
 */
@NullMarked
package cupola.workspace.piece;

import org.jspecify.annotations.NullMarked;
