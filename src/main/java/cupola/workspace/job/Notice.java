package cupola.workspace.job;

import java.util.List;

/**
 * A message for the user, such as an error or a question, with the actions that they can take in response. One with
 * actions stays until it is answered or dismissed.
 *
 * @param topic what it is about; it replaces an earlier notice on the same topic. An empty topic replaces nothing.
 */
public record Notice(String topic, String text, List<Remedy> remedies) {
    /** An action that the user can take, which the window shows as a button. */
    public record Remedy(String label, Runnable action) {
        /** Answers a question by doing nothing. */
        public static final Remedy CANCEL = new Remedy("Cancel", () -> {});

        /** Does nothing, but keeps its notice on show until the user has seen it. */
        public static final Remedy OK = new Remedy("OK", () -> {});
    }

    public Notice(String text, Remedy... remedies) {
        this("", text, List.of(remedies));
    }

    public static Notice about(String topic, String text, Remedy... remedies) {
        return new Notice(topic, text, List.of(remedies));
    }
}
