package cupola.ui;

import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;

/**
 * The help dialog that lists every shortcut: keys that work anywhere, mouse gestures and the menus' accelerators. The
 * accelerators are read from the menus, but the rest is fixed text that must be kept in step with the handlers, such as
 * {@link Shortcuts}.
 */
final class KeysDialog {
    /** One row on each line, as "keys: action". A line without a colon is a heading. */
    private static final String KEYS = """
        ANYWHERE
        Space: Play or pause; between a concert's pieces, GO
        Home, End: To the start or the end
        ← →: Back or on by 1 s; with Shift, 10 s
        L: Loop
        I, O: Start or end the loop region here
        K: Put a marker here
        Comma, full stop: To the previous or next marker
        [ ]: To the previous or next key
        B, D: A/B; Dim
        X: Stop all cues and the preview
        S, M: Solo or mute the selection
        Esc: Select nothing
        Tab, Enter: Move among the controls; press one
        Right-click, Menu key: The commands for a source, a speaker, a key or a marker
        IN THE DOME
        Drag: Move a source or a key; elsewhere, orbit
        Shift+drag: Move it in distance
        Ctrl+click: Select several
        Alt+arrows, + -: Orbit; zoom
        IN THE TRACKS
        ↑ ↓, Enter: Select a source; fold its group
        Wheel, Ctrl+wheel: Scroll; zoom
        Double-click: Go there
        IN THE LANES
        Double-click: Add a key
        Drag: Move keys or the audio; elsewhere, choose a stretch
        Shift+drag: Move keys in time only
        IN THE CHANNEL TEST
        Arrows: Previous or next speaker
        R, N, E: Right, nothing heard, or came from elsewhere
        Esc: Stop the test, or a measurement\
        """;

    private KeysDialog() {}

    static void show(WindowContext context, List<Menu> menus) {
        GridPane fixed = new GridPane(14, 2);
        GridPane commands = new GridPane(14, 2);
        KEYS.lines()
                .map(line -> line.split(": ", 2))
                .forEach(parts -> fixed.addRow(
                        fixed.getRowCount(),
                        parts.length == 1
                                ? new Node[] {Controls.heading(parts[0])}
                                : new Node[] {new Label(parts[0]), Controls.label(parts[1], "note")}));
        commands.addRow(0, Controls.heading("In the menus"));
        menus.stream()
                .flatMap(menu -> menu.getItems().stream())
                .flatMap(item -> item instanceof Menu inner ? inner.getItems().stream() : Stream.of(item))
                .filter(item -> item.getAccelerator() != null)
                .forEach(item -> commands.addRow(
                        commands.getRowCount(),
                        new Label(item.getAccelerator().getDisplayText()),
                        Controls.label(item.getText(), "note")));
        Dialog<ButtonType> dialog = context.prepareDialog(new Dialog<>(), "Keys");
        ScrollPane pane = Controls.scrolling(new HBox(28, fixed, commands));
        pane.setPrefSize(820, 540);
        dialog.getDialogPane().setContent(pane);
        dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
        dialog.setResizable(true);
        dialog.show();
    }
}
