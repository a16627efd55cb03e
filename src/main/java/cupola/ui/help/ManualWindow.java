package cupola.ui.help;

import cupola.ui.kit.Controls;
import cupola.ui.kit.WindowContext;
import java.util.ArrayDeque;
import java.util.Deque;
import javafx.collections.FXCollections;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.controlsfx.control.SearchableComboBox;

/** The window that shows the manual, with a list of all its headings that can be searched. It needs no network. */
public final class ManualWindow {
    private final WindowContext context;
    private final Stage stage = new Stage();
    private final ScrollPane scroll = Controls.withId(Controls.scrolling(new VBox()), "manual");
    private final Label note = Controls.label("", "note");
    private final Button back;
    /** The addresses that have been shown, the present one last. */
    private final Deque<String> visited = new ArrayDeque<>();

    public ManualWindow(WindowContext context) {
        this.context = context;
        back = Controls.withId(
                Controls.button("Back", "The page before", () -> {
                    visited.removeLast();
                    show(visited.removeLast());
                }),
                "manual-back");
        SearchableComboBox<ManualPage.Topic> topics =
                new SearchableComboBox<>(FXCollections.observableList(ManualPage.topics()));
        topics.setPromptText("Find a topic");
        topics.setPrefWidth(380);
        topics.setVisibleRowCount(18);
        topics.valueProperty().addListener((_, _, topic) -> {
            if (topic != null) {
                show(topic.address());
            }
        });
        HBox bar = Controls.row(
                back,
                Controls.button("Contents", "The list of pages", () -> show(ManualPage.CONTENTS + "#manual")),
                Controls.withId(Controls.withTooltip(topics, "Type some words of a heading"), "topics"),
                note);
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        javafx.scene.Scene scene = new javafx.scene.Scene(
                new VBox(Controls.styled(bar, "transport"), Controls.growing(scroll)),
                Math.min(860, screen.getWidth()),
                Math.min(820, screen.getHeight() - 40));
        scene.getStylesheets().add(WindowContext.styleSheet());
        scene.setOnKeyPressed(key -> {
            if (key.getCode() == KeyCode.ESCAPE) {
                stage.hide();
            }
        });
        stage.initOwner(context.stage);
        stage.setTitle("Cupola: manual");
        stage.setScene(scene);
    }

    /** Shows a page, such as {@code docs/room.md#calibration}. An address outside the manual is copied instead. */
    public void show(String address) {
        String[] parts = address.split("#", 2);
        ManualPage page = ManualPage.read(parts[0]);
        if (page == null) {
            context.copyToClipboard(address);
            note.setText("The link's address is on the clipboard.");
            return;
        }
        note.setText("");
        visited.addLast(address);
        back.setDisable(visited.size() < 2);
        VBox content = new PageView(page, this::show).build();
        scroll.setContent(content);
        stage.show();
        stage.toFront();
        scroll.applyCss();
        // The first pass gives the pictures their width, and the second their height.
        scroll.layout();
        scroll.layout();
        double top = content.getChildren().stream()
                .filter(block -> parts.length > 1 && parts[1].equals(block.getUserData()))
                .mapToDouble(Node::getLayoutY)
                .findFirst()
                .orElse(0);
        scroll.setVvalue(Math.min(
                1,
                top
                        / Math.max(
                                1,
                                content.getHeight() - scroll.getViewportBounds().getHeight())));
    }
}
