package cupola.ui.panel;

import cupola.report.Words;
import cupola.scene.Choice;
import cupola.scene.Scene;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Panel;
import cupola.ui.kit.WindowContext;
import cupola.workspace.piece.ChannelSketch;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The strip that asks what a piece's channels are, when its files do not say. It shows each likely reading as a small
 * picture. Picking one reads the piece again in that way while it goes on playing, so that they can be compared by ear.
 * The strip stays until the user keeps a reading or dismisses it.
 */
public final class ChannelQuestion implements Panel {
    private final WindowContext context;
    private final Label question = Controls.label("", "question");
    private final FlowPane pictures = Controls.growing(Controls.flow());
    private final ToggleButton listen;
    private final MenuButton otherRoom;
    private final HBox pane;

    /** The files that the strip last saw, by which a new piece is told from a new reading. */
    private List<Path> files = List.of();

    /** The reading of those files that is on show. */
    private @Nullable Scene shownScene;

    /** The readings on show. One that is no usual arrangement stays, once it has played, so the user can go back. */
    private final List<ChannelSketch> sketches = new ArrayList<>();

    private String chosen = "";

    public ChannelQuestion(WindowContext context) {
        this.context = context;
        question.setWrapText(true);
        question.setMaxHeight(66);
        listen = Controls.toggle(
                "Listen", "Play or pause, to hear the reading that is picked", context.workspace::setPlaying);
        otherRoom = LayoutMenu.of(
                context,
                "Another room",
                "Play each track where the speaker stood that it was recorded for",
                layout -> reopen(request -> request.recordedFor(layout)));
        otherRoom.setGraphic(SketchPainter.drawUnknownRoom());
        otherRoom.setContentDisplay(ContentDisplay.TOP);
        Controls.withId(Controls.styled(otherRoom, "sketch"), "reading-room");
        // The pictures wrap only when the window is too narrow for them.
        pictures.setPrefWrapLength(1200);
        VBox words = Controls.column(
                question,
                Controls.row(
                        Controls.withId(listen, "channels-listen"),
                        Controls.withId(
                                Controls.button("Keep", "Keep the reading that is picked, in the project", this::keep),
                                "channels-keep")));
        words.setMinWidth(170);
        words.setPrefWidth(170);
        pane = Controls.withId(
                Controls.styled(
                        Controls.row(
                                words,
                                pictures,
                                Controls.styled(
                                        Controls.iconButton("close", "Decide later, in the Mix tab", this::close),
                                        "flat")),
                        "channel-question"),
                "channel-question");
        pane.setMinHeight(Region.USE_PREF_SIZE);
        close();
    }

    @Override
    public Node node() {
        return pane;
    }

    /** Shows the strip, even if the files say what their channels are. */
    public void open() {
        Controls.setShown(pane, true);
        shownScene = null;
        show(context.setup());
    }

    @Override
    public void show(Setup setup) {
        Piece piece = setup.piece();
        PieceRequest request = piece.request();
        List<Path> now = request == null ? List.of() : request.files();
        listen.setSelected(setup.transport().playing());
        if (!now.equals(files)) {
            files = now;
            sketches.clear();
            Controls.setShown(pane, ChannelSketch.isGuess(piece));
        }
        if (pane.isVisible() && piece.original() != shownScene) {
            shownScene = piece.original();
            question.setText("What are the " + piece.original().channels() + " channels of "
                    + Words.line(piece.original().name()) + "?");
            showSketches(ChannelSketch.of(piece), piece);
        }
    }

    private void showSketches(List<ChannelSketch> fresh, Piece piece) {
        List<String> before = sketches.stream().map(ChannelSketch::id).toList();
        List<String> offered = ChannelSketch.choiceOf(piece).stream()
                .flatMap(choice -> choice.alternatives().stream())
                .map(Choice.Alternative::id)
                .toList();
        sketches.removeIf(old -> !offered.contains(old.id())
                || fresh.stream().anyMatch(one -> one.id().equals(old.id())));
        sketches.addAll(fresh);
        chosen = fresh.stream()
                .filter(ChannelSketch::chosen)
                .map(ChannelSketch::id)
                .findFirst()
                .orElse("");
        // Making the buttons anew would take the keyboard focus from the one that has just been pressed.
        boolean same = before.equals(sketches.stream().map(ChannelSketch::id).toList());
        if (!same) {
            pictures.getChildren().setAll(sketches.stream().map(this::picture).toList());
            pictures.getChildren().add(otherRoom);
        }
        markChosen();
        Controls.setShown(pane, !fresh.isEmpty());
    }

    private ToggleButton picture(ChannelSketch sketch) {
        ToggleButton button = Controls.toggle(sketch.title(), "Play the channels as: " + sketch.title(), _ -> {
            markChosen();
            choose(sketch.id());
        });
        button.setGraphic(SketchPainter.draw(sketch.marks()));
        button.setContentDisplay(ContentDisplay.TOP);
        button.setUserData(sketch.id());
        return Controls.withId(
                Controls.styled(button, "sketch"), "reading-" + sketch.id().replace('.', '_'));
    }

    /** Only the reading that really plays is marked, so a pick that fails leaves the mark where it was. */
    private void markChosen() {
        for (Node node : pictures.getChildren()) {
            if (node instanceof ToggleButton button) {
                button.setSelected(chosen.equals(button.getUserData()));
            }
        }
    }

    private void choose(String id) {
        ChannelSketch.choiceOf(context.setup().piece())
                .ifPresent(choice -> reopen(request -> request.choosing(choice, id)));
    }

    private void reopen(UnaryOperator<PieceRequest> change) {
        PieceRequest request = context.setup().piece().request();
        if (request != null) {
            context.opener.open(change.apply(request));
        }
    }

    private void keep() {
        // A pick that is still being read is the answer already.
        if (ChannelSketch.isGuess(context.setup().piece())
                && context.jobs.running().isEmpty()) {
            choose(chosen);
        }
        close();
    }

    private void close() {
        Controls.setShown(pane, false);
    }
}
