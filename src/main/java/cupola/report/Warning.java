package cupola.report;

/**
 * A guess, repair or loss that the user should know of.
 *
 * @param code stable and kebab-case, for programs
 * @param message a sentence for people that names the file and the cause
 */
public record Warning(String code, String message) {}
