/**
 * Decodes all text and parses JSON, XML, YAML and CSV into one kind of tree, so that every format tolerates the same
 * encodings and faults. It also writes JSON. It runs on the caller's thread, never the audio thread, and uses no Cupola
 * package but {@code report}.
 */
@NullMarked
package cupola.format.text;

import org.jspecify.annotations.NullMarked;
