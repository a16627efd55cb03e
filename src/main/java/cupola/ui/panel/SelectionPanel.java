package cupola.ui.panel;

import cupola.geometry.Vec3;
import cupola.mix.ChannelStrip;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.mix.SourcePanSettings;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.ui.kit.Controls;
import cupola.ui.kit.FrameState;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Titles;
import cupola.ui.kit.ValueControl;
import cupola.ui.kit.WindowContext;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.VBox;

/**
 * The part of the {@link Inspector} for the selected source: its position, fader, panning settings and audio file, and
 * a button to release it from remote control. It shows the last selected source, and a change to the strip applies to
 * the whole selection.
 */
final class SelectionPanel implements Panel {
    private final WindowContext context;
    private final Label name = Controls.withId(Controls.label("", "selection-name"), "selection");
    private final Label place = Controls.note("");
    private final Label audio = Controls.note("");
    private final ValueControl fader;
    private final ValueControl focus;
    private final ValueControl spread;
    private final ValueControl farthest;
    private final Picker<SourcePanSettings.Attenuation> attenuation;
    private final Picker<Optional<Spatializer>> panner;
    private final CheckBox plane;
    private final CheckBox ownFocus;
    private final CheckBox air;
    private final CheckBox doppler;
    private final Button relink;
    private final Button release;
    private final VBox details;
    private final VBox placing;
    private final VBox pane;

    SelectionPanel(WindowContext context) {
        this.context = context;
        fader = new ValueControl(
                "fader",
                "Fader",
                ChannelStrip.FADER,
                value -> context.setFader(Math.max(0, context.setup().selected()), value));
        ownFocus = Controls.withId(
                Controls.check(
                        "Its own focus",
                        "Instead of the scene's",
                        on -> changePanSettings(
                                old -> old.withFocus(on ? context.setup().mix().get(Parameter.FOCUS) : 0))),
                "own-focus");
        focus = new ValueControl(
                "source-focus",
                "Focus",
                Parameter.FOCUS.range(),
                value -> changePanSettings(old -> old.withFocus(value)));
        spread = new ValueControl(
                "spread", "Spread", SourcePanSettings.SPREAD, value -> changePanSettings(old -> old.withSpread(value)));
        attenuation = Titles.picker(
                SourcePanSettings.Attenuation.values(),
                law -> changePanSettings(old -> old.attenuated(law, old.maxMetres())));
        farthest = new ValueControl(
                "farthest",
                "Silent at",
                SourcePanSettings.MAX_DISTANCE,
                value -> changePanSettings(old -> old.attenuated(old.attenuation(), value)));
        panner = Controls.withId(
                new Picker<>(
                        panners(),
                        own -> own.map(Spatializer::title).orElse("the scene's"),
                        own -> changePanSettings(old -> old.pannedBy(own.orElse(null), old.plane()))),
                "source-panner");
        panner.explained(own -> own.map(Spatializer::purpose).orElse(""));
        plane = Controls.withTooltip(
                Controls.check("Plane wave", on -> changePanSettings(old -> old.pannedBy(old.spatializer(), on))),
                "From its direction, as if from far away");
        air = Controls.check(
                "Duller when far",
                "Air absorbs the highs beyond the speakers",
                on -> changePanSettings(old -> old.withAirAndDoppler(on, old.doppler())));
        doppler = Controls.check(
                "Doppler",
                "Delay it by its distance",
                on -> changePanSettings(old -> old.withAirAndDoppler(old.air(), on)));
        relink = Controls.withId(Controls.button("Relink…", "Choose its audio file", this::relink), "relink");
        release = Controls.withId(
                Controls.button(
                        "Release from Remote",
                        "Let it follow its own path again",
                        () -> change(strip -> strip.withRemoteOverride(RemoteOverride.NONE))),
                "release");
        placing = panControls();
        details = Controls.column(place, fader, placing, audio, actions());
        pane = Controls.column(Controls.heading("Selection"), name, details);
    }

    private VBox panControls() {
        return Controls.column(
                Controls.field("Panner", Controls.withTooltip(panner, "A panner of its own")),
                plane,
                spread,
                ownFocus,
                focus,
                Controls.field("Distance", Controls.withTooltip(attenuation, "How it fades beyond the speakers")),
                farthest,
                Controls.flow(air, doppler));
    }

    private Node actions() {
        return Controls.flow(
                Controls.withTooltip(
                        Controls.button("Preview", this::preview),
                        "From the playhead, on the headphones only; X stops it"),
                relink,
                release);
    }

    /** Returns the choices for a source's panner. The first is empty, which stands for the scene's panner. */
    private static List<Optional<Spatializer>> panners() {
        return Stream.concat(
                        Stream.of(Optional.<Spatializer>empty()),
                        PannerPicker.ORDER.stream().map(Optional::of))
                .toList();
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        int index = setup.selected();
        int others = context.selection().size() - 1;
        Controls.setShown(details, index >= 0);
        name.setTextFill(Palette.of(setup, index));
        if (index < 0) {
            name.setText("Click a source to see what it feeds");
            return;
        }
        Source source = setup.scene().sources().get(index);
        name.setText(Words.line(source.title()) + (others > 0 ? " and " + others + " more" : ""));
        fader.show(setup.mix().strip(index).gainDb());
        SourcePanSettings panSettings = setup.mix().strip(index).panSettings();
        Controls.setShown(placing, source.isPlaced());
        panner.display(Optional.ofNullable(panSettings.spatializer()));
        plane.setSelected(panSettings.plane());
        Controls.setShown(plane, setup.mix().pannerId(panSettings) == Spatializer.WFS.ordinal());
        ownFocus.setSelected(panSettings.focus() > 0);
        focus.show(panSettings.focus());
        spread.show(panSettings.spread());
        attenuation.display(panSettings.attenuation());
        farthest.show(panSettings.maxMetres());
        air.setSelected(panSettings.air());
        doppler.setSelected(panSettings.doppler());
        Controls.setShown(focus, panSettings.focus() > 0);
        Controls.setShown(farthest, panSettings.attenuation() == SourcePanSettings.Attenuation.LINEAR);
        audio.setText(Words.line(source.id() + " · " + Titles.of(source.kind()) + " · " + audioOrigin(source)));
        Controls.setShown(relink, source.input() == 0 && (setup.piece().relinkable() || source.isAdded()));
        Controls.setShown(release, setup.mix().strip(index).remoteOverride().isEngaged());
    }

    @Override
    public void paint(FrameState frame) {
        int index = frame.setup.selected();
        if (index >= 0 && frame.live) {
            Vec3 at = FrameState.place(frame.readout.places, index);
            boolean placed = frame.setup.scene().sources().get(index).isPlaced();
            place.setText(placed ? positionText(at) : "It has no position.");
        }
    }

    /** Describes where a source's audio comes from: a live input, a file and its track, or nowhere. */
    private static String audioOrigin(Source source) {
        if (source.input() > 0) {
            return "input " + source.input();
        }
        Stem stem = source.stem();
        if (stem == null) {
            return "no audio";
        }
        return Words.name(stem.file()) + (stem.channel() > 0 ? ", track " + (stem.channel() + 1) : "");
    }

    private static String positionText(Vec3 at) {
        return Words.format(
                "%.0f° %s, %.0f° %s, %.1f m",
                Math.abs(at.azimuth()),
                at.azimuth() >= 0 ? "left" : "right",
                Math.abs(at.elevation()),
                at.elevation() >= 0 ? "up" : "down",
                at.length());
    }

    private void change(UnaryOperator<ChannelStrip> change) {
        if (context.setup().selected() >= 0) {
            context.changeStrips(context.setup().selected(), change);
        }
    }

    private void changePanSettings(UnaryOperator<SourcePanSettings> change) {
        change(strip -> strip.withPanSettings(change));
    }

    private void preview() {
        Source source = context.editor.source();
        if (source != null) {
            context.jobs.start(
                    "preview", "Previewing", _ -> context.workspace.cues().preview(source));
        }
    }

    private void relink() {
        Setup setup = context.setup();
        PieceRequest request = setup.piece().request();
        if (setup.selected() >= 0) {
            Source source = setup.scene().sources().get(setup.selected());
            context.chooseFile("The audio of " + source.title(), file -> {
                if (request == null || source.isAdded()) {
                    context.opener.importer().relink(setup.selected(), file);
                } else {
                    context.opener.open(request.relinking(source.id(), file));
                }
            });
        }
    }
}
