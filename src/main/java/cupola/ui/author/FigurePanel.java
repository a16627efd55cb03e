package cupola.ui.author;

import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.PathGenerator;
import cupola.edit.SourceEdits;
import cupola.edit.Span;
import cupola.mix.Range;
import cupola.mix.Transport;
import cupola.report.Words;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.RecipeForm;
import cupola.ui.kit.WindowContext;
import cupola.workspace.UndoHistory;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/**
 * The part of the {@link PathPanel} that generates a figure as a path over a time range, and that rotates, mirrors and
 * stretches existing keyframes. A preview is a trial gesture of the undo history: the figure is seen and heard, but is
 * taken back unless the user applies it.
 */
final class FigurePanel {
    private final WindowContext context;
    private final EditorState editor;
    private final RecipeForm<PathGenerator> form =
            new RecipeForm<>("figure", "Figure", List.of(PathGenerator.values()), this::updatePreview);
    private final Label range = Controls.note("");
    private final ToggleButton preview = Controls.toggle("Preview", this::preview);
    private final VBox pane;
    /** The gesture that shows the preview, or null while there is no preview. */
    private UndoHistory.@Nullable Gesture trial;
    /** The selection and the time range for which the preview was generated. */
    private List<Object> previewInputs = List.of();

    private double degrees = 90;
    private double percent = 200;

    FigurePanel(WindowContext context) {
        this.context = context;
        editor = context.editor;
        NumberField angle = new NumberField(new Range("°", -360, 360, degrees), 1, value -> degrees = value);
        NumberField length = new NumberField(new Range("%", 1, 10_000, percent), 0, value -> percent = value);
        angle.setOnCommitted(() -> angle.show(degrees));
        length.setOnCommitted(() -> length.show(percent));
        pane = Controls.column(
                Controls.heading("Generate"),
                range,
                form.node(),
                Controls.row(
                        Controls.withId(
                                Controls.withTooltip(preview, "See and hear it without keeping it"), "figure-preview"),
                        Controls.withId(Controls.button("Apply", "Keep the figure", this::apply), "figure-apply")),
                Controls.heading("The chosen keys, or all"),
                Controls.row(
                        Controls.withId(
                                Controls.button(
                                        "Rotate",
                                        "To the left by this angle",
                                        () -> changeAzimuths("Rotate", azimuth -> azimuth + degrees)),
                                "rotate"),
                        Controls.withTooltip(angle, "Degrees to the left"),
                        Controls.label("°", "unit"),
                        Controls.withId(
                                Controls.button(
                                        "Mirror",
                                        "Exchange left and right",
                                        () -> changeAzimuths("Mirror", azimuth -> -azimuth)),
                                "mirror-path")),
                Controls.row(
                        Controls.withId(
                                Controls.button("Stretch", "To this share of their length", this::stretch), "stretch"),
                        Controls.withTooltip(length, "Per cent of their length"),
                        Controls.label("%", "unit")));
    }

    Node node() {
        return pane;
    }

    /**
     * Keeps a preview in step with the selection, ends it when it cannot be seen, and shows the time range. Call it for
     * each frame.
     */
    void update() {
        boolean previewVisible = editor.editsPaths && !context.selection().isEmpty();
        if (trial != null && (!trial.isOpen() || !previewVisible)) {
            preview(false);
        }
        if (trial != null && !previewInputs.equals(List.of(context.selection(), span()))) {
            updatePreview();
        }
        if (editor.editsPaths) {
            range.setText(Words.clock(span().from()) + " to " + Words.clock(span().to())
                    + (editor.span == null ? "; drag across a lane to choose" : ""));
        }
    }

    /** Returns the time range for a figure: the selected range, or else the loop region, or else the whole piece. */
    private Span span() {
        Span chosen = editor.span;
        if (chosen != null && chosen.length() > 0) {
            return chosen;
        }
        Transport transport = context.setup().transport();
        double pieceSeconds = context.setup().scene().seconds();
        double end = Math.min(transport.loopEnd(), pieceSeconds > 0 ? pieceSeconds : 10);
        return new Span(transport.loopStart(), Math.max(transport.loopStart() + 0.1, end));
    }

    private void preview(boolean on) {
        if (trial != null) {
            trial.cancel();
        }
        trial = on ? context.workspace.history().begin(form.recipe().title(), true) : null;
        preview.setSelected(on);
        updatePreview();
    }

    private void updatePreview() {
        if (trial != null) {
            Span span = span();
            previewInputs = List.of(context.selection(), span);
            trial.update(scene -> SourceEdits.changeLane(
                    scene,
                    context.selection(),
                    Lane.POSITION,
                    keys -> form.recipe().apply(keys, span, form.values())));
        }
    }

    private void apply() {
        preview(false);
        Span span = span();
        editor.editLane(
                form.recipe().title(), Lane.POSITION, keys -> form.recipe().apply(keys, span, form.values()));
    }

    /** Changes the azimuth, in degrees, of the position keyframes in the selected range, or of all if there is none. */
    private void changeAzimuths(String title, DoubleUnaryOperator change) {
        editor.editLane(
                title,
                Lane.POSITION,
                keys -> KeyframeEdits.change(
                        keys,
                        Objects.requireNonNullElse(editor.span, Span.ALL),
                        key -> Coordinate.AZIMUTH.set(
                                key, change.applyAsDouble(key.position().a()))));
    }

    /** Scales the timing of the selected keyframes, or of every lane if no range is selected. */
    private void stretch() {
        Span chosen = editor.span;
        editor.edit("Stretch", (scene, sources) -> {
            Scene stretched = scene;
            for (Lane lane : chosen == null ? List.of(Lane.values()) : List.of(editor.lane)) {
                stretched = SourceEdits.changeLane(
                        stretched,
                        sources,
                        lane,
                        keys -> keys.size() == 1
                                ? keys
                                : KeyframeEdits.stretch(
                                        keys, Objects.requireNonNullElse(chosen, Span.ALL), percent / 100));
            }
            return stretched;
        });
        editor.span = chosen == null ? null : new Span(chosen.from(), chosen.from() + percent / 100 * chosen.length());
    }
}
