package cupola.ui;

import cupola.device.windows.Windows;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.pan.Harmonics;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.EditorState;
import cupola.ui.kit.RoomActions;
import cupola.ui.kit.WindowContext;
import cupola.ui.rehearsal.RenderDialog;
import cupola.ui.room.LogWindow;
import cupola.ui.show.ShowLock;
import cupola.ui.show.ShowMenu;
import cupola.workspace.Samples;
import cupola.workspace.UndoHistory;
import cupola.workspace.Workspace;
import cupola.workspace.job.Notice;
import cupola.workspace.offline.AmbixExport;
import cupola.workspace.offline.Export;
import cupola.workspace.setup.PlayCommandLine;
import cupola.workspace.setup.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;

/**
 * Builds the menu bar with its accelerators, and carries out the commands that belong to no panel: the exports and Copy
 * Command. Exports run as background jobs.
 */
final class Menus {
    private final MenuBar bar = new MenuBar();

    private final WindowContext context;
    private final MainWindow window;

    Menus(WindowContext context, MainWindow window) {
        this.context = context;
        this.window = window;
    }

    /** Adds the menus to the bar and returns it. Call it only once. */
    MenuBar bar() {
        ViewMenus views = new ViewMenus(context, window);
        bar.getMenus()
                .addAll(
                        file(),
                        edit(),
                        play(),
                        room(),
                        new ShowMenu(context).menu(),
                        views.view(),
                        views.help(bar.getMenus()));
        return bar;
    }

    private Menu file() {
        Menu recent = new Menu("Open Recent");
        Menu samples = new Menu("Open a Sample");
        Samples.installed().forEach(file -> samples.getItems()
                .add(Controls.item(Words.name(file), () -> context.opener.open(List.of(file)))));
        Menu menu = menu(
                "_File",
                Controls.item("New Project", "Shortcut+N", window::newProject),
                Controls.item("Open…", "Shortcut+O", () -> context.chooseFiles("Open", context.opener::open)),
                Controls.item(
                        "Open a Folder…",
                        "Shortcut+Shift+O",
                        () -> context.chooseFolder(
                                "Open a package or a folder of audio", folder -> context.opener.open(List.of(folder)))),
                recent,
                samples,
                new SeparatorMenuItem(),
                Controls.item("Save Project", "Shortcut+S", this::save),
                Controls.item("Save Project As…", "Shortcut+Shift+S", () -> context.opener
                        .saver()
                        .saveAs(() -> {})),
                Controls.item("Render…", "Shortcut+R", () -> new RenderDialog(context).show()),
                menu(
                        "Export",
                        Controls.item("ADM…", () -> export(Export.Format.ADM, " ADM.wav")),
                        Controls.item(
                                "ADM Shaped as an Atmos Master…",
                                () -> export(Export.Format.ATMOS, " Atmos-shaped.wav")),
                        Controls.item("LUSID Package…", () -> export(Export.Format.LUSID, " LUSID")),
                        ambix(),
                        new SeparatorMenuItem(),
                        Controls.item(
                                "The Dome and Its Map as PNG…",
                                () -> context.chooseSaveFile(
                                        "Save the picture",
                                        context.setup().layout().name() + " map.png",
                                        window.dome::savePicture))),
                Controls.item(
                        "Record the Outputs…",
                        "Shortcut+Shift+R",
                        () -> context.chooseSaveFile(
                                "Record to", context.setup().scene().name() + " recording.wav", context::record)),
                Controls.item("Copy Command", "Shortcut+Shift+C", this::copyCommand),
                new SeparatorMenuItem(),
                Controls.item("Quit", "Shortcut+Q", window::requestClose));
        menu.setOnShowing(_ -> {
            recent.getItems()
                    .setAll(context.settings.recent().stream()
                            .map(file -> Controls.item(
                                    Words.line(file.toString()), () -> context.opener.open(List.of(file))))
                            .toList());
            recent.setDisable(recent.getItems().isEmpty());
        });
        return menu;
    }

    /** A concert's piece is saved as part of the concert, and not over what the composer sent. */
    private void save() {
        if (context.workspace.show().status().present() != null) {
            context.opener.concerts().keepMix();
        } else {
            context.opener.saver().save(() -> {});
        }
    }

    private Menu edit() {
        UndoHistory history = context.workspace.history();
        EditorState editor = context.editor;
        MenuItem undo = Controls.item("Undo", "Shortcut+Z", history::undo);
        MenuItem redo = Controls.item("Redo", "Shortcut+Shift+Z", history::redo);
        Menu menu = menu(
                "_Edit",
                undo,
                redo,
                new SeparatorMenuItem(),
                Controls.item(
                        "Add Audio…",
                        "Shortcut+I",
                        () -> context.chooseFiles("Add audio", context.opener.importer()::add)),
                Controls.item("Duplicate Sources", "Shortcut+D", editor::duplicateSources),
                Controls.item("Remove Sources", "Shortcut+Delete", editor::removeSources),
                new SeparatorMenuItem(),
                Controls.item("Add a Key", "Shortcut+Enter", editor::addKey),
                Controls.item("Copy Keys", "Shortcut+C", editor::copyKeys),
                Controls.item("Paste Keys", "Shortcut+V", editor::pasteKeys),
                Controls.item("Delete Keys or Speakers", "Delete", window::delete));
        menu.setOnShowing(_ -> {
            undo.setText(("Undo " + history.undoTitle()).strip());
            redo.setText(("Redo " + history.redoTitle()).strip());
        });
        return menu;
    }

    private Menu play() {
        Workspace workspace = context.workspace;
        return menu(
                "_Play",
                Controls.item("Play or Pause", workspace::playOrPause),
                Controls.item(
                        "Mute All",
                        ShowLock.MUTE_ALL,
                        () -> workspace.set(
                                Parameter.MUTE_ALL, 1 - context.setup().mix().get(Parameter.MUTE_ALL))),
                Controls.item("Clear Solo", "Shortcut+Shift+L", () -> workspace.changeMix(Mix::withoutSolo)),
                Controls.item("Group the Selection", "Shortcut+G", context::groupSelection),
                Controls.item("New Snapshot", "Shortcut+K", context::takeSnapshot),
                Controls.item("Go to a Time", "Shortcut+J", window.transport::focusClock),
                Controls.item("Clear the Loop Region", context::clearLoop),
                Controls.item("Stop All Cues", workspace.cues()::stopAll),
                Controls.item("Clear Clip Lights", "Shortcut+Shift+K", window.meters::clearClips));
    }

    private Menu room() {
        RoomActions rooms = new RoomActions(context);
        Menu menu = menu(
                "_Room",
                Controls.item("Output and OSC…", "Shortcut+Comma", window::chooseOutput),
                Controls.item(
                        "Channel Test",
                        "Shortcut+T",
                        () -> context.workspace.changeIdentification((test, _) -> test.withRunning(!test.running()))),
                Controls.item("Measure with a Microphone", () -> context.openTab("measure")),
                Controls.item("Mirror Left and Right", context.opener.rooms()::mirror),
                new SeparatorMenuItem(),
                Controls.item("Restart Engine", () -> context.workspace.change(Setup::restarted)));
        List<MenuItem> fixed = List.copyOf(menu.getItems());
        menu.setOnShowing(_ -> {
            menu.getItems().retainAll(fixed);
            menu.getItems().addFirst(new SeparatorMenuItem());
            menu.getItems().addAll(0, rooms.menuItems());
        });
        return menu;
    }

    private Menu ambix() {
        return menu(
                "AmbiX",
                IntStream.rangeClosed(1, Harmonics.MAX_ORDER)
                        .mapToObj(order -> Controls.item(
                                "Order " + order + "…",
                                () -> export(
                                        (setup, out, progress) -> AmbixExport.run(setup, order, out, progress),
                                        " AmbiX.wav")))
                        .toArray(MenuItem[]::new));
    }

    /**
     * Writes a set-up to a file in some format, on a job's thread, and returns warnings about what the format cannot
     * hold.
     */
    private interface Exporter {
        List<Warning> run(Setup setup, Path out, DoubleConsumer progress) throws BadInputException;
    }

    private void export(Export.Format format, String ending) {
        export((setup, out, progress) -> Export.run(setup, format, out, progress), ending);
    }

    /** Asks for a file, suggesting the scene's name followed by {@code ending}, and exports to it in the background. */
    private void export(Exporter exporter, String ending) {
        Setup setup = context.setup();
        context.chooseSaveFile(
                "Export",
                setup.scene().name() + ending,
                out -> context.jobs.start("", "Exporting " + Words.name(out), job -> {
                    context.workspace.noteOutput(out);
                    List<Warning> losses = exporter.run(setup, out, job::advance);
                    losses.forEach(loss -> context.workspace.log().add("Export: " + loss.message()));
                    if (losses.isEmpty()) {
                        context.confirm("Exported " + out + ".");
                    } else {
                        context.jobs.showNotice(Notice.about(
                                "export",
                                "Exported " + out + ", with " + Words.count(losses.size(), "note")
                                        + " on what the format cannot hold.",
                                new Notice.Remedy("Show", () -> window.log().show(LogWindow.Page.LOG))));
                    }
                }));
    }

    /** Copies to the clipboard a {@code cupola play} command line for the present set-up. */
    private void copyCommand() {
        context.opener.rooms().keeper().flush();
        Setup setup = context.setup();
        Path saved = context.project.hasChanges() ? null : context.project.file();
        Path project =
                context.workspace.show().isOpen() ? context.opener.concerts().file() : saved;
        String line = PlayCommandLine.of(
                setup,
                project,
                context.remote.settings(),
                context.workspace.nodes().assignments(),
                Windows.isThisSystem());
        context.copyToClipboard(line);
        context.confirm("Copied: " + line);
        if (project == null && PlayCommandLine.needsProject(setup)) {
            context.jobs.showNotice(
                    new Notice("The command was copied, but flags cannot say all of this set-up. Save the "
                            + "project and copy it again."));
        }
    }

    private static Menu menu(String title, MenuItem... items) {
        Menu menu = new Menu(title);
        menu.getItems().addAll(items);
        return menu;
    }
}
