package cupola.workspace;

import cupola.report.BadInputException;
import cupola.report.Words;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Saves the project for the window, and offers to before anything would discard unsaved work. A save runs as a
 * background job, and asks before it replaces another program's changes. Call it on the thread that shows dialogues.
 */
public final class ProjectSaver {
    /** The topic of the question about unsaved work. */
    static final String UNSAVED = "unsaved";

    private static final String SAVING = "saving";

    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;
    private final Project project;
    private final FileChoices choices;
    private final Consumer<Path> reload;

    /** Creates a saver. {@code reload} opens a project's file again, and discards the unsaved work. */
    ProjectSaver(
            Workspace workspace,
            Settings settings,
            Jobs jobs,
            Project project,
            FileChoices choices,
            Consumer<Path> reload) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
        this.project = project;
        this.choices = choices;
        this.reload = reload;
    }

    /** Saves the project, under a name that it asks for if there is none. {@code then} runs only if that succeeds. */
    public void save(Runnable then) {
        Path file = project.file();
        if (file == null) {
            saveAs(then);
        } else {
            saveTo(file, false, then);
        }
    }

    /** Asks for a name, and saves the project under it. {@code then} runs on the job's thread if that succeeds. */
    public void saveAs(Runnable then) {
        choices.chooseSaveFile(
                "Save the project",
                workspace.setup().scene().name() + ProjectFile.EXTENSION,
                chosen -> saveTo(ProjectFile.withExtension(chosen, ProjectFile.EXTENSION), false, then));
    }

    /** Asks for a name, and saves a set-up that is no longer open under it. */
    void saveCopy(Setup setup) {
        choices.chooseSaveFile(
                "Save the project",
                setup.scene().name() + ProjectFile.EXTENSION,
                chosen -> jobs.start("", "Saving the project", _ -> {
                    Path file = ProjectFile.withExtension(chosen, ProjectFile.EXTENSION);
                    InputFiles.refuseOverwrite(setup, file, true);
                    ProjectFile.write(setup, file);
                }));
    }

    /** Saves the project as one that is made for the present room, in place of the room that it came with. */
    public void saveForThisRoom() {
        workspace.history().changeWithoutStep(now -> now.madeFor(null));
        save(() -> {});
    }

    /**
     * Runs an action that discards the open work or, if some of that is unsaved, first offers to save it. Any thread
     * may call this.
     *
     * @param title the action, as the start of a sentence
     * @param verb what the buttons call it
     */
    void confirmDiscard(String title, String verb, Runnable action) {
        if (project.hasChanges()) {
            jobs.showNotice(Notice.about(
                    UNSAVED,
                    title + " would discard unsaved changes.",
                    new Notice.Remedy("Save and " + verb, () -> save(action)),
                    new Notice.Remedy("Discard and " + verb, action),
                    Notice.Remedy.CANCEL));
        } else {
            action.run();
        }
    }

    private void saveTo(Path file, boolean overwrite, Runnable then) {
        Notice.Remedy elsewhere = new Notice.Remedy("Save As…", () -> saveAs(then));
        jobs.start("", "Saving the project", _ -> {
            try {
                if (!overwrite && project.isChangedOnDisk(file)) {
                    jobs.showFailure(Notice.about(
                            SAVING,
                            Words.name(file) + " has changed on disk since it was opened, and was not saved.",
                            new Notice.Remedy("Overwrite", () -> saveTo(file, true, then)),
                            elsewhere,
                            new Notice.Remedy("Discard Mine and Reload", () -> reload.accept(file)),
                            Notice.Remedy.CANCEL));
                    return;
                }
                project.save(file);
            } catch (BadInputException fault) {
                jobs.showFailure(Notice.about(SAVING, fault.getMessage() + ". The project was not saved.", elsewhere));
                return;
            }
            jobs.withdraw(SAVING);
            settings.remember(PieceRequest.of(file));
            workspace.log().add("Saved " + file);
            then.run();
        });
    }
}
