package cupola.ui.panel;

import cupola.geometry.Vec3;
import cupola.mix.Parameter;
import cupola.mix.Steering;
import cupola.mix.Strip;
import cupola.mix.Voicing;
import cupola.pan.Spatializer;
import cupola.report.Words;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Frame;
import cupola.ui.kit.Palette;
import cupola.ui.kit.Panel;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Shell;
import cupola.ui.kit.ValueControl;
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

/** The selected source: where it is, its fader, its audio and who steers it. */
final class SelectionPanel implements Panel {
    private final Shell shell;
    private final Label name = Controls.named(Controls.label("", "selection-name"), "selection");
    private final Label place = Controls.note("");
    private final Label audio = Controls.note("");
    private final ValueControl fader;
    private final ValueControl focus;
    private final ValueControl spread;
    private final ValueControl farthest;
    private final Picker<Voicing.Attenuation> attenuation;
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

    SelectionPanel(Shell shell) {
        this.shell = shell;
        fader = new ValueControl(
                "fader",
                "Fader",
                Strip.FADER,
                value -> shell.fade(Math.max(0, shell.setup().selected()), value));
        ownFocus = Controls.named(
                Controls.check(
                        "Its own focus",
                        "Instead of the scene's",
                        on -> voice(
                                old -> old.withFocus(on ? shell.setup().mix().get(Parameter.FOCUS) : 0))),
                "own-focus");
        focus = new ValueControl(
                "source-focus", "Focus", Parameter.FOCUS.range(), value -> voice(old -> old.withFocus(value)));
        spread = new ValueControl("spread", "Spread", Voicing.SPREAD, value -> voice(old -> old.withSpread(value)));
        attenuation = new Picker<>(
                List.of(Voicing.Attenuation.values()),
                Words::of,
                law -> voice(old -> old.attenuated(law, old.maxMetres())));
        farthest = new ValueControl(
                "farthest",
                "Silent at",
                Voicing.MAX_DISTANCE,
                value -> voice(old -> old.attenuated(old.attenuation(), value)));
        panner = Controls.named(
                new Picker<>(
                        panners(),
                        own -> own.map(Words::of).orElse("the scene's"),
                        own -> voice(old -> old.pannedBy(own.orElse(null), old.plane()))),
                "source-panner");
        plane = Controls.explained(
                Controls.check("Plane wave", on -> voice(old -> old.pannedBy(old.spatializer(), on))),
                "From its direction, as if from far away");
        air = Controls.check(
                "Duller when far",
                "Air absorbs the highs beyond the speakers",
                on -> voice(old -> old.travelling(on, old.doppler())));
        doppler = Controls.check(
                "Doppler", "Delay it by its distance", on -> voice(old -> old.travelling(old.air(), on)));
        relink = Controls.named(Controls.button("Relink…", "Choose its audio file", this::relink), "relink");
        release = Controls.named(
                Controls.button(
                        "Release from Remote",
                        "Let it follow its own path again",
                        () -> change(strip -> strip.steered(Steering.NONE))),
                "release");
        placing = Controls.column(
                Controls.field("Panner", Controls.explained(panner, "A panner of its own")),
                plane,
                spread,
                ownFocus,
                focus,
                Controls.field("Distance", Controls.explained(attenuation, "How it fades beyond the speakers")),
                farthest,
                Controls.flow(air, doppler));
        details = Controls.column(
                place,
                fader,
                placing,
                audio,
                Controls.flow(
                        Controls.explained(
                                Controls.button("Preview", this::preview),
                                "From the playhead, on the headphones only; X stops it"),
                        relink,
                        release));
        pane = Controls.column(Controls.heading("Selection"), name, details);
    }

    /** Empty stands for the scene's. */
    private static List<Optional<Spatializer>> panners() {
        return Stream.concat(
                        Stream.of(Optional.<Spatializer>empty()),
                        Stream.of(Spatializer.values()).map(Optional::of))
                .toList();
    }

    @Override
    public Node node() {
        return pane;
    }

    @Override
    public void show(Setup setup) {
        int index = setup.selected();
        int others = shell.selection().size() - 1;
        Controls.reveal(details, index >= 0);
        name.setTextFill(index < 0 ? Palette.DIM : Palette.of(setup, index));
        if (index < 0) {
            name.setText("Click a source to see what it feeds");
            return;
        }
        Source source = setup.scene().sources().get(index);
        Stem stem = source.stem();
        name.setText(Words.line(source.title()) + (others > 0 ? " and " + others + " more" : ""));
        fader.show(setup.mix().strip(index).gainDb());
        Voicing voicing = setup.mix().strip(index).voicing();
        Controls.reveal(placing, source.isPlaced());
        panner.display(Optional.ofNullable(voicing.spatializer()));
        plane.setSelected(voicing.plane());
        Controls.reveal(plane, setup.mix().method(voicing) == Spatializer.WFS.ordinal());
        ownFocus.setSelected(voicing.focus() > 0);
        focus.show(voicing.focus());
        spread.show(voicing.spread());
        attenuation.display(voicing.attenuation());
        farthest.show(voicing.maxMetres());
        air.setSelected(voicing.air());
        doppler.setSelected(voicing.doppler());
        Controls.reveal(focus, voicing.focus() > 0);
        Controls.reveal(farthest, voicing.attenuation() == Voicing.Attenuation.LINEAR);
        audio.setText(Words.line(source.id() + " · " + Words.of(source.kind()) + " · "
                + (source.input() > 0
                        ? "input " + source.input()
                        : stem == null
                                ? "no audio"
                                : Words.name(stem.file())
                                        + (stem.channel() > 0 ? ", track " + (stem.channel() + 1) : ""))));
        Controls.reveal(relink, source.input() == 0 && (setup.piece().relinkable() || source.isAdded()));
        Controls.reveal(release, setup.mix().strip(index).steering().isEngaged());
    }

    @Override
    public void paint(Frame frame) {
        int index = frame.setup.selected();
        if (index >= 0 && frame.live) {
            Vec3 at = Frame.place(frame.snapshot.places, index);
            place.setText(
                    !frame.setup.scene().sources().get(index).isPlaced()
                            ? "It has no position."
                            : Words.format(
                                    "%.0f° %s, %.0f° %s, %.1f m",
                                    Math.abs(at.azimuth()),
                                    at.azimuth() >= 0 ? "left" : "right",
                                    Math.abs(at.elevation()),
                                    at.elevation() >= 0 ? "up" : "down",
                                    at.length()));
        }
    }

    private void change(UnaryOperator<Strip> change) {
        if (shell.setup().selected() >= 0) {
            shell.changeStrips(shell.setup().selected(), change);
        }
    }

    private void voice(UnaryOperator<Voicing> change) {
        change(strip -> strip.voiced(change));
    }

    private void preview() {
        Source source = shell.bench.source();
        if (source != null) {
            shell.jobs.start(
                    "preview", "Previewing", _ -> shell.workspace.cues().preview(source));
        }
    }

    private void relink() {
        Setup setup = shell.setup();
        PieceRequest request = setup.piece().request();
        if (setup.selected() >= 0) {
            Source source = setup.scene().sources().get(setup.selected());
            shell.chooseFile("The audio of " + source.title(), file -> {
                if (request == null || source.isAdded()) {
                    shell.opener.importer().relink(setup.selected(), file);
                } else {
                    shell.opener.open(request.relinking(source.id(), file));
                }
            });
        }
    }
}
