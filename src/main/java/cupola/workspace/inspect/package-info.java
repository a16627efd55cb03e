/**
 * What {@code cupola inspect} reports. The {@code *Json} records are the public shape of its {@code --json} output.
 *
 * <p>It reads the disk on the command's own thread. It may use {@code workspace.store}, {@code workspace.setup}, {@code
 * workspace.piece}, {@code workspace.room}, the formats and the models.
 */
@NullMarked
package cupola.workspace.inspect;

import org.jspecify.annotations.NullMarked;
