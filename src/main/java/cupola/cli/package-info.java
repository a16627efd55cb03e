/**
 * The command line, built on picocli. {@link cupola.cli.CupolaCommand} parses the arguments, and either opens the
 * window or runs a subcommand, each of which is a thin front end to {@code workspace}. "Upstream" means Cult-DSP's C++
 * engine, whose command lines are accepted too.
 *
 * <p>Commands run on the main thread. The package may use {@code cli.option}, {@code workspace} and its sub-packages,
 * {@code device}, {@code format}, {@code format.text}, {@code layout}, {@code mix}, {@code net}, {@code osc} and
 * {@code pan}, but never {@code ui}.
 */
@NullMarked
package cupola.cli;

import org.jspecify.annotations.NullMarked;
