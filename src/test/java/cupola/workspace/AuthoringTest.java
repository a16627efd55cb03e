package cupola.workspace;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.edit.Coordinate;
import cupola.edit.KeyframeEdits;
import cupola.edit.PathGenerator;
import cupola.edit.SourceEdits;
import cupola.edit.Span;
import cupola.edit.SpeakerEdits;
import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.Trajectory;
import cupola.workspace.offline.Export;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.ProjectJson;
import cupola.workspace.tap.MeterFeed;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AuthoringTest {
    @TempDir
    Path folder;

    private Workspace opened() throws IOException {
        return new Workspace(
                Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder.resolve("piece"), 3)), "octagon"));
    }

    private static ProjectJson stored(Workspace workspace) {
        return ProjectJson.of(workspace.setup());
    }

    private static void editAtRandom(Workspace workspace, Random random) throws IOException {
        Setup now = workspace.setup();
        List<Integer> some =
                List.of(random.nextInt(Math.max(1, now.scene().sources().size())));
        Span span = Span.between(random.nextDouble(3), random.nextDouble(3));
        Coordinate coordinate = Coordinate.values()[random.nextInt(5)];
        PathGenerator generator = PathGenerator.values()[random.nextInt(5)];
        int kind = random.nextInt(12);
        if (kind > 9) {
            Layout layout = now.room().editable();
            workspace
                    .history()
                    .editLayout(
                            "",
                            kind == 10
                                    ? SpeakerEdits.remove(layout, some)
                                    : SpeakerEdits.add(
                                            layout,
                                            List.of(new Speaker(-1, Vec3.polar(random.nextInt(360), 40, 2))),
                                            List.of()));
            return;
        }
        workspace.history().edit("", scene -> switch (kind) {
            case 0 -> SourceEdits.duplicate(scene, some);
            case 1 -> scene.sources().size() > 2 ? SourceEdits.remove(scene, some) : scene;
            case 2 -> SourceEdits.slide(scene, now.piece().original(), some, random.nextDouble(-0.5, 1));
            case 3 ->
                SourceEdits.change(scene, some, source -> source.named("=<a> & \"b\"/" + random.nextInt(), "#102030"));
            case 4 ->
                SourceEdits.changeLane(
                        scene, some, Lane.POSITION, keys -> generator.apply(keys, span, generator.defaultValues()));
            case 5 ->
                SourceEdits.changeLane(
                        scene,
                        some,
                        coordinate.lane(),
                        keys -> KeyframeEdits.stretch(keys, span, random.nextDouble(0.5, 2)));
            case 6 -> SourceEdits.changeLane(scene, some, coordinate.lane(), keys -> KeyframeEdits.remove(keys, span));
            default ->
                SourceEdits.changeLane(
                        scene,
                        some,
                        coordinate.lane(),
                        keys -> KeyframeEdits.put(
                                keys,
                                coordinate
                                        .set(
                                                keys.keyAt(span.from()),
                                                random.nextDouble(
                                                        coordinate.range().sliderMin(),
                                                        coordinate.range().sliderMax()))
                                        .with(Ease.values()[random.nextInt(3)])));
        });
    }

    @Test
    void anyEditsAndAsManyUndosRestoreTheProjectAndRedosTheEdits() throws IOException {
        Workspace workspace = opened();
        workspace.changeStrip(1, strip -> strip.withGainDb(-7));
        workspace.changeRehearsal(now -> now.withSnapshots(
                List.of(new Rehearsal.MixSnapshot("A", workspace.setup().mix()))));
        workspace.history().changeAndForget(now -> now);
        ProjectJson before = stored(workspace);
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            int edits = 1 + random.nextInt(30);
            for (int i = 0; i < edits; i++) {
                editAtRandom(workspace, random);
            }
            ProjectJson after = stored(workspace);
            for (int pass = 0; pass < 3 && !after.equals(before); pass++) {
                for (int i = 0; i < edits; i++) {
                    (pass == 1 ? (Runnable) workspace.history()::redo : (Runnable) workspace.history()::undo).run();
                }
                assertEquals(pass == 1 ? after : before, stored(workspace), "seed " + seed + ", pass " + pass);
            }
        }
    }

    @Test
    void anyEditsSoundTheSameFromTheProjectAndKeepTheirPositionsInAnExport() throws IOException {
        for (int seed = 0; seed < 4; seed++) {
            Workspace workspace = opened();
            Random random = new Random(seed);
            for (int i = 0; i < 30; i++) {
                editAtRandom(workspace, random);
            }
            Setup setup = workspace.setup();
            Path file = folder.resolve("edited.cupola");
            ProjectFile.write(setup, file);
            Piece read = Fixtures.piece(file);
            float[][] reopened =
                    Fixtures.render(new ProjectFile(file).opening(read).apply(setup), folder);
            float[][] live = Fixtures.render(setup, folder);
            IntStream.range(0, live.length)
                    .forEach(channel -> assertArrayEquals(live[channel], reopened[channel], 1e-5f));
            Export.run(setup, Export.Format.ADM, folder.resolve("out.wav"), _ -> {});
            List<Source> exported = Fixtures.piece(folder.resolve("out.wav")).scene().sources().stream()
                    .filter(Source::isPlaced)
                    .toList();
            List<Source> authored =
                    setup.scene().sources().stream().filter(Source::isPlaced).toList();
            for (int i = 0; i < authored.size(); i++) {
                assertEquals(authored.get(i).name(), exported.get(i).name());
                for (double time = 0.01; time < setup.scene().seconds(); time += 0.037) {
                    assertEquals(
                            0,
                            authored.get(i)
                                    .trajectory()
                                    .at(time)
                                    .direction
                                    .toVec3()
                                    .minus(exported.get(i)
                                            .trajectory()
                                            .at(time)
                                            .direction
                                            .toVec3())
                                    .length(),
                            Math.toRadians(1));
                }
            }
        }
    }

    @Test
    void slidAudioPlaysThatMuchLaterAndSurvivesARereading() throws IOException {
        Workspace workspace = opened();
        workspace.changeStrip(2, strip -> strip.withSolo(true));
        float[] before = Fixtures.render(workspace.setup(), folder)[2];
        workspace
                .history()
                .edit(
                        "",
                        scene -> SourceEdits.slide(
                                scene, workspace.setup().piece().original(), List.of(2), 0.5));
        float[] after = Fixtures.render(workspace.setup().with(Fixtures.piece(folder.resolve("piece"))), folder)[2];
        assertArrayEquals(new float[24_000], Arrays.copyOf(after, 24_000));
        assertArrayEquals(before, Arrays.copyOfRange(after, 24_000, after.length), 1e-7f);
    }

    @Test
    void aLaneOfManyKeysIsSavedWhole() throws IOException {
        Workspace workspace = opened();
        Trajectory many = new Trajectory(IntStream.range(0, 120_000)
                .mapToObj(i -> new Keyframe(i / 100.0, Position.polar(i, i % 90, 1)))
                .toList());
        workspace.history().edit("", scene -> SourceEdits.changeLane(scene, List.of(1), Lane.POSITION, _ -> many));
        ProjectFile.write(workspace.setup(), folder.resolve("many.cupola"));
        assertEquals(
                many.keys(),
                Fixtures.piece(folder.resolve("many.cupola"))
                        .scene()
                        .sources()
                        .get(1)
                        .trajectory()
                        .lane(Lane.POSITION)
                        .keys());
    }

    @ParameterizedTest
    @EnumSource(AutomationRecorder.Mode.class)
    void aMoveWhilePlayingIsKeptAsTheModeSays(AutomationRecorder.Mode mode) throws IOException {
        try (Workspace workspace =
                new Workspace(Fixtures.setup(Fixtures.piece(Fixtures.lusidPackage(folder, 60)), "octagon")).start()) {
            AutomationRecorder automation = new AutomationRecorder(workspace);
            automation.setMode(mode);
            MeterFeed.Tap tap = workspace.meters().tap();
            workspace.seek(3);
            workspace.setPlaying(true);
            Await.until("it plays", () -> workspace.seconds() > 3.1);
            automation.move(List.of(1), Lane.POSITION, (_, key) -> Coordinate.AZIMUTH.set(key, -90));
            double touched = workspace.seconds();
            Await.until("it is heard there", () -> {
                automation.tick();
                return tap.read().places[3] > 0.99 * workspace.setup().layout().radius();
            });
            automation.release();
            double released = workspace.seconds();
            Await.until("it plays on", () -> {
                automation.tick();
                return workspace.seconds() > released + 0.3;
            });
            workspace.setPlaying(false);
            automation.tick();
            Trajectory path =
                    workspace.setup().scene().sources().get(1).trajectory().lane(Lane.POSITION);
            assertArrayEquals(
                    new double[] {
                        45,
                        0,
                        mode == AutomationRecorder.Mode.READ ? 0 : -90,
                        mode == AutomationRecorder.Mode.LATCH ? -90 : 0,
                        0
                    },
                    DoubleStream.of(1.25, 3, touched, released + 0.2, 59)
                            .map(time -> path.keyAt(time).position().a())
                            .toArray(),
                    0.2);
            workspace.history().undo();
            assertTrue(workspace.setup().piece().edits().isEmpty());
        }
    }
}
