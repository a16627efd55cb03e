package cupola.ui.kit;

import cupola.midi.MidiControl;
import cupola.mix.ChannelStrip;
import cupola.mix.Cue;
import cupola.mix.Group;
import cupola.mix.Lists;
import cupola.mix.Mix;
import cupola.osc.RemoteControl;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.FileChoices;
import cupola.workspace.Opener;
import cupola.workspace.Project;
import cupola.workspace.Samples;
import cupola.workspace.Workspace;
import cupola.workspace.job.Jobs;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Settings;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Dialog;
import javafx.scene.control.DialogPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyEvent;
import javafx.stage.DirectoryChooser;
import javafx.stage.FileChooser;
import javafx.stage.Screen;
import javafx.stage.Stage;
import org.jspecify.annotations.Nullable;

/**
 * What every panel can reach: the workspace, the settings, the background jobs and the other services of one window. It
 * also holds the selection of sources, and has the actions and file choosers that several panels share.
 *
 * <p>Call its methods on the JavaFX thread; only {@link #setup()} is also safe in a background job. A file chooser
 * blocks until it is closed, and does not call its callback if the user cancels.
 */
public final class WindowContext implements FileChoices {
    /** The key of {@link #clockShowsTimecode} among the settings' numbers. */
    public static final String CLOCK_KEY = "clock-timecode";

    public final Stage stage;
    public final Workspace workspace;
    public final Settings settings;
    public final RemoteControl remote;
    public final MidiControl midi;
    public final Jobs jobs;
    public final Project project;
    public final Opener opener;
    public final EditorState editor;
    public final SourceFinder finder = new SourceFinder(this);
    public final ContextMenus menus;

    /** Whether the clock shows timecode, in place of the time in the piece. It is kept in the settings. */
    public final BooleanProperty clockShowsTimecode = new SimpleBooleanProperty();

    private Consumer<String> tabOpener = _ -> {};
    private Consumer<String> confirmer = _ -> {};
    private List<Integer> selection = List.of();
    /** The folder that holds the last file or folder that the user chose, or null before the first choice. */
    private @Nullable File folder;

    public WindowContext(Stage stage, Workspace workspace, Settings settings) {
        this.stage = stage;
        this.workspace = workspace;
        this.settings = settings;
        remote = new RemoteControl(workspace);
        midi = new MidiControl(workspace);
        jobs = new Jobs(workspace.log());
        project = new Project(workspace, settings.folder());
        opener = new Opener(workspace, settings, jobs, project, this);
        editor = new EditorState(this);
        menus = new ContextMenus(this);
        clockShowsTimecode.set(settings.arrangement().getOrDefault(CLOCK_KEY, 0.0) > 0);
        clockShowsTimecode.addListener((_, _, on) -> settings.rememberArrangement(Map.of(CLOCK_KEY, on ? 1.0 : 0.0)));
    }

    /** Connects {@link #openTab} and {@link #confirm} to the window, once that has been built. */
    public void connect(Consumer<String> openTab, Consumer<String> confirm) {
        tabOpener = openTab;
        confirmer = confirm;
    }

    /** Shows a tab, such as {@code path}, in whichever arrangement has it. */
    public void openTab(String id) {
        tabOpener.accept(id);
    }

    /**
     * Says for a few seconds that something has gone well. What needs attention is a notice instead. Any thread may
     * call it.
     */
    public void confirm(String text) {
        workspace.log().add(text);
        Platform.runLater(() -> confirmer.accept(Words.line(text)));
    }

    /** Returns the URL of the window's style sheet. */
    public static String styleSheet() {
        return resource("cupola.css");
    }

    /** Returns the URL of a file in {@code css/}. */
    public static String resource(String name) {
        return Objects.requireNonNull(WindowContext.class.getResource("/cupola/css/" + name))
                .toExternalForm();
    }

    /** Returns the workspace's present set-up, which may be newer than the one that the panels show. */
    public Setup setup() {
        return workspace.setup();
    }

    /**
     * Returns the indices of the selected sources. The last is the one whose speaker gains are shown. The set-up holds
     * only that one, so if something else selects a source outside this list, that source alone is the selection.
     */
    public List<Integer> selection() {
        Setup now = setup();
        if (now.selected() < 0) {
            return List.of();
        }
        if (!selection.contains(now.selected())) {
            return List.of(now.selected());
        }
        return selection.stream()
                .filter(one -> one < now.scene().sources().size())
                .toList();
    }

    /** Selects the sources with these indices, or none if the list is empty. */
    public void select(List<Integer> sources) {
        selection = List.copyOf(sources);
        workspace.change(now -> now.selecting(sources.isEmpty() ? -1 : sources.getLast()));
    }

    /** Changes a source's channel strip or, if the source is selected, the strips of the whole selection. */
    public void changeStrips(int source, UnaryOperator<ChannelStrip> change) {
        List<Integer> chosen = selection().contains(source) ? selection() : List.of(source);
        workspace.changeAtomically(() -> chosen.forEach(one -> workspace.changeStrip(one, change)));
    }

    /**
     * Sets the solo of a source, or of the whole selection if it is selected. Under exclusive solo, switching it on
     * clears the other solos.
     */
    public void solo(int source, boolean on) {
        workspace.changeAtomically(() -> {
            workspace.changeMix(mix -> mix.beforeSolo(on));
            changeStrips(source, strip -> strip.withSolo(on));
        });
    }

    /**
     * Sets a source's fader. If the source is selected, the rest of the selection moves by as many decibels, and so
     * keeps its balance.
     */
    public void setFader(int source, double decibels) {
        double step = decibels - setup().mix().strip(source).gainDb();
        changeStrips(source, strip -> strip.withGainDb(Math.rint(1e6 * (strip.gainDb() + step)) / 1e6));
    }

    /** Puts the selected sources in a new group, unless the mix already has as many groups as it can hold. */
    public void groupSelection() {
        List<Group> groups = setup().mix().groups();
        if (groups.size() < Group.MAX_GROUPS) {
            workspace.changeAtomically(() -> {
                workspace.changeMix(mix -> mix.withGroups(Lists.with(
                        groups,
                        new Group(Words.unused(
                                "Group", groups.stream().map(Group::name).toList())))));
                selection().forEach(source -> workspace.changeStrip(source, strip -> strip.inGroup(groups.size())));
            });
        }
    }

    /** Stores the present mix as a new snapshot for later recall. */
    public void takeSnapshot() {
        Mix mix = setup().mix().stored();
        workspace.changeRehearsal(now -> now.withSnapshots(Lists.with(
                now.snapshots(),
                new Rehearsal.MixSnapshot(
                        Words.unused(
                                "Snapshot",
                                now.snapshots().stream()
                                        .map(Rehearsal.MixSnapshot::name)
                                        .toList()),
                        mix))));
    }

    /** Fires the cues that a key belongs to, and returns false if there are none. */
    public boolean fireCuesOf(KeyEvent key) {
        List<Cue> cues = setup().rehearsal().cues().stream()
                .filter(cue -> cue.key().equals(key.getCode().getName().replace("Numpad ", "")))
                .toList();
        cues.forEach(cue -> workspace.cues().fire(cue, 0));
        return !cues.isEmpty();
    }

    /** Puts a marker at the playhead. */
    public void addMarker() {
        double seconds = workspace.seconds();
        workspace.changeRehearsal(now -> now.withMarkerAt(seconds));
    }

    public void startLoopAt(double seconds) {
        workspace.changeTransport(
                now -> now.withRegion(seconds, now.loopEnd() > seconds ? now.loopEnd() : Limits.SECONDS));
    }

    /** Ends the loop region at a time, and switches looping on. */
    public void endLoopAt(double seconds) {
        workspace.changeTransport(now -> now.withRegion(now.loopStart() < seconds ? now.loopStart() : 0, seconds)
                .withLoop(true));
    }

    /** Removes the loop region, and switches looping off. */
    public void clearLoop() {
        workspace.changeTransport(now -> now.withoutRegion().withLoop(false));
    }

    /**
     * Starts recording the outputs to a file, or ends the recording if {@code file} is null. The work runs as a
     * background job.
     */
    public void record(@Nullable Path file) {
        jobs.start("", file == null ? "Finishing the recording" : "Starting to record", _ -> workspace.record(file));
    }

    public void copyToClipboard(String text) {
        Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, text));
    }

    public void chooseFiles(String title, Consumer<List<Path>> then) {
        List<File> files = chooser(title).showOpenMultipleDialog(stage);
        if (files != null) {
            folder = files.getFirst().getParentFile();
            then.accept(files.stream().map(File::toPath).toList());
        }
    }

    @Override
    public void chooseFile(String title, Consumer<Path> then) {
        acceptChoice(chooser(title).showOpenDialog(stage), then);
    }

    public void chooseFolder(String title, Consumer<Path> then) {
        DirectoryChooser chooser = new DirectoryChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(lastFolder());
        acceptChoice(chooser.showDialog(stage), then);
    }

    @Override
    public void chooseSaveFile(String title, String name, Consumer<Path> then) {
        FileChooser chooser = chooser(title);
        chooser.setInitialFileName(Words.fileName(name));
        acceptChoice(chooser.showSaveDialog(stage), then);
    }

    /**
     * Makes a dialog belong to the main window and gives it a title and the window's style. It grows with its content.
     */
    public <T extends Dialog<?>> T prepareDialog(T dialog, String title) {
        dialog.initOwner(stage);
        dialog.setTitle(title);
        dialog.setHeaderText(null);
        dialog.setGraphic(null);
        DialogPane pane = dialog.getDialogPane();
        pane.getStylesheets().add(styleSheet());
        double[] fitted = {0};
        dialog.setResizable(true);
        pane.getScene().addPostLayoutPulseListener(() -> {
            double wanted = Math.min(
                    pane.prefHeight(pane.getWidth()),
                    Screen.getPrimary().getVisualBounds().getHeight() - 40);
            // Only a growth of the content counts, so the user can still make the dialog smaller.
            double lacking = wanted - pane.getScene().getHeight();
            if (wanted > fitted[0] && lacking > 1) {
                dialog.setHeight(dialog.getHeight() + Math.ceil(lacking));
            }
            fitted[0] = wanted;
        });
        return dialog;
    }

    private FileChooser chooser(String title) {
        FileChooser chooser = new FileChooser();
        chooser.setTitle(title);
        chooser.setInitialDirectory(lastFolder());
        return chooser;
    }

    /**
     * Returns the folder in which a chooser starts: that of the last choice, or else that of the latest piece that is
     * not a sample. Returns null if there is no such folder.
     */
    private @Nullable File lastFolder() {
        return Stream.concat(
                        Stream.ofNullable(folder),
                        settings.recent().stream()
                                .filter(file -> !Samples.installed().contains(file))
                                .map(file -> file.toFile().getParentFile()))
                .filter(one -> one != null && one.isDirectory())
                .findFirst()
                .orElse(null);
    }

    private void acceptChoice(@Nullable File file, Consumer<Path> then) {
        if (file != null) {
            folder = file.getParentFile();
            then.accept(file.toPath());
        }
    }
}
