/**
 * Cupola, a workstation for spatial audio on loudspeaker domes. Its Java packages are internal, and none is a public
 * API. {@code docs/architecture.md} shows how they fit together.
 *
 * <p>This package holds only the entry point, which runs on the main thread and uses {@code cli} and {@code ui}.
 */
@NullMarked
package cupola;

import org.jspecify.annotations.NullMarked;
