package cupola.workspace;

import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.workspace.job.Jobs;
import cupola.workspace.job.Notice;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A workspace with all that the window gives it, but with no window and no device. */
abstract class WorkspaceFixture implements FileChoices {
    @TempDir
    Path folder;

    Workspace workspace;
    Settings settings;
    Jobs jobs;
    Project project;
    Opener opener;

    /** The file that the user picks in the next dialogue. */
    Path chosen;

    @BeforeEach
    void makeWorkspace() throws IOException {
        settings = new Settings(folder.resolve("settings"));
        workspace = new Workspace(Fixtures.setup(Piece.NONE, "quad"));
        jobs = new Jobs(workspace.log());
        project = new Project(workspace, settings.folder());
        opener = new Opener(workspace, settings, jobs, project, this);
    }

    @AfterEach
    void closeWorkspace() {
        opener.concerts().close();
        opener.rooms().keeper().close();
        project.close();
        workspace.close();
    }

    @Override
    public void chooseFile(String title, Consumer<Path> then) {
        then.accept(chosen);
    }

    @Override
    public void chooseSaveFile(String title, String name, Consumer<Path> then) {
        then.accept(chosen);
    }

    /** Quits, and starts again on the same settings. */
    void restart(Launch launch) throws IOException {
        closeWorkspace();
        makeWorkspace();
        opener.openAtStartup(launch);
        settle();
    }

    static Launch launch(Path piece) {
        return new Launch(piece == null ? null : PieceRequest.of(piece), UnaryOperator.identity(), RemoteSettings.OFF);
    }

    Setup setup() {
        return workspace.setup();
    }

    void open(Path... dropped) {
        opener.open(List.of(dropped));
        settle();
    }

    /** Presses a button of the latest notice that has it. */
    void remedy(String label) {
        Notice notice = jobs.notices().reversed().stream()
                .filter(one -> one.remedies().stream()
                        .anyMatch(remedy -> remedy.label().equals(label)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no notice offers " + label + ": " + jobs.notices()));
        jobs.dismiss(notice);
        notice.remedies().stream().filter(one -> one.label().equals(label)).forEach(one -> one.action()
                .run());
        settle();
    }

    String notices() {
        return jobs.notices().stream().map(Notice::text).collect(Collectors.joining("\n"));
    }

    void settle() {
        Await.until("the jobs end", () -> jobs.running().isEmpty());
    }
}
