package cupola.ui;

import cupola.device.Backend;
import cupola.fixture.Await;
import cupola.fixture.Inboxes;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.measure.Target;
import cupola.report.Faults;
import cupola.samples.LargePiece;
import cupola.ui.dome.DomeView;
import cupola.ui.kit.Palette;
import cupola.ui.kit.WindowContext;
import cupola.workspace.Measurer;
import cupola.workspace.Samples;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.measure.MeasuredRoom;
import cupola.workspace.measure.Proposal;
import cupola.workspace.offline.Bitmap;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.RemoteSettings;
import cupola.workspace.setup.RoomProfile;
import cupola.workspace.store.ConcertFile;
import cupola.workspace.store.InboxReader;
import cupola.workspace.store.Settings;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javafx.application.Platform;
import javafx.scene.Node;
import javafx.scene.SnapshotParameters;
import javafx.scene.control.ComboBox;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.stage.Stage;
import javafx.stage.Window;

/** The Java half of bin/pictures. Arguments: the folder for the pictures, and a scratch folder. */
final class ManualPictures {
    private final Path out;
    private final Path work;
    private final Workspace workspace;
    private final MeterFeed.Tap tap;
    private final MainWindow window;
    private final WindowContext context;

    private ManualPictures(Path out, Path work) throws IOException {
        this.out = out;
        this.work = work;
        Settings settings = new Settings(work.resolve("settings"));
        Launch launch = new Launch(null, device -> device.on(Backend.SILENT, ""), RemoteSettings.OFF);
        workspace = CupolaWindow.workspace(launch, settings);
        tap = workspace.meters().tap();
        window = CompletableFuture.supplyAsync(
                        () -> CupolaWindow.open(new Stage(), workspace, settings, launch), Platform::runLater)
                .join();
        context = window.context;
    }

    public static void main(String[] arguments) {
        int status = 1;
        try {
            Platform.startup(() -> {});
            ManualPictures pictures = new ManualPictures(Path.of(arguments[0]), Path.of(arguments[1]));
            pictures.rehearsing();
            pictures.authoring();
            pictures.deliveries();
            pictures.room();
            pictures.concert();
            status = 0;
        } catch (Exception | AssertionError fault) {
            Faults.report("Making the pictures", fault);
        }
        Runtime.getRuntime().halt(status);
    }

    private void rehearsing() throws Exception {
        take("welcome");
        act(() -> context.select(List.of(3)));
        workspace.changeTransport(now -> now.withRegion(8, 14).withLoop(true));
        play(8);
        take("window");
        act(() -> window.dome.setView(DomeView.View.MAP));
        act(() -> ((ComboBox<?>) context.stage.getScene().lookup("#map"))
                .getSelectionModel()
                .selectLast());
        take("map", window.domeWindow::node);
        act(() -> ((ComboBox<?>) context.stage.getScene().lookup("#map"))
                .getSelectionModel()
                .selectFirst());
        act(() -> window.dome.setView(DomeView.View.TOP));
        workspace.changeMix(mix -> mix.withSeat(new Vec3(1.5, -3.5, 0)));
        act(() -> context.openTab("recall"));
        act(context::takeSnapshot);
        act(context::addMarker);
        take("seat");
        workspace.changeMix(mix -> mix.withSeat(Vec3.ORIGIN));
        act(() -> window.dome.setView(DomeView.View.PERSPECTIVE));
        act(() -> context.select(List.of(0, 1)));
        act(context::groupSelection);
        act(() -> context.openTab("mixer"));
        take("mixer");
        Path gong = WaveBuilder.floats(work.resolve("Gong.wav"), Signals.sine(4 * Signals.RATE, 220, 0.1));
        workspace.changeRehearsal(now -> now.withNewCue(gong));
        act(() -> context.openTab("cues"));
        take("cues");
    }

    private void concert() throws Exception {
        workspace.changeIdentification((_, _) -> ChannelIdentification.OFF);
        Path inbox = Inboxes.ofThree(work.resolve("Friday"), 95);
        Files.move(inbox.resolve("1 Stereo.wav"), inbox.resolve("1 Prelude.wav"));
        Files.move(inbox.resolve("2 Objects"), inbox.resolve("3 Slow orbit"));
        Files.move(inbox.resolve("10 Stems"), inbox.resolve("4 Film"));
        Files.move(LargePiece.write(work.resolve("Large")), inbox.resolve("2 Procession"));
        Path file = work.resolve("Friday.concert");
        Concert concert = Concert.of("Friday", RoomProfile.of(workspace.setup()), Concert.USUAL_MIX)
                .adding(InboxReader.in(inbox))
                .changing(3, entry -> entry.with(Entry.Start.PAUSE));
        ConcertFile.write(concert, file);
        open(file);
        workspace.show().selectNumber(2);
        workspace.show().go();
        Await.until("it plays", () -> workspace.show().status().present() != null);
        play(4);
        take("show");
    }

    private void authoring() throws Exception {
        workspace.setPlaying(false);
        act(context::clearLoop);
        act(() -> context.select(List.of(4)));
        act(() -> context.openTab("path"));
        take("author");
    }

    private void deliveries() throws Exception {
        open(LargePiece.write(work.resolve("Procession")));
        act(() -> window.arrangement.choose(Arrangement.REHEARSE));
        act(() -> context.openTab("sources"));
        act(() -> context.openTab("mix"));
        act(() -> context.select(List.of(69)));
        play(4);
        take("many");
        workspace.setPlaying(false);
        float[][] eight = IntStream.range(0, 8)
                .mapToObj(i -> Signals.noise(4 * Signals.RATE, i))
                .toArray(float[][]::new);
        open(WaveBuilder.floats(work.resolve("Tape piece.wav"), eight));
        take("channels", () -> context.stage.getScene().lookup(".channel-question"));
        open(Samples.installed().getFirst());
    }

    /** Measures a simulated room with a few faults, and undoes the result. */
    private void tuning() throws Exception {
        MeasuredRoom rig = new MeasuredRoom("dome-24", work);
        rig.simulation.box(2).peak(250, 9, 2).peak(70, 8, 4).gain *= -1;
        rig.simulation.box(5).gain = 0;
        Path take = rig.write(Signals.RATE, rig.record(1));
        Measurer measurer = context.opener.measurer();
        act(() -> context.openTab("measure"));
        act(() -> measurer.analyse(take, new Measurer.Request(rig.microphone, -20, true, Target.FLAT, null)));
        take("findings");
        act(() -> measurer.accept(new Proposal.Choice(Set.of(Proposal.Part.GAIN, Proposal.Part.EQ), Set.of())));
        act(() -> context.openTab("eq"));
        take("eq");
        act(workspace.history()::undo);
        act(() -> context.openTab("calibration"));
    }

    private void room() throws Exception {
        act(() -> context.opener.rooms().open(RoomRequest.of("dome-24")));
        act(() -> context.editor.selectedBuses = List.of(2));
        act(() -> context.openTab("layout"));
        take("layout");
        act(() -> context.openTab("calibration"));
        workspace.changeRoom(room -> room.withDead(5, true).withCeiling(-12));
        take("calibration");
        workspace.changeRoom(room -> room.withDead(5, false));
        tuning();
        int[] heard = {0, 1, 3, 2, 4, 5, 6, 7, 8};
        for (int i = 0; i < heard.length; i++) {
            int bus = i;
            workspace.changeIdentification(
                    (test, _) -> test.withRunning(true).withBus(bus).heardFrom(heard[bus]));
        }
        take("channel-test");
        workspace.changeIdentification((test, _) -> test.withRunning(false));
        act(window::chooseOutput);
        Thread.sleep(3000);
        take("devices", () -> Window.getWindows().getLast().getScene().getRoot());
    }

    /** Opens a piece, and discards any changes to the last. */
    private void open(Path file) {
        act(() -> context.opener.open(List.of(file)));
        act(() -> context.jobs.notices().stream()
                .flatMap(notice -> notice.remedies().stream())
                .filter(remedy -> remedy.label().startsWith("Discard"))
                .forEach(remedy -> remedy.action().run()));
        act(() -> context.jobs.notices().forEach(context.jobs::dismiss));
    }

    private void play(double seconds) {
        workspace.seek(seconds);
        workspace.setPlaying(true);
    }

    private void act(Runnable action) {
        settle();
        CompletableFuture.runAsync(action, Platform::runLater).join();
        settle();
    }

    private void settle() {
        while (!context.jobs.running().isEmpty() || !workspace.describes(tap.read(), workspace.setup())) {
            LockSupport.parkNanos(20_000_000);
        }
    }

    private void take(String name) throws Exception {
        take(name, context.stage.getScene()::getRoot);
    }

    private void take(String name, Supplier<Node> part) throws Exception {
        act(window::show);
        // The meters rise, and the waveforms are drawn.
        Thread.sleep(2500);
        act(window::show);
        SnapshotParameters parameters = new SnapshotParameters();
        parameters.setFill(Palette.WELL);
        Image image = CompletableFuture.supplyAsync(() -> part.get().snapshot(parameters, null), Platform::runLater)
                .join();
        int width = (int) image.getWidth();
        int height = (int) image.getHeight();
        Bitmap picture = new Bitmap(width, height, new int[width * height]);
        image.getPixelReader()
                .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), picture.pixels(), 0, width);
        picture.savePng(out.resolve(name + ".png"));
    }
}
