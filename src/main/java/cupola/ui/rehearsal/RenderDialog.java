package cupola.ui.rehearsal;

import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import cupola.workspace.job.Jobs;
import cupola.workspace.offline.OfflineRender;
import cupola.workspace.setup.Setup;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.event.ActionEvent;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;

/**
 * The dialog for an offline render. It asks what to render and where, renders in a background job with a progress bar,
 * and then lists each output's peak. Closing the dialog cancels a render in progress.
 */
public final class RenderDialog {
    private final WindowContext context;
    private final Dialog<ButtonType> dialog;
    private final TextField file = Controls.withId(new TextField(), "render-file");
    private final Picker<MonitorMode> monitor = Titles.picker(MonitorMode.values(), _ -> {});
    private final Picker<Integer> bits =
            new Picker<>(List.of(32, 24, 16), one -> one == 32 ? "32-bit float" : one + "-bit", _ -> {});
    private final CheckBox region = new CheckBox("The loop region only");
    private final CheckBox split = new CheckBox("A folder, with a file for each output");
    private final CheckBox dither = Controls.withId(new CheckBox("Dither 16-bit samples"), "render-dither");
    private final Label messageLabel = Controls.note("");
    private final ProgressBar progress = Controls.growing(new ProgressBar(0));
    private final TextArea report = Controls.styled(Controls.withId(new TextArea(), "render-report"), "fixed");
    private final ButtonType renderButton = new ButtonType("Render", ButtonBar.ButtonData.OK_DONE);
    /** The path that the user has agreed to overwrite, or the empty string. */
    private String replaceable = "";

    private Jobs.@Nullable Job job;

    public RenderDialog(WindowContext context) {
        this.context = context;
        dialog = context.prepareDialog(new Dialog<>(), "Render");
        Path project = context.project.file();
        String name = Words.fileName((project != null
                        ? Words.baseName(project)
                        : context.setup().scene().name()) + " render.wav");
        file.setText((project != null ? project.resolveSibling(name) : Path.of(System.getProperty("user.home"), name))
                .toString());
        monitor.display(MonitorMode.SPEAKERS);
        bits.display(32);
        dither.setSelected(context.setup().device().dither());
        dither.disableProperty().bind(bits.valueProperty().isNotEqualTo(16));
        region.setDisable(!context.setup().transport().hasRegion());
        report.setEditable(false);
        report.setPromptText("Each output's peak is listed here after the render.");
        report.setPrefSize(520, 150);
        report.setMinHeight(150);
        progress.setMinHeight(14);
        messageLabel.setMinHeight(32);
        dialog.setResizable(true);
        HBox target = Controls.field("File", "The WAV file to write", file);
        target.getChildren()
                .add(Controls.button(
                        "Choose…",
                        "Pick the file",
                        () -> context.chooseSaveFile("Render to", name, chosen -> {
                            replaceable = chosen.toString();
                            file.setText(replaceable);
                        })));
        dialog.getDialogPane()
                .setContent(Controls.column(
                        target,
                        Controls.field("Channels", "Speaker feeds, or a fold-down", monitor),
                        Controls.field("Samples", "Floats, or integers", bits),
                        Controls.withTooltip(dither, "Faint noise instead of distortion"),
                        Controls.withTooltip(region, "Needs a loop region on the timeline"),
                        Controls.withTooltip(split, "Mono files, named by output"),
                        Controls.row(progress),
                        messageLabel,
                        Controls.withTooltip(report, "Each output's peak, once it has rendered")));
        dialog.getDialogPane().getButtonTypes().addAll(ButtonType.CANCEL, renderButton);
        dialog.getDialogPane().lookupButton(renderButton).addEventFilter(ActionEvent.ACTION, press -> {
            press.consume();
            start();
        });
        dialog.setOnHidden(_ -> {
            if (job != null) {
                job.cancel();
            }
        });
    }

    public void show() {
        dialog.show();
    }

    /**
     * Starts the render. If that would overwrite a file without the user's agreement, it only warns, and the next press
     * goes ahead.
     */
    private void start() {
        boolean filePerOutput = split.isSelected();
        File out = new File(filePerOutput ? file.getText().replaceFirst("(?i)\\.wav$", "") : file.getText());
        if (!filePerOutput && out.exists() && !replaceable.equals(file.getText())) {
            replaceable = file.getText();
            messageLabel.setText("That file exists. Press Render again to replace it.");
            return;
        }
        Setup now = context.setup();
        Transport range = region.isSelected()
                ? Transport.STOPPED.within(
                        now.transport().loopStart(), now.transport().loopEnd())
                : Transport.STOPPED;
        Setup setup = now.with(now.mix().stored())
                .with(range)
                .with(now.device().withDither(dither.isSelected()))
                .with(monitor.getValue())
                .with(now.headphones().withOutput(-1));
        int depth = bits.getValue();
        showState("", "", true);
        job = context.jobs.start("render", "Rendering " + out.getName(), running -> {
            try {
                context.workspace.noteOutput(out.toPath());
                OfflineRender.Outcome outcome = OfflineRender.run(setup, out.toPath(), depth, filePerOutput, done -> {
                    if (done - running.progress() > 0.005) {
                        running.advance(done);
                        Platform.runLater(() -> progress.setProgress(done));
                    }
                });
                context.workspace.log().add("Rendered " + out + ": " + outcome.summary());
                Platform.runLater(() -> showState(
                        "Done: " + outcome.summary(),
                        outcome.warnings().stream()
                                        .map(warning -> warning.message() + "\n")
                                        .collect(Collectors.joining())
                                + outcome.table(),
                        false));
            } catch (BadInputException | InvalidPathException fault) {
                Platform.runLater(() -> showState(String.valueOf(fault.getMessage()), "", false));
            } catch (RuntimeException | Error fault) {
                Platform.runLater(() -> showState("The render did not finish.", "", false));
                throw fault;
            }
        });
    }

    /** Shows a message and a report, and sets the buttons for a render that is running or has ended. */
    private void showState(String message, String details, boolean running) {
        messageLabel.setText(message);
        report.setText(details);
        progress.setProgress(details.isEmpty() ? 0 : 1);
        dialog.getDialogPane().lookupButton(renderButton).setDisable(running);
        ((Button) dialog.getDialogPane().lookupButton(ButtonType.CANCEL)).setText(running ? "Cancel" : "Close");
    }
}
