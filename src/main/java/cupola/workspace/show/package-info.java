/**
 * Where a running concert stands: the piece on the stage, the next one, and when that is due. {@code ShowRunner}, in
 * the workspace, acts on it under the workspace's lock. {@code NextPiece} reads a piece on a thread of its own.
 */
@NullMarked
package cupola.workspace.show;

import org.jspecify.annotations.NullMarked;
