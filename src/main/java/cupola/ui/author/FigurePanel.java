package cupola.ui.author;

import cupola.edit.Coordinate;
import cupola.edit.Generator;
import cupola.edit.Keys;
import cupola.edit.Sources;
import cupola.edit.Span;
import cupola.mix.Range;
import cupola.mix.Transport;
import cupola.report.Words;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.ui.kit.Controls;
import cupola.ui.kit.NumberField;
import cupola.ui.kit.RecipeForm;
import cupola.ui.kit.Shell;
import cupola.ui.kit.Workbench;
import cupola.workspace.History;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;

/** Generates a figure over a range, and rotates, mirrors and stretches what is there. */
final class FigurePanel {
    private final Shell shell;
    private final Workbench bench;
    private final RecipeForm<Generator> form =
            new RecipeForm<>("figure", "Figure", List.of(Generator.values()), this::retry);
    private final Label range = Controls.note("");
    private final ToggleButton preview = Controls.toggle("Preview", this::preview);
    private final VBox pane;
    private History.@Nullable Gesture trial;
    private List<Object> tried = List.of();
    private double degrees = 90;
    private double percent = 200;

    FigurePanel(Shell shell) {
        this.shell = shell;
        bench = shell.bench;
        NumberField angle = new NumberField(new Range("°", -360, 360, degrees), 1, value -> degrees = value);
        NumberField length = new NumberField(new Range("%", 1, 10_000, percent), 0, value -> percent = value);
        angle.setOnTaken(() -> angle.show(degrees));
        length.setOnTaken(() -> length.show(percent));
        pane = Controls.column(
                Controls.heading("Generate"),
                range,
                form.node(),
                Controls.row(
                        Controls.named(
                                Controls.explained(preview, "See and hear it without keeping it"), "figure-preview"),
                        Controls.named(Controls.button("Apply", "Keep the figure", this::apply), "figure-apply")),
                Controls.heading("The chosen keys, or all"),
                Controls.row(
                        Controls.named(
                                Controls.button(
                                        "Rotate",
                                        "To the left by this angle",
                                        () -> turn("Rotate", azimuth -> azimuth + degrees)),
                                "rotate"),
                        Controls.explained(angle, "Degrees to the left"),
                        Controls.label("°", "unit"),
                        Controls.named(
                                Controls.button(
                                        "Mirror", "Exchange left and right", () -> turn("Mirror", azimuth -> -azimuth)),
                                "mirror-path")),
                Controls.row(
                        Controls.named(
                                Controls.button("Stretch", "To this share of their length", this::stretch), "stretch"),
                        Controls.explained(length, "Per cent of their length"),
                        Controls.label("%", "unit")));
    }

    Node node() {
        return pane;
    }

    /** Keeps a preview in step with the selection, and ends it when it cannot be seen. */
    void follow() {
        if (trial != null
                && (!trial.isOpen() || !bench.editsPaths || shell.selection().isEmpty())) {
            preview(false);
        }
        if (trial != null && !tried.equals(List.of(shell.selection(), span()))) {
            retry();
        }
        if (bench.editsPaths) {
            range.setText(Words.clock(span().from()) + " to " + Words.clock(span().to())
                    + (bench.span == null ? "; drag across a lane to choose" : ""));
        }
    }

    /** The chosen stretch, else the loop region, else the piece. */
    private Span span() {
        Transport transport = shell.setup().transport();
        Span chosen = bench.span;
        return chosen != null && chosen.length() > 0
                ? chosen
                : new Span(
                        transport.loopStart(),
                        Math.max(
                                transport.loopStart() + 0.1,
                                Math.min(
                                        transport.loopEnd(),
                                        shell.setup().scene().seconds() > 0
                                                ? shell.setup().scene().seconds()
                                                : 10)));
    }

    private void preview(boolean on) {
        if (trial != null) {
            trial.cancel();
        }
        trial = on ? shell.workspace.history().begin(form.recipe().title(), true) : null;
        preview.setSelected(on);
        retry();
    }

    private void retry() {
        if (trial != null) {
            Span span = span();
            tried = List.of(shell.selection(), span);
            trial.show(scene -> Sources.changeLane(
                    scene,
                    shell.selection(),
                    Lane.POSITION,
                    keys -> form.recipe().apply(keys, span, form.values())));
        }
    }

    private void apply() {
        preview(false);
        Span span = span();
        bench.editLane(
                form.recipe().title(), Lane.POSITION, keys -> form.recipe().apply(keys, span, form.values()));
    }

    private void turn(String title, DoubleUnaryOperator change) {
        bench.editLane(
                title,
                Lane.POSITION,
                keys -> Keys.change(
                        keys,
                        Objects.requireNonNullElse(bench.span, Span.ALL),
                        key -> Coordinate.AZIMUTH.set(
                                key, change.applyAsDouble(key.position().a()))));
    }

    private void stretch() {
        Span chosen = bench.span;
        bench.edit("Stretch", (scene, sources) -> {
            Scene stretched = scene;
            for (Lane lane : chosen == null ? List.of(Lane.values()) : List.of(bench.lane)) {
                stretched = Sources.changeLane(
                        stretched,
                        sources,
                        lane,
                        keys -> keys.size() == 1
                                ? keys
                                : Keys.stretch(keys, Objects.requireNonNullElse(chosen, Span.ALL), percent / 100));
            }
            return stretched;
        });
        bench.span = chosen == null ? null : new Span(chosen.from(), chosen.from() + percent / 100 * chosen.length());
    }
}
