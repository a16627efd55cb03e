/**
 * Holds what all file formats share: recognising a file by its content, writing a file so that no partial one is left
 * behind, and the track plan of an export. Each sub-package reads or writes one family of formats, and converts its
 * conventions to and from Cupola's.
 *
 * <p>The code blocks on the disk, so the audio thread never calls it; it runs on the caller's thread. This package may
 * use {@code format.audio}, {@code format.text} and {@code scene}.
 */
@NullMarked
package cupola.format;

import org.jspecify.annotations.NullMarked;
