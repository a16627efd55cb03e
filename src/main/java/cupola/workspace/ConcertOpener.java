package cupola.workspace;

import cupola.format.StagedFile;
import cupola.format.plain.AudioFolder;
import cupola.format.plain.Inbox;
import cupola.mix.Lists;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.workspace.concert.Check;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Delivery;
import cupola.workspace.concert.Entry;
import cupola.workspace.inspect.ConcertSheet;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.offline.ConcertCheck;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.setup.Setup;
import cupola.workspace.show.ShowPlace;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.InboxReader;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The window's actions on concerts: making one from an inbox, opening, checking and saving it, and keeping a rehearsed
 * mix. Opening a concert leaves the user's room as it is. Each action runs as a background job, and any thread may call
 * it.
 */
public final class ConcertOpener implements AutoCloseable {
    private static final String TOPIC = "concert";
    private static final String CHECKING = "concert-check";

    private final Workspace workspace;
    private final Settings settings;
    private final Jobs jobs;
    private final Project project;
    private final ProjectSaver saver;
    private final RoomOpener rooms;
    private final ConcertKeeper keeper;

    ConcertOpener(
            Workspace workspace, Settings settings, Jobs jobs, Project project, ProjectSaver saver, RoomOpener rooms) {
        this.workspace = workspace;
        this.settings = settings;
        this.jobs = jobs;
        this.project = project;
        this.saver = saver;
        this.rooms = rooms;
        keeper = new ConcertKeeper(workspace, settings.folder());
        workspace.show().onChange(this::pieceChanged);
    }

    /** Returns the open concert's file, or null. */
    public @Nullable Path file() {
        return keeper.file();
    }

    /** Opens a concert's file. It asks first if that would stop a concert, or lose unsaved work. */
    public void open(Path file) {
        ask(
                "Opening " + Words.name(file),
                () -> jobs.start("scene", "Opening " + Words.name(file), job -> load(file, ConcertRun.ATTENDED, job)));
    }

    /** Makes a concert of a folder of deliveries. Until it is saved elsewhere, it is kept in the settings folder. */
    public void make(Path inbox) {
        String name = Words.name(inbox.toAbsolutePath().normalize());
        ask(
                "A new concert",
                () -> jobs.start("scene", "Reading " + name, job -> start(name, InboxReader.in(inbox), job)));
    }

    /**
     * Takes dropped files as {@link #take} does, unless one is a room's or a concert's. Those go to {@code otherwise}.
     */
    public void takeOr(List<Path> files, Consumer<List<Path>> otherwise) {
        jobs.start("", "Reading " + Words.name(files.getFirst()), job -> {
            boolean pieces = files.stream().allMatch(InboxReader::mayBePiece);
            Consumer<List<Path>> taker = pieces ? this::take : otherwise;
            job.commit(() -> taker.accept(files));
        });
    }

    /** Adds an inbox, or some pieces, to the open concert. If there is none, they make a new one. */
    public void take(List<Path> files) {
        jobs.start("", "Reading " + Words.name(files.getFirst()), job -> {
            Path first = files.getFirst();
            boolean isFolder = files.size() == 1 && Files.isDirectory(first);
            if (workspace.show().isOpen()) {
                List<Delivery> more =
                        isFolder && Inbox.mayHoldPieces(first) ? InboxReader.in(first) : InboxReader.among(files);
                Limits.check(first, "pieces", entries().size() + more.size(), Concert.MOST_ENTRIES);
                job.commit(() -> workspace.show().edit(concert -> concert.adding(more)));
                check();
            } else if (isFolder) {
                make(first);
            } else {
                List<Delivery> pieces = InboxReader.among(files);
                ask(
                        "A new concert",
                        () -> jobs.start("scene", "Reading the pieces", own -> start("Concert", pieces, own)));
            }
        });
    }

    /** Opens every piece again, and measures those whose files, mix or room have changed since they were measured. */
    public void checkAgain() {
        RoomProfile room = RoomProfile.of(workspace.setup());
        workspace.show().edit(concert -> concert.in(room));
        jobs.withdraw(TOPIC);
        check();
    }

    /** Takes a piece off the list, and offers to put it back. */
    public void remove(Entry entry) {
        int place = workspace.show().status().numberOf(entry) - 1;
        Path file = file();
        workspace.show().edit(concert -> concert.without(entry.id()));
        jobs.showNotice(Notice.about(
                TOPIC,
                Words.quote(entry.name()) + " is off the running order.",
                new Notice.Remedy("Put It Back", () -> workspace
                        .show()
                        .edit(concert -> Objects.equals(file, file()) ? concert.restoring(entry, place) : concert))));
    }

    /** Saves the piece on the stage as a project beside the concert, which then plays it as it has just sounded. */
    public void keepMix() {
        Entry present = workspace.show().status().present();
        if (present != null) {
            keep(present, workspace.setup());
        }
    }

    public void saveAs(Path chosen) {
        Path file = ProjectFile.withExtension(chosen, ConcertFile.EXTENSION);
        jobs.start("", "Saving the concert", _ -> {
            keeper.saveAs(file);
            settings.remember(PieceRequest.of(file));
            workspace.log().add("Saved " + file);
        });
    }

    /** Writes the running order, with each piece's findings and warnings, as a text file. */
    public void saveSheet(Path file) {
        Concert concert = workspace.show().status().concert();
        if (concert != null) {
            jobs.start("", "Saving the sheet", _ -> {
                refuseOverwrite(concert, file);
                StagedFile.write(file, ConcertSheet.of(concert).text());
            });
        }
    }

    /** Throws if an output would replace the open concert's file, or that of a piece. */
    public void refuseOverwrite(Concert concert, Path out) throws BadInputException {
        Path own = file();
        InputFiles.refuseOverwrite(own == null ? concert.files() : Lists.with(concert.files(), own), out);
    }

    public void closeConcert() {
        saver.confirmDiscard(
                "Closing the concert",
                "Close",
                () -> jobs.start(CHECKING, "Closing the concert", _ -> {
                    keeper.closeConcert();
                    project.opened(null, null);
                }));
    }

    /** Stores the concert's last changes and the place in it, now. Returns false if the concert could not be stored. */
    public boolean flush() {
        return keeper.flush();
    }

    @Override
    public void close() {
        keeper.close();
    }

    /**
     * Looks at what is about to be opened as a piece, on that job. Returns true if it was a concert or plainly an
     * inbox, and has been opened as that. If it only may be an inbox, a notice offers to make a concert of it.
     */
    boolean tookAsConcert(Path file, Jobs.Job job) throws BadInputException {
        if (ConcertFile.isConcert(file)) {
            load(file, ConcertRun.ATTENDED, job);
            return true;
        } else if (!Files.isDirectory(file) || !Inbox.mayHoldPieces(file)) {
            return false;
        } else if (AudioFolder.filesIn(file).isEmpty() && !workspace.show().isOpen()) {
            start(Words.name(file), InboxReader.in(file), job);
            return true;
        }
        jobs.showNotice(Notice.about(
                TOPIC,
                Words.name(file) + " looks like a folder of several pieces.",
                new Notice.Remedy("Make a Concert of It", () -> make(file))));
        return false;
    }

    /** Opens a concert on the caller's job, and has its pieces checked in another. */
    void load(Path file, ConcertRun run, Jobs.Job job) throws BadInputException {
        String hash = ProjectFile.hashOf(file);
        Concert concert = ConcertFile.read(file);
        job.commit(() -> {
            RoomProfile own = concert.room().with(rooms.keeper().present().device());
            if (!rooms.keeper().hasRoom() && !own.isSame(rooms.keeper().present())) {
                rooms.keeper().enterNew(own);
            }
            begin(concert, run, file, hash);
        });
        if (!concert.suits(RoomProfile.of(workspace.setup()))) {
            jobs.showNotice(Notice.about(
                    TOPIC,
                    "The concert's levels were measured in "
                            + Words.quote(concert.room().room().title()) + ", which is not tuned as this room is.",
                    new Notice.Remedy("Measure in This Room", this::checkAgain),
                    new Notice.Remedy("Use Its Room", () -> rooms.open(RoomRequest.of(file.toString())))));
        }
        check();
    }

    /** Offers the piece and the place at which a concert stood when Cupola crashed, if it did. */
    void offerRecovery() {
        for (Path orphan : Autosaves.orphans(settings.folder(), ShowPlace.EXTENSION)) {
            try {
                ShowPlace place = ShowPlace.read(orphan);
                Path file = Path.of(place.concert());
                List<Entry> entries = ConcertFile.read(file).entries();
                Entry entry = entries.get(Math.clamp((int) place.piece() - 1, 0, Math.max(0, entries.size() - 1)));
                jobs.showNotice(Notice.about(
                        "concert-recovery",
                        "Cupola did not close in good order, in " + Words.quote(entry.name()) + " at "
                                + Words.length(place.seconds()) + " of the concert " + Words.name(file) + ".",
                        new Notice.Remedy("Stand By There", () -> resume(file, entry.id(), place.seconds(), orphan)),
                        new Notice.Remedy(
                                "Discard", () -> jobs.start("", "Discarding", _ -> Autosaves.discard(orphan)))));
                return;
            } catch (BadInputException | InvalidPathException | IndexOutOfBoundsException unusable) {
                workspace.log().add("The place in a concert cannot be offered: " + unusable.getMessage());
            }
        }
    }

    private void resume(Path file, int id, double seconds, Path orphan) {
        jobs.start("scene", "Opening " + Words.name(file), job -> {
            if (!file.equals(file())) {
                load(file, ConcertRun.ATTENDED, job);
            }
            workspace.show().select(id, Math.clamp(seconds, 0, Limits.SECONDS));
            keeper.flush();
            Autosaves.discard(orphan);
        });
    }

    private void ask(String title, Runnable action) {
        if (workspace.show().isOpen() && workspace.setup().transport().playing()) {
            jobs.showNotice(Notice.about(
                    TOPIC,
                    title + " would stop the concert that is playing.",
                    new Notice.Remedy("Stop It and Open", action),
                    Notice.Remedy.CANCEL));
        } else {
            saver.confirmDiscard(title, "Open", action);
        }
    }

    private void start(String name, List<Delivery> deliveries, Jobs.Job job) throws BadInputException {
        Concert concert = Concert.of(name, RoomProfile.of(workspace.setup()), Concert.USUAL_MIX)
                .adding(deliveries);
        Path file = unusedFile(settings.folder().resolve("concerts"), name, ConcertFile.EXTENSION);
        ConcertFile.write(concert, file);
        String hash = ProjectFile.hashOf(file);
        job.commit(() -> begin(concert, ConcertRun.ATTENDED, file, hash));
        check();
    }

    private void begin(Concert concert, ConcertRun run, Path file, @Nullable String hash) {
        jobs.withdraw(TOPIC);
        jobs.withdraw(ProjectSaver.UNSAVED);
        keeper.open(concert, run, file, hash);
        project.opened(null, null);
        settings.remember(PieceRequest.of(file));
        workspace.log().add("Opened " + file);
    }

    /** Opens every piece, and then measures those that need it. The list shows each result as it comes. */
    private void check() {
        jobs.start(CHECKING, "Checking the pieces", job -> {
            ShowRunner show = workspace.show();
            for (Entry entry : entries()) {
                Concert concert = Objects.requireNonNull(show.status().concert());
                Entry opened = ConcertCheck.opened(concert, entry);
                apply(job, entry, now -> now.with(opened.check())
                        .with(now.timecode().equals(entry.timecode()) ? opened.timecode() : now.timecode()));
            }
            job.commit(() -> show.edit(Concert::withRateSettled));
            List<Entry> due =
                    entries().stream().filter(ConcertCheck::needsMeasuring).toList();
            for (Entry entry : due) {
                Check check = ConcertCheck.measured(
                        Objects.requireNonNull(show.status().concert()),
                        entry,
                        (_, fraction) -> job.advance((due.indexOf(entry) + fraction) / due.size()));
                apply(job, entry, now -> now.with(check));
            }
        });
    }

    private List<Entry> entries() {
        return workspace.show().status().entries();
    }

    /** Changes an entry, unless it has been given other files since it was checked. */
    private void apply(Jobs.Job job, Entry checked, UnaryOperator<Entry> change) {
        job.commit(() -> workspace
                .show()
                .edit(concert -> concert.changing(
                        checked.id(), now -> now.request().equals(checked.request()) ? change.apply(now) : now)));
    }

    /** Under the lock, a changed mix is a performance. At any other time it may be work, which must not be lost. */
    private void pieceChanged(ShowRunner.Change change) {
        boolean changed = project.differsFrom(change.before());
        project.staged(change.after());
        if (!changed || workspace.show().isLocked()) {
            return;
        }
        Entry left = change.left();
        String name = left == null ? change.before().scene().name() : left.name();
        jobs.showNotice(Notice.about(
                "concert-mix",
                Words.quote(name) + " has left the stage with changes that are not kept.",
                left == null
                        ? new Notice.Remedy("Save As…", () -> saver.saveCopy(change.before()))
                        : new Notice.Remedy("Keep Them", () -> keep(left, change.before()))));
    }

    private void keep(Entry entry, Setup setup) {
        Path concert = file();
        if (concert == null) {
            return;
        }
        jobs.start("", "Keeping the mix", job -> {
            Path folder = concert.resolveSibling(Words.baseName(concert) + ConcertFile.MIXES);
            Path target = entry.request().file().startsWith(folder)
                    ? entry.request().file()
                    : unusedFile(folder, entry.name(), ProjectFile.EXTENSION);
            ProjectFile.write(setup, target);
            // Matching the loudness again would undo the very balance that the user has just set.
            double heardDb = setup.show().gainDbOf(setup.piece()) - setup.show().levelDb();
            job.commit(() -> workspace
                    .show()
                    .edit(open -> open.changing(
                            entry.id(), now -> now.with(PieceRequest.of(target)).withTrim(heardDb))));
            if (workspace.setup().piece() == setup.piece()) {
                project.staged(setup);
            }
            workspace.log().add("Saved " + target);
            check();
        });
    }

    /** Makes a folder if need be, and returns a name in it that no file has. */
    private static Path unusedFile(Path folder, String name, String extension) throws BadInputException {
        try {
            Files.createDirectories(folder);
        } catch (IOException fault) {
            throw BadInputException.of(folder, fault);
        }
        return IntStream.iterate(1, count -> count + 1)
                .mapToObj(count -> folder.resolve(Words.fileName(name) + (count == 1 ? "" : " " + count) + extension))
                .filter(file -> !Files.exists(file))
                .findFirst()
                .orElseThrow();
    }
}
