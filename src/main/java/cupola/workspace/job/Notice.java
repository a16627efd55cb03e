package cupola.workspace.job;

import java.util.List;

/** Something to tell the user, with what they can do about it. */
public record Notice(String text, List<Remedy> remedies) {
    /** A button. */
    public record Remedy(String label, Runnable action) {}

    public Notice(String text, Remedy... remedies) {
        this(text, List.of(remedies));
    }
}
