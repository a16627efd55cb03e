package cupola.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.AdmBuilder;
import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.EngineReadout;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.pan.Spatializer;
import cupola.ui.kit.Palette;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.control.ListView;
import javafx.scene.control.TextField;
import javafx.scene.image.Image;
import javafx.scene.input.KeyCode;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("3d")
class PlayingTest extends WindowFixture {
    @Test
    void aFirstRunShowsTheSampleOnTheAlloSphereAndLightsItUp() {
        awaitText("Night Garden");
        assertEquals("AlloSphere", setup().layout().name());
        int dark = warmPixels();
        workspace.seek(8);
        click("#play");
        Await.until("the speakers glow", () -> warmPixels() > dark + 100);
    }

    @Test
    void dropPlayScrubSoloAndFocus() throws IOException {
        drop(Fixtures.lusidPackage(folder.resolve("Dropped"), 40));
        awaitText("Dropped");
        workspace.set(Parameter.SPATIALIZER, Spatializer.DBAP.ordinal());
        robot.type(KeyCode.SPACE);
        Await.until("it sounds", () -> tap.read().busPeaks[20] > 0.001);
        robot.type(KeyCode.SPACE, KeyCode.HOME);
        Await.until("the mover is on the left", () -> tap.read().places[3] < -5);

        robot.drag(find("#timeline")).moveBy(60, 0).drop();
        Await.until("the mover is in front", () -> tap.read().places[4] > 5);
        double place = workspace.seconds();
        assertEquals(22, place, 2);
        robot.type(KeyCode.LEFT);
        assertEquals(place - 1, workspace.seconds(), 0.01);

        click("#source-2 .solo");
        Await.until("the other is silenced", () -> tap.read().sourceGains[1] == 0 && tap.read().sourceGains[2] == 1);
        robot.clickOn(onFx(() -> window.dome.onScreen(new Vec3(setup().layout().radius(), 0, 0))));
        Await.until("its feeds show", () -> tap.read().watched == 2);
        double broad = Signals.peak(tap.read().gains);
        enter(find("#focus-value"), "4,5");
        assertEquals(4.5, setup().mix().get(Parameter.FOCUS));
        Await.until("it gathers", () -> Signals.peak(tap.read().gains) > broad + 0.1);
        robot.drag(find("#focus .thumb")).moveBy(-150, 0).drop();
        assertEquals(0.1, setup().mix().get(Parameter.FOCUS));
        click("#focus-reset");
        assertEquals(1.5, setup().mix().get(Parameter.FOCUS));
    }

    @Test
    void aFailedLoadExplainsItselfAndThePieceGoesOn() throws IOException {
        click("#loop");
        click("#play");
        drop(Files.writeString(folder.resolve("bad.json"), "{\"frames\": [\n{\"time\": }"));
        awaitText("bad.json, line 2");
        assertEquals("Night Garden", setup().scene().name());
        Await.until("it still sounds", () -> tap.read().sounding);
        click("#mute-all");
        Await.until(
                "silence",
                () -> tap.read() instanceof EngineReadout now
                        && now.meteredFrames > 0
                        && Signals.peak(now.busPeaks) == 0);
    }

    @Test
    void aProgrammeIsChosenAndBrokenMetadataIsSteppedOver() throws IOException {
        AdmBuilder adm = new AdmBuilder()
                .object("Hello", AdmBuilder.block(AdmBuilder.polar(0, 0)))
                .object("Bonjour", AdmBuilder.block(AdmBuilder.polar(0, 0)))
                .programme(1, "English", "", 1)
                .programme(2, "French", "", 2);
        drop(Fixtures.adm(folder.resolve("two.wav"), adm.xml(), adm.chna()));
        click("#programme");
        click("French");
        awaitText("Bonjour");
        drop(Fixtures.adm(folder.resolve("broken.wav"), adm.xml().substring(0, 500), adm.chna()));
        click("Open as Plain Tracks");
        awaitText("broken 2");
    }

    @Test
    void theListFiltersHidesSilenceAndFollowsARemote() throws IOException {
        Path pack = Fixtures.lusidPackage(folder.resolve("piece"), 1);
        WaveBuilder.floats(pack.resolve("12.1.wav"), new float[48_000]);
        drop(pack);
        ListView<?> list = (ListView<?>) find("#sources");
        click("#hide-silent");
        Await.until("it is hidden", () -> onFx(() -> list.getItems().equals(List.of(0, 1))));
        enter(find("#filter"), "lfe");
        assertEquals(List.of(0), list.getItems());
        workspace.changeStrip(0, strip -> strip.withRemoteOverride(RemoteOverride.NONE.at(9, 9, 1)));
        workspace.set(Parameter.SUB_MIX, -7);
        Await.until(
                "the control follows",
                () -> ((TextField) find("#sub-mix-value")).getText().equals("-7.0"));
        click("Release All");
        assertEquals(ChannelStrip.UNITY, setup().mix().strip(0));
    }

    /** The headless robot loses a drag that leaves its node, and the keys that are held during a click. */
    @Test
    void theCoverageShellDoesNotHideThePathInsideIt() {
        robot.interact(() -> window.context.select(List.of(4)));
        Color flute = Palette.of(setup(), 4);
        Await.until("the path is drawn", () -> pixelsNear(flute) > 300);
        long plain = pixelsNear(flute);
        click("#map");
        click("Blur");
        Await.until("the shell is drawn", () -> pixelsNear(Color.web("#36053f")) > 1000);
        assertTrue(pixelsNear(flute) > 0.8 * plain);
    }

    private long pixelsNear(Color colour) {
        Image image = onFx(() -> window.dome.node().snapshot(null, null));
        int width = (int) image.getWidth();
        return IntStream.range(0, width * (int) image.getHeight())
                .mapToObj(i -> image.getPixelReader().getColor(i % width, i / width))
                .filter(pixel -> Math.abs(pixel.getRed() - colour.getRed())
                                + Math.abs(pixel.getGreen() - colour.getGreen())
                                + Math.abs(pixel.getBlue() - colour.getBlue())
                        < 0.15)
                .count();
    }

    @Test
    void theTimelineIsDraggedTallerAndItsTracksAreSelectedWithShift() {
        Region tracks = window.timeline.tracks.node();
        double before = onFx(tracks::getHeight);
        robot.drag(find("#grip-timeline")).moveBy(0, -90).drop();
        Await.until("it grows", () -> Math.abs(onFx(tracks::getHeight) - before - 90) < 3);
        robot.clickOn(onFx(() -> window.timeline.tracks.onScreen(1, 2)));
        settle();
        robot.press(KeyCode.SHIFT)
                .clickOn(onFx(() -> window.timeline.tracks.onScreen(3, 2)))
                .release(KeyCode.SHIFT);
        assertEquals(List.of(1, 2, 3), window.context.selection());
    }

    private int warmPixels() {
        Image image = onFx(() -> window.dome.node().getParent().snapshot(null, null));
        int width = (int) image.getWidth();
        return (int) IntStream.range(0, width * (int) image.getHeight())
                .mapToObj(i -> image.getPixelReader().getColor(i % width, i / width))
                .filter(colour -> Math.abs(colour.getHue() - 38) < 6 && colour.getBrightness() > 0.5)
                .count();
    }
}
