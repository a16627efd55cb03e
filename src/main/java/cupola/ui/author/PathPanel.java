package cupola.ui.author;

import cupola.edit.Coordinate;
import cupola.edit.SourceEdits;
import cupola.mix.Range;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.Ease;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Segments;
import cupola.ui.kit.Titles;
import cupola.ui.kit.TypedField;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.AutomationRecorder;
import cupola.workspace.setup.Setup;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.VBox;

/**
 * The Path tab, for authoring the selected sources: their name, colour, audio offset and values at the playhead, the
 * automation mode and the keyframe tools. Moving a value goes through the {@link AutomationRecorder}, which this panel
 * also advances on every frame, even while it is hidden.
 */
public final class PathPanel implements Panel {
    private final WindowContext context;
    private final EditorState editor;
    private final TypedField name;
    private final ColorPicker colour = new ColorPicker();
    private final NumberField start;
    private final Map<Coordinate, ValueControl> values = new EnumMap<>(Coordinate.class);
    private final Segments<AutomationRecorder.Mode> modes;
    private final Label hint = Controls.note("");
    private final Label empty =
            Controls.note("Select a source to move it and draw its path, or drop audio files here.");
    private final Picker<Ease> ease;
    private final FigurePanel figures;
    private final VBox details;
    private final ScrollPane pane;
    /** True while {@link #show} sets the colour picker, so that the change is not taken for the user's. */
    private boolean updating;

    public PathPanel(WindowContext context) {
        this.context = context;
        editor = context.editor;
        name = Controls.withId(
                new TypedField(text -> {
                    if (!text.isBlank()) {
                        change("Rename", source -> source.named(text.strip(), source.colour()));
                    }
                    return !text.isBlank();
                }),
                "source-name");
        colour.getStyleClass().addAll(ColorPicker.STYLE_CLASS_BUTTON, "swatch");
        colour.valueProperty().addListener((_, _, chosen) -> {
            if (!updating) {
                change(
                        "Recolour",
                        source -> source.named(
                                source.name(), "#" + chosen.toString().substring(2, 8)));
            }
        });
        start = Controls.withId(
                new NumberField(new Range("s", -Limits.SECONDS, Limits.SECONDS, 0), 3, this::slideTo), "audio-start");
        ease = Controls.withId(Titles.picker(Ease.values(), editor::easeKeys), "ease");
        figures = new FigurePanel(context);
        modes = new Segments<>(
                "mode",
                List.of(AutomationRecorder.Mode.values()),
                Titles::of,
                PathPanel::explain,
                editor.automation::setMode);
        details = Controls.column(nameRow(), Controls.row(Controls.label("Record", "field-name"), modes.node()), hint);
        for (Coordinate coordinate : Coordinate.values()) {
            ValueControl control = new ValueControl(
                    "path-" + Words.of(coordinate),
                    coordinate.label(),
                    coordinate.range(),
                    value -> editor.automation.move(
                            context.selection(), coordinate.lane(), (_, key) -> coordinate.set(key, value)));
            control.onRelease(editor.automation::release);
            values.put(coordinate, control);
            details.getChildren().add(control);
        }
        details.getChildren()
                .addAll(
                        Controls.field(
                                "Audio at, s",
                                Controls.withTooltip(start, "Where its audio starts; or drag it under the timeline")),
                        Controls.heading("Keys"),
                        keyTools(),
                        figures.node());
        pane = Controls.withId(
                Controls.scrolling(Controls.column(
                        Controls.flow(
                                Controls.button(
                                        "Add Audio…",
                                        "Each channel becomes a source",
                                        () -> context.chooseFiles("Add audio", context.opener.importer()::add)),
                                Controls.button(
                                        "Add Live Input",
                                        "A source that plays the device's next input",
                                        this::addInput)),
                        empty,
                        details)),
                "paths");
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        Source source = editor.source();
        Controls.setShown(details, source != null);
        Controls.setShown(empty, source == null);
        if (source != null) {
            Stem stem = source.stem();
            name.show(source.name());
            updating = true;
            colour.setValue(Palette.of(setup, setup.selected()));
            updating = false;
            start.show(stem == null ? 0 : stem.offset());
            start.setDisable(stem == null);
            values.forEach(
                    (coordinate, control) -> control.setDisable(!source.isPlaced() && coordinate != Coordinate.GAIN));
        }
    }

    @Override
    public void paint(FrameState frame) {
        editor.automation.tick();
        figures.update();
        Source source = editor.source();
        if (source == null || !editor.editsPaths) {
            return;
        }
        values.forEach((coordinate, control) -> control.show(
                coordinate.of(source.trajectory().lane(coordinate.lane()).keyAt(frame.seconds))));
        values.forEach(
                (coordinate, control) -> control.showRecording(editor.automation.isRecording(coordinate.lane())));
        modes.display(editor.automation.mode());
        hint.setText(editor.automation.isRecording() ? "● Recording" : explain(editor.automation.mode()));
        Controls.setPseudoClass(hint, "wrong", editor.automation.isRecording());
        ease.setDisable(editor.selectedKeys().isEmpty());
        if (!ease.isShowing()) {
            ease.display(
                    editor.selectedKeys().isEmpty()
                            ? Ease.LINEAR
                            : editor.selectedKeys().getFirst().ease());
        }
    }

    private static String explain(AutomationRecorder.Mode mode) {
        return switch (mode) {
            case READ -> "Moves are not recorded while it plays.";
            case TOUCH -> "Play and drag: it records until you let go.";
            case LATCH -> "Play and drag: it records until you stop.";
        };
    }

    private Node nameRow() {
        return Controls.row(
                Controls.withId(Controls.withTooltip(colour, "Its colour"), "source-colour"),
                Controls.growing(Controls.withTooltip(name, "Its name")),
                Controls.button(
                        "Duplicate", "Another source with this audio and path (Ctrl+D)", editor::duplicateSources),
                Controls.withId(
                        Controls.styled(
                                Controls.iconButton("close", "Remove the source", editor::removeSources), "flat"),
                        "remove-source"));
    }

    private Node keyTools() {
        CheckBox snap = Controls.withTooltip(
                Controls.check("Snap to markers", on -> editor.snaps = on),
                "While keys and audio are dragged along the timeline");
        snap.setSelected(editor.snaps);
        return Controls.column(
                Controls.flow(
                        Controls.withId(
                                Controls.button("Add", "A key at the playhead (Ctrl+Enter)", editor::addKey),
                                "add-key"),
                        Controls.button("Delete", "The chosen keys (Delete)", editor::deleteKeys),
                        Controls.button("Copy", "The chosen keys (Ctrl+C)", editor::copyKeys),
                        Controls.button("Paste", "At the playhead (Ctrl+V)", editor::pasteKeys)),
                Controls.field("Segment", Controls.withTooltip(ease, "How the chosen keys lead to the next")),
                snap);
    }

    /** Slides the shown source's audio to start at a time, and the rest of the selection by as much. */
    private void slideTo(double seconds) {
        Source source = editor.source();
        Stem stem = source == null ? null : source.stem();
        if (stem != null) {
            editor.edit(
                    "Slide Audio",
                    (scene, chosen) -> SourceEdits.slide(
                            scene, context.setup().piece().original(), chosen, seconds - stem.offset()));
        }
    }

    /** Adds a source that plays the device's next input, and selects it. */
    private void addInput() {
        context.workspace
                .history()
                .edit(
                        "Add Live Input",
                        scene -> SourceEdits.add(
                                scene, List.of(Source.live(Math.min(Limits.SOURCES, scene.inputs() + 1)))));
        context.select(List.of(context.setup().scene().sources().size() - 1));
    }

    private void change(String title, UnaryOperator<Source> change) {
        editor.edit(title, (scene, chosen) -> SourceEdits.change(scene, chosen, change));
    }
}
