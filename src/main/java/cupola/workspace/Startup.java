package cupola.workspace;

import cupola.mix.Mix;
import cupola.report.BadInputException;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.Settings;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Opens the window's first room and piece: those that the command line names, else those that were open last, else
 * a sample scene. A step that fails does not stop the others. Then it offers to recover what a crash has left.
 */
record Startup(Opener opener, Workspace workspace, Settings settings, Jobs jobs, Project project) {
    void run(Launch launch) {
        PieceRequest piece = Stream.of(
                        launch.piece(),
                        settings.piece(),
                        Samples.installed().stream()
                                .findFirst()
                                .map(PieceRequest::of)
                                .orElse(null))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        Path hrtf = launch.hrtf() != null ? launch.hrtf() : settings.hrtf();
        // Before there were named rooms, the room in use was that of the last project, if one was open.
        boolean lastProjectHasRoom = settings.roomName() == null && launch.room() == null && launch.piece() == null;
        opener.rooms().openAtStartup(launch.room());
        opener.rooms().keeper().applyFlags(now -> now.with(launch.device().apply(now.device())));
        // The ceiling must hold from the start. The flags are applied again below, since a project may bring the room.
        applyRoomFlags(launch, _ -> {});
        List<Jobs.Task> steps = List.of(
                job -> {
                    if (launch.inputs() > 0 && launch.piece() == null) {
                        job.commit(() -> workspace.history().changeAndForget(now -> now.with(Piece.blank("Live"))));
                    } else if (piece != null && piece.files().size() == 1 && ConcertFile.isConcert(piece.file())) {
                        ConcertRun run = new ConcertRun(ConcertRun.Mode.ATTENDED, launch.mix(), null);
                        opener.concerts().load(piece.file(), run, job);
                    } else if (piece != null && lastProjectHasRoom && ProjectFile.isProject(piece)) {
                        opener.rooms().adopt(new ProjectFile(piece.file()).profile());
                        opener.load(piece, job);
                    } else if (piece != null) {
                        opener.load(piece, job);
                    }
                },
                _ -> applyRoomFlags(launch, cause -> jobs.showFailure(new Notice(cause, Notice.Remedy.OK))),
                job -> {
                    Setup opened = workspace.setup();
                    Piece live =
                            opener.importer().placed(opened.piece().withInputs(launch.inputs()), launch.inputsFor());
                    Mix mix = launch.mix().mixFor(opened.editing(live.scene()).mix(), live.scene());
                    job.commit(() -> opener.rooms().keeper().applyFlags(now -> now.editing(live.scene())
                            .with(mix)));
                },
                _ -> applyFlags(launch.timecode(), cause -> jobs.showFailure(new Notice(cause, Notice.Remedy.OK))),
                _ -> project.includeFlags(),
                job -> opener.loadHrtf(hrtf, job));
        jobs.start("scene", "Opening", job -> {
            for (Jobs.Task step : steps) {
                try {
                    step.run(job);
                } catch (BadInputException fault) {
                    jobs.showFailure(new Notice(String.valueOf(fault.getMessage())));
                }
            }
            project.orphans().stream().findFirst().ifPresent(this::offerRecovery);
            opener.concerts().offerRecovery();
        });
    }

    private void applyRoomFlags(Launch launch, Consumer<String> refused) {
        launch.roomFlags().forEach(flag -> applyFlags(now -> now.with(flag.apply(now.room())), refused));
    }

    private void applyFlags(UnaryOperator<Setup> flags, Consumer<String> refused) {
        try {
            opener.rooms().keeper().applyFlags(flags);
        } catch (RuntimeException unsuitable) {
            refused.accept(String.valueOf(unsuitable.getMessage()));
        }
    }

    private void offerRecovery(Path autosave) {
        jobs.showNotice(Notice.about(
                "recovery",
                "Cupola did not close in good order, and left unsaved changes.",
                new Notice.Remedy("Recover", () -> opener.open(PieceRequest.of(autosave))),
                new Notice.Remedy("Discard", () -> jobs.start("", "Discarding", _ -> Autosaves.discard(autosave)))));
    }
}
