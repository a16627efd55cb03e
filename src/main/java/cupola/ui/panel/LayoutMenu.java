package cupola.ui.panel;

import cupola.format.layout.LayoutReader;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import java.util.function.Consumer;
import javafx.scene.control.MenuButton;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.layout.Region;

/** Makes the button with which the user names another room: a built-in layout, or a layout or room file. */
final class LayoutMenu {
    private LayoutMenu() {}

    /** {@code chosen} is given the built-in layout's name or the file's path. */
    static MenuButton of(WindowContext context, String text, String tip, Consumer<String> chosen) {
        MenuButton button = Controls.withTooltip(new MenuButton(text), tip);
        button.setMinWidth(Region.USE_PREF_SIZE);
        button.getItems()
                .addAll(
                        Controls.item(
                                "Layout or Room File…",
                                () -> context.chooseFile(
                                        "The room that the feeds were made for",
                                        file -> chosen.accept(
                                                file.toAbsolutePath().toString()))),
                        new SeparatorMenuItem());
        LayoutReader.BUILT_IN.forEach(
                name -> button.getItems().add(Controls.item(Titles.ofLayout(name), () -> chosen.accept(name))));
        return button;
    }
}
