package cupola.report;

/**
 * A guess, repair or loss that the user should be told of. Unlike a {@link BadInputException}, it does not stop the
 * work.
 *
 * @param code a stable, kebab-case name for the kind of warning, for programs to match
 * @param message a sentence for people that names the file and the cause
 */
public record Warning(String code, String message) {}
