package cupola.workspace.job;

import java.util.List;

/** A message for the user, such as an error or a question, with the actions that they can take in response. */
public record Notice(String text, List<Remedy> remedies) {
    /** An action that the user can take, which the window shows as a button. */
    public record Remedy(String label, Runnable action) {}

    public Notice(String text, Remedy... remedies) {
        this(text, List.of(remedies));
    }
}
