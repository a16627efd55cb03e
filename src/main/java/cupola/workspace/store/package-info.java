/**
 * Cupola's own files: projects and settings. The {@code *Json} records mirror those files key for key, and stay apart
 * from the models, so that renaming a model's field cannot change a format. Whatever a release has written must open in
 * every later one.
 *
 * <p>This code reads and writes the disk, so it runs on a command's thread or in a background job, and never on the
 * audio thread. It may use {@code workspace.setup}, {@code workspace.piece}, {@code workspace.room}, the formats, the
 * models, {@code pan} and {@code device}.
 */
@NullMarked
package cupola.workspace.store;

import org.jspecify.annotations.NullMarked;
