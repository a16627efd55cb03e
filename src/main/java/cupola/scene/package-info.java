/**
 * The model of a piece: its sources, their audio files (stems) and their trajectories.
 *
 * <p>The model is immutable, so any thread may read it. The audio thread reads trajectories through
 * {@link cupola.scene.TrajectoryCursor} and {@link cupola.scene.Pose}, which are mutable and do not allocate. This
 * package uses only {@code geometry} and {@code report}.
 */
@NullMarked
package cupola.scene;

import org.jspecify.annotations.NullMarked;
