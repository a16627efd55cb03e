package cupola.ui.kit;

import cupola.report.Words;
import cupola.workspace.RoomOpener;
import cupola.workspace.store.RoomFile;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.TextInputDialog;

/**
 * The menu items and dialogues for stored rooms, which the Room menu, the Room tab and the transport bar share. The
 * items show the rooms as they are at the call, so build them each time that a menu opens.
 */
public final class RoomActions {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

    private final WindowContext context;
    private final RoomOpener rooms;

    public RoomActions(WindowContext context) {
        this.context = context;
        rooms = context.opener.rooms();
    }

    /** Returns the items of the Room menu that concern stored rooms. */
    public List<MenuItem> menuItems() {
        List<MenuItem> removable = rooms.keeper().names().stream()
                .filter(name -> !isPresent(name))
                .map(name -> Controls.item(Words.line(name), () -> rooms.remove(name)))
                .toList();
        return List.of(
                submenu("Use a Room", choices()),
                Controls.item("Open a Room or a Layout…", this::open),
                Controls.item("Rename the Room…", () -> askName(false)),
                Controls.item("Copy the Room…", () -> askName(true)),
                Controls.item("Export the Room…", this::export),
                submenu("Restore the Room", versions()),
                submenu("Remove a Room", removable));
    }

    /** Returns an item for each stored room, with the present one ticked. */
    public List<MenuItem> choices() {
        return rooms.keeper().names().stream()
                .<MenuItem>map(name -> {
                    CheckMenuItem item = new CheckMenuItem(Words.line(name));
                    item.setMnemonicParsing(false);
                    item.setSelected(isPresent(name));
                    item.setOnAction(_ -> rooms.choose(name));
                    return item;
                })
                .toList();
    }

    /** Returns an item that restores each earlier version of the present room, the latest first. */
    public List<MenuItem> versions() {
        return rooms.keeper().versions().stream()
                .map(version -> Controls.item(
                        "As before " + TIME.format(version.replaced().atZone(ZoneId.systemDefault())),
                        () -> rooms.restore(version)))
                .toList();
    }

    public void open() {
        context.chooseFiles("Open a room or a layout", context.opener::open);
    }

    public void export() {
        context.chooseSaveFile("Export the room", context.setup().room().title() + RoomFile.EXTENSION, rooms::export);
    }

    /** Asks for a name for the present room or, if {@code copy} is true, for a copy of it to go on in. */
    public void askName(boolean copy) {
        String present = context.setup().room().title();
        TextInputDialog dialog = context.prepareDialog(
                new TextInputDialog(
                        copy ? Words.unused(present + " copy", rooms.keeper().names()) : present),
                copy ? "Copy the Room" : "Rename the Room");
        dialog.setContentText("Name");
        dialog.setOnHidden(_ -> {
            String name = dialog.getResult();
            if (name != null && !Words.line(name).isBlank()) {
                rooms.rename(name, copy);
            }
        });
        dialog.show();
    }

    private boolean isPresent(String name) {
        return name.equalsIgnoreCase(context.setup().room().name());
    }

    private static Menu submenu(String title, List<MenuItem> items) {
        Menu menu = new Menu(title);
        menu.getItems().addAll(items);
        menu.setDisable(items.isEmpty());
        return menu;
    }
}
