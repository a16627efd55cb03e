package cupola.ui.dome;

import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.pan.Coverage;
import cupola.pan.PannerChoice;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.ui.kit.Palette;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.Image;
import javafx.scene.image.WritableImage;
import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;

/**
 * Colours the dome by how well the present panner plays each direction for a listener in the mix's seat.
 * {@link DomeView} sets the measure. The readings are computed on the JavaFX thread, and only when
 * something that they depend on has changed.
 */
final class CoverageMap {
    /** The pixels that the legend takes, above the height that it is given. */
    static final double LEGEND_HEIGHT = 66;

    /** The size of a cell in degrees of azimuth and of elevation. */
    private static final int STEP = 6;
    /** The Viridis colour scale, which keeps its order for colour-blind readers and in grey. */
    private static final List<Color> SCALE = Stream.of("#440154", "#3b528b", "#21918c", "#5ec962", "#fde725")
            .map(Color::web)
            .toList();

    Measure measure = Measure.OFF;

    private Layout layout;

    /** The buses that the map leaves out, as the panner does. */
    private Set<Integer> dead = Set.of();

    private Coverage coverage;
    private List<Vec3> cells = List.of();
    private List<Coverage.Reading> readings = List.of();
    /** The values from which the readings were computed, kept to detect a change. */
    private List<Object> inputs = List.of();

    private String caption = "";
    private int lowest;
    private @Nullable Image picture;

    /** The quantities that the map can show, each with the ends and the unit of its colour scale. */
    enum Measure {
        OFF("No coverage", 0, 1, ""),
        LOUDNESS("Loudness", -9, 9, " dB"),
        ERROR("Direction error", 0, 45, "°"),
        BLUR("Blur", 0, 150, "°");
        final String title;
        final int low;
        final int high;
        final String unit;

        Measure(String title, int low, int high, String unit) {
            this.title = title;
            this.low = low;
            this.high = high;
            this.unit = unit;
        }

        double of(Coverage.Reading reading) {
            return switch (this) {
                case LOUDNESS -> reading.loudness();
                case ERROR -> reading.error();
                case BLUR, OFF -> reading.blur();
            };
        }
    }

    CoverageMap(Layout first) {
        layout = first;
        coverage = new Coverage(first);
    }

    Coverage coverage() {
        return coverage;
    }

    /** Recomputes the readings if they are out of date, and returns true if the map must be repainted. */
    boolean update(Setup setup, Scenery room) {
        if (setup.layout() != layout || !setup.room().dead().equals(dead)) {
            layout = setup.layout();
            dead = setup.room().dead();
            coverage = new Coverage(layout.without(dead));
        }
        Mix mix = setup.mix();
        List<Object> now = measure == Measure.OFF
                ? List.of()
                : List.of(
                        measure,
                        room,
                        dead,
                        PannerChoice.isMixedForStandard(setup.scene()),
                        Stream.of(Parameter.values()).map(mix::get).toList());
        if (now.equals(inputs)) {
            return false;
        }
        inputs = now;
        Spatializer played =
                PannerChoice.of(setup.scene(), layout.without(dead)).resolve(mix.spatializer());
        mix = mix.with(Parameter.SPATIALIZER, played.ordinal());
        lowest = STEP * (int) Math.ceil(room.lowestElevation() / STEP);
        picture = null;
        cells = measure == Measure.OFF
                ? List.of()
                : IntStream.range(lowest / STEP, 90 / STEP)
                        .boxed()
                        .flatMap(ring -> IntStream.range(0, 360 / STEP)
                                .mapToObj(i -> Vec3.polar((i + 0.5) * STEP, (ring + 0.5) * STEP, 1)))
                        .toList();
        readings = cells.isEmpty()
                ? List.of()
                : coverage.of(cells, mix.pannerId(SourcePanSettings.PLAIN), mix.panSettings(), mix.seat());
        caption = Words.line(layout.name()) + ", " + mix.spatializer().title() + pannerDetail(mix);
        return true;
    }

    /** Colours the 3D scene's dome. */
    void showIn(SceneSolids scene, Scenery room) {
        int around = 360 / STEP;
        if (picture == null && !readings.isEmpty()) {
            WritableImage image = new WritableImage(readings.size() / around, around);
            for (int i = 0; i < readings.size(); i++) {
                image.getPixelWriter().setColor(i / around, around - 1 - i % around, colourOf(i));
            }
            picture = image;
        }
        scene.showCoverage(room, lowest, picture);
    }

    /** Returns what the caption adds after the panner's name. */
    private static String pannerDetail(Mix mix) {
        if (mix.spatializer() == Spatializer.DBAP || mix.spatializer() == Spatializer.AUTO) {
            return ", focus " + Words.number(mix.get(Parameter.FOCUS));
        }
        return mix.spatializer().isWaveField() ? ", above aliasing" : "";
    }

    /**
     * Paints the far half of the dome, seen from inside. The top view has the upper half, and the unwrapped ones all.
     */
    void paint(GraphicsContext pen, Viewpoint view, Scenery room) {
        for (int i = 0; i < cells.size(); i++) {
            Vec3 cell = cells.get(i);
            Viewpoint.Spot middle = view.project(cell.times(room.radius));
            boolean facing =
                    view.view == DomeView.View.TOP ? cell.z() > 0 : cell.dot(view.rayAt(middle.x(), middle.y())) > 0;
            List<Viewpoint.Spot> corners = IntStream.range(0, 4)
                    .mapToObj(corner -> view.project(Vec3.polar(
                            Math.clamp(cell.azimuth() + (corner < 2 ? -0.55 : 0.55) * STEP, -179.99, 179.99),
                            Math.min(89.99, cell.elevation() + (corner % 3 == 0 ? -0.55 : 0.55) * STEP),
                            room.radius)))
                    .toList();
            if ((facing || view.unwrapping() != null)
                    && corners.stream().allMatch(corner -> view.joins(middle, corner))) {
                pen.setFill(colourOf(i));
                pen.fillPolygon(
                        corners.stream().mapToDouble(Viewpoint.Spot::x).toArray(),
                        corners.stream().mapToDouble(Viewpoint.Spot::y).toArray(),
                        4);
            }
        }
    }

    private Color colourOf(int cell) {
        return colour((measure.of(readings.get(cell)) - measure.low) / (measure.high - measure.low));
    }

    void paintLegend(GraphicsContext pen, double height) {
        if (readings.isEmpty()) {
            return;
        }
        pen.setFill(Palette.faded(Palette.WELL, 0.8));
        pen.fillRect(4, height - 63, Math.max(150, 12 + 5.4 * caption.length()), 60);
        for (int x = 0; x < 120; x++) {
            pen.setFill(colour(x / 119.0));
            pen.fillRect(10 + x, height - 30, 1, 9);
        }
        pen.setFill(Palette.TEXT);
        pen.setTextAlign(TextAlignment.RIGHT);
        pen.fillText(measure.high + measure.unit, 130, height - 12);
        pen.setTextAlign(TextAlignment.LEFT);
        pen.fillText(measure.low + measure.unit, 10, height - 12);
        pen.fillText(
                Words.format(
                        "%s, mean %.1f%s",
                        measure.title,
                        readings.stream().mapToDouble(measure::of).average().orElse(0),
                        measure.unit),
                10,
                height - 40);
        pen.fillText(caption, 10, height - 54);
        pen.setTextAlign(TextAlignment.CENTER);
    }

    /** Returns the colour for a fraction of the scale, from 0 to 1. */
    private static Color colour(double share) {
        double at = Math.clamp(share, 0, 0.9999) * (SCALE.size() - 1);
        return SCALE.get((int) at).interpolate(SCALE.get((int) at + 1), at % 1).interpolate(Palette.WELL, 0.25);
    }
}
