/**
 * Groups of flags that several commands share, as picocli mixins. Each class checks its flags and turns them into a
 * request or settings for the workspace. A null field means that its flag was not given.
 *
 * <p>The code runs on the main thread, except that the window applies some groups later, on its own threads. The
 * package may use {@code device}, {@code format.layout}, {@code layout}, {@code mix}, {@code pan}, {@code scene}, and
 * the {@code piece}, {@code room}, {@code setup} and {@code store} packages of {@code workspace}.
 */
@NullMarked
package cupola.cli.option;

import org.jspecify.annotations.NullMarked;
