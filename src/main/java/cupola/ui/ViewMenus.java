package cupola.ui;

import cupola.ui.dome.DomeView;
import cupola.ui.help.About;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Drawer;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import cupola.ui.room.LogWindow;
import java.util.List;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCombination;

/** Builds the View and Help menus. */
record ViewMenus(WindowContext context, MainWindow window) {
    Menu view() {
        Menu menu = new Menu("_View");
        List<MenuItem> items = menu.getItems();
        for (Arrangement one : Arrangement.values()) {
            items.add(Controls.item(Titles.of(one), one.key(), () -> window.arrangement.choose(one)));
        }
        items.addAll(List.of(
                regions(),
                new SeparatorMenuItem(),
                dome(),
                Controls.item(
                        "Zoom the Timeline In",
                        "Shortcut+Equals",
                        () -> window.timeline.ruler.zoom(2, context.workspace.seconds())),
                Controls.item(
                        "Zoom the Timeline Out",
                        "Shortcut+Minus",
                        () -> window.timeline.ruler.zoom(0.5, context.workspace.seconds())),
                Controls.item("Find a Source", "Shortcut+F", window::findSource),
                new SeparatorMenuItem(),
                Controls.item("Warnings", window.status::showWarnings),
                Controls.item("Log", "Shortcut+L", () -> window.log().show(LogWindow.Page.LOG)),
                Controls.item("OSC Monitor", () -> window.log().show(LogWindow.Page.OSC)),
                new SeparatorMenuItem(),
                interfaceSize(),
                Controls.item("Full Screen", "F11", () -> context.stage.setFullScreen(!context.stage.isFullScreen()))));
        return menu;
    }

    /** Returns the Help menu. {@code menus} are those whose shortcuts it lists. */
    Menu help(List<Menu> menus) {
        return new Menu(
                "_Help",
                null,
                Controls.item("Manual", "Shift+F1", () -> window.manual().show("README.md")),
                Controls.item("Troubleshooting", () -> window.manual().show("docs/troubleshooting.md")),
                Controls.item("Keys", "F1", () -> KeysDialog.show(context, menus)),
                new SeparatorMenuItem(),
                Controls.item("Welcome Page", window.welcome::open),
                Controls.item("About Cupola", () -> About.show(context, window.manual()::show)));
    }

    private Menu regions() {
        Menu menu = new Menu("Regions");
        for (Drawer drawer : window.arrangement.drawers()) {
            CheckMenuItem item = new CheckMenuItem(drawer.title);
            item.selectedProperty().bindBidirectional(drawer.open);
            item.setAccelerator(
                    KeyCombination.keyCombination("F" + (6 + menu.getItems().size())));
            menu.getItems().add(item);
        }
        menu.getItems()
                .addAll(new SeparatorMenuItem(), Controls.item("Reset This Arrangement", window.arrangement::reset));
        return menu;
    }

    private Menu dome() {
        Menu menu = new Menu("Dome");
        for (DomeView.View one : DomeView.View.values()) {
            menu.getItems()
                    .add(Controls.item(one.title(), "Shortcut+" + (one.ordinal() + 1), () -> window.dome.setView(one)));
        }
        menu.getItems().add(new SeparatorMenuItem());
        int fixed = menu.getItems().size();
        menu.setOnShowing(_ -> {
            menu.getItems().remove(fixed, menu.getItems().size());
            menu.getItems().addAll(window.domeWindow.commands());
        });
        return menu;
    }

    private Menu interfaceSize() {
        Menu size = new Menu("Interface Size");
        for (int percent : new int[] {0, 100, 150, 200, 300}) {
            size.getItems().add(Controls.item(percent == 0 ? "The System's" : percent + "%", () -> {
                context.settings.rememberScale(percent);
                context.confirm("The new size is used from the next start.");
            }));
        }
        return size;
    }
}
