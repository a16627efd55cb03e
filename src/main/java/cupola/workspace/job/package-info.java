/**
 * Runs long work in the background, and holds the notices and log lines that tell the user about it.
 *
 * <p>Each job has a thread of its own, and any thread but the audio thread may use these classes. The package uses no
 * other part of Cupola but {@code report}.
 */
@NullMarked
package cupola.workspace.job;

import org.jspecify.annotations.NullMarked;
