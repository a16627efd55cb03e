package cupola.ui;

import cupola.report.Words;
import cupola.ui.kit.RoomActions;
import cupola.ui.kit.WindowContext;
import cupola.ui.show.ShowMenu;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.tap.OutputRecorder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.application.Platform;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.layout.Region;
import javafx.util.Duration;

/**
 * Closes the window, but first asks about whatever that would lose: a concert or other work that is running, a room or
 * a concert that could not be stored, and unsaved changes to the project. Only the JavaFX thread uses it.
 */
final class QuitQuestion {
    private static final Duration POLL = Duration.millis(100);

    private final WindowContext context;
    private final Timeline waiting = new Timeline(new KeyFrame(POLL, _ -> quitIfDone()));

    /** How many jobs had failed when the waiting began. */
    private int failuresBefore;

    QuitQuestion(WindowContext context) {
        this.context = context;
        waiting.setCycleCount(Animation.INDEFINITE);
    }

    void request() {
        waiting.stop();
        if (context.workspace.show().isOpen() && context.setup().transport().playing()) {
            ask(
                    "The concert is playing.",
                    new Notice.Remedy("Go On Playing", () -> {}),
                    new Notice.Remedy("Quit Anyway", this::askAboutJobs));
        } else {
            askAboutJobs();
        }
    }

    private void askAboutJobs() {
        List<String> running =
                context.jobs.running().stream().map(Jobs.Job::title).toList();
        if (running.isEmpty()) {
            askAboutRecording();
            return;
        }
        ask(
                "This is still running, and would be lost: " + Words.line(Words.some(running)) + ".",
                new Notice.Remedy("Wait, then Quit", () -> {
                    failuresBefore = context.jobs.failures();
                    waiting.play();
                }),
                new Notice.Remedy("Quit Anyway", this::askAboutRecording));
    }

    /** Goes on once the jobs have ended, unless one has failed, whose message the user must be able to read. */
    private void quitIfDone() {
        if (context.jobs.running().isEmpty()) {
            waiting.stop();
            if (context.jobs.failures() == failuresBefore) {
                askAboutRecording();
            }
        }
    }

    private void askAboutRecording() {
        OutputRecorder recorder = context.workspace.recorder();
        if (recorder == null) {
            askAboutRoom();
        } else {
            ask(
                    "The outputs are being recorded to " + Words.line(Words.name(recorder.file())) + ".",
                    new Notice.Remedy("End It and Quit", this::askAboutRoom));
        }
    }

    private void askAboutRoom() {
        if (context.opener.rooms().keeper().flush()) {
            askAboutConcert();
        } else {
            ask(
                    "The changes to the room could not be stored.",
                    new Notice.Remedy("Export the Room…", new RoomActions(context)::export),
                    new Notice.Remedy("Quit Anyway", this::askAboutConcert));
        }
    }

    private void askAboutConcert() {
        if (context.opener.concerts().flush()) {
            askAboutProject();
        } else {
            ask(
                    "The changes to the concert could not be stored.",
                    new Notice.Remedy("Save Concert As…", () -> new ShowMenu(context).saveAs()),
                    new Notice.Remedy("Quit Anyway", this::askAboutProject));
        }
    }

    private void askAboutProject() {
        if (context.project.hasChanges()) {
            ask(
                    "There are unsaved changes.",
                    new Notice.Remedy(
                            "Save Project",
                            () -> context.opener.saver().save(() -> Platform.runLater(context.stage::hide))),
                    new Notice.Remedy("Discard", context.stage::hide));
        } else {
            context.stage.hide();
        }
    }

    /** Shows a question with Cancel and the given answers, of which the first is the safe one and the default. */
    private void ask(String text, Notice.Remedy... answers) {
        Alert question = context.prepareDialog(new Alert(Alert.AlertType.NONE, text, ButtonType.CANCEL), "Quit");
        Map<ButtonType, Runnable> actions = new HashMap<>();
        for (Notice.Remedy answer : answers) {
            ButtonType button = new ButtonType(
                    answer.label(), actions.isEmpty() ? ButtonBar.ButtonData.YES : ButtonBar.ButtonData.NO);
            question.getButtonTypes().add(button);
            actions.put(button, answer.action());
        }
        question.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        question.setOnHidden(
                _ -> actions.getOrDefault(question.getResult(), () -> {}).run());
        question.show();
    }
}
