package cupola.workspace;

import java.nio.file.Path;
import java.util.function.Consumer;

/** The window's file dialogues, which a notice's button can call. Neither calls {@code then} if the user cancels. */
public interface FileChoices {
    void chooseFile(String title, Consumer<Path> then);

    /** Asks the user for a file to write, and suggests {@code name}. */
    void chooseSaveFile(String title, String name, Consumer<Path> then);
}
