package cupola.ui.panel;

import cupola.mix.Decibels;
import cupola.mix.Parameter;
import cupola.pan.DbapLaw;
import cupola.report.Words;
import cupola.scene.Choice;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Panel;
import cupola.ui.kit.ParameterControls;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Shell;
import cupola.workspace.PieceRequest;
import cupola.workspace.Setup;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;

/** The panner, the levels and the file's choices, above the selected source. */
public final class Inspector implements Panel {
    private final Shell shell;
    private final ParameterControls controls;
    private final Label compensation = Controls.named(Controls.note(""), "compensation");
    private final Region blur;
    private final VBox choices = Controls.column();
    private final SelectionPanel selection;
    private final ScrollPane pane;
    private List<Choice> shownChoices = List.of();

    public Inspector(Shell shell) {
        this.shell = shell;
        controls = new ParameterControls(shell.workspace, "");
        selection = new SelectionPanel(shell);
        blur = controls.of(Parameter.BLUR);
        Controls.reveal(choices, false);
        pane = Controls.scrolling(Controls.column(
                choices,
                Controls.heading("Levels"),
                controls.of(Parameter.GAIN_DB),
                controls.of(Parameter.SPEAKER_MIX),
                controls.of(Parameter.SUB_MIX),
                Controls.heading("Panner"),
                controls.of(Parameter.FOCUS),
                controls.of(Parameter.DBAP_LAW),
                blur,
                controls.of(Parameter.ELEVATION_MODE),
                controls.of(Parameter.AUTO_COMPENSATION),
                compensation,
                selection.node()));
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        controls.show(setup.mix());
        Controls.reveal(blur, setup.mix().law() == DbapLaw.CLASSIC);
        Controls.reveal(compensation, setup.mix().isOn(Parameter.AUTO_COMPENSATION));
        selection.show(setup);
        if (!setup.scene().choices().equals(shownChoices)) {
            shownChoices = setup.scene().choices();
            choices.getChildren().setAll(Controls.heading("In this file"));
            shownChoices.forEach(choice -> choices.getChildren().add(picker(choice)));
            Controls.reveal(choices, !shownChoices.isEmpty());
        }
    }

    @Override
    public void paint(Frame frame) {
        compensation.setText(
                frame.setup.mix().law() != DbapLaw.LEGACY
                        ? "Nothing to do: this law keeps the power constant."
                        : Words.format("Adding %+.1f dB", Decibels.of(frame.snapshot.compensation)));
        selection.paint(frame);
    }

    private Node picker(Choice choice) {
        Picker<Choice.Alternative> picker = new Picker<>(
                choice.alternatives(), one -> Words.line(one.name().isEmpty() ? one.id() : one.name()), one -> {
                    PieceRequest request = shell.setup().piece().request();
                    if (request != null) {
                        shell.opener.open(request.choosing(choice, one.id()));
                    }
                });
        choice.alternatives().stream()
                .filter(one -> one.id().equals(choice.chosen()))
                .forEach(picker::display);
        return Controls.field(
                choice.kind() == Choice.Kind.PROGRAMME ? "Programme" : "Alternative",
                Controls.named(picker, Words.of(choice.kind())));
    }
}
