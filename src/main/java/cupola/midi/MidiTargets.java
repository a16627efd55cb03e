package cupola.midi;

import cupola.mix.ChannelStrip;
import cupola.mix.Cue;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.workspace.ShowRunner;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the {@link MidiTarget}s of a workspace. Sources, groups, snapshots, cues and pieces are named by their numbers,
 * so a mapping holds for whatever piece is open. Any thread but the audio thread may use it.
 */
public record MidiTargets(Workspace workspace) {
    private static final Pattern NUMBERED = Pattern.compile("([a-z]+)/([1-9]\\d{0,3})/([a-z-]+)");

    /** Returns all that there is to control at present, the most wanted first. */
    public List<MidiTarget> all() {
        Setup setup = workspace.setup();
        Concert concert = workspace.show().status().concert();
        return Stream.of(
                        keys(),
                        Stream.of(Parameter.values()).map(this::parameter),
                        each("group", setup.mix().groups().size(), "gain-db", "mute", "solo"),
                        each("source", setup.scene().sources().size(), "gain-db", "mute", "solo", "spread"),
                        each("snapshot", setup.rehearsal().snapshots().size(), "recall"),
                        each("cue", setup.rehearsal().cues().size(), "fire", "stop"),
                        each("piece", concert == null ? 0 : concert.entries().size(), "select"))
                .flatMap(Function.identity())
                .toList();
    }

    /** Returns the target with a key, or null for a key that is unknown. One whose source is absent does nothing. */
    public @Nullable MidiTarget find(String key) {
        Matcher parts = NUMBERED.matcher(key);
        if (parts.matches()) {
            return numbered(parts.group(1), Integer.parseInt(parts.group(2)) - 1, parts.group(3));
        }
        return Stream.concat(keys(), Stream.of(Parameter.values()).map(this::parameter))
                .filter(target -> target.key().equals(key))
                .findFirst()
                .orElse(null);
    }

    /** Carries out the action, or turns the switch, that a key names. */
    void press(String key) {
        Objects.requireNonNull(find(key), key).press();
    }

    private Stream<MidiTarget> keys() {
        ShowRunner show = workspace.show();
        return Stream.of(
                new MidiTarget.Action("show/go", "Concert: GO", show::go),
                new MidiTarget.Action("show/stop", "Concert: Stop", show::stop),
                new MidiTarget.Action("show/next", "Concert: select the next piece", () -> show.step(1)),
                new MidiTarget.Action("show/previous", "Concert: select the previous piece", () -> show.step(-1)),
                new MidiTarget.Fader(
                        "show/level-db",
                        "Concert: level",
                        Show.LEVEL,
                        () -> workspace.setup().show().levelDb(),
                        decibels -> show.edit(concert -> concert.withLevel(decibels))),
                new MidiTarget.Action("play", "Play", show::play),
                new MidiTarget.Action("pause", "Pause", () -> workspace.setPlaying(false)),
                new MidiTarget.Switch(
                        "play-pause",
                        "Play or pause",
                        () -> workspace.setup().transport().playing(),
                        _ -> workspace.playOrPause()),
                new MidiTarget.Action("stop", "Stop", workspace::stop),
                new MidiTarget.Switch(
                        "loop",
                        "Loop",
                        () -> workspace.setup().transport().loop(),
                        on -> workspace.changeTransport(now -> now.withLoop(on))),
                new MidiTarget.Action("home", "To the start", () -> workspace.seek(0)),
                new MidiTarget.Action("rewind", "Back 10 seconds", () -> workspace.seek(workspace.seconds() - 10)),
                new MidiTarget.Action("forward", "Forward 10 seconds", () -> workspace.seek(workspace.seconds() + 10)),
                new MidiTarget.Action("previous-marker", "Previous marker", () -> workspace.seekMarker(false)),
                new MidiTarget.Action("next-marker", "Next marker", () -> workspace.seekMarker(true)),
                new MidiTarget.Action("ab", "Compare A and B", () -> workspace.change(Setup::compared)),
                new MidiTarget.Action("clear-solo", "Clear solo", () -> workspace.changeMix(Mix::withoutSolo)),
                new MidiTarget.Action("stop-cues", "Stop all cues", workspace.cues()::stopAll));
    }

    private MidiTarget parameter(Parameter parameter) {
        String[] words = parameter.key().split("-", -1);
        boolean ambiguous = List.of("seat", "head", "field").contains(words[0]);
        String title = parameter.label() + (ambiguous ? " (" + words[0] + ")" : "");
        if (parameter.kind() == Parameter.Kind.SWITCH) {
            return new MidiTarget.Switch(
                    parameter.key(), title, () -> mix().isOn(parameter), on -> workspace.set(parameter, on ? 1 : 0));
        }
        return new MidiTarget.Fader(
                parameter.key(),
                title,
                parameter.range(),
                () -> mix().get(parameter),
                value -> workspace.set(parameter, value));
    }

    private Stream<MidiTarget> each(String kind, int count, String... parts) {
        return IntStream.range(0, count).boxed().flatMap(index -> Stream.of(parts)
                .map(part -> Objects.requireNonNull(numbered(kind, index, part))));
    }

    private @Nullable MidiTarget numbered(String kind, int index, String part) {
        String key = kind + "/" + (index + 1) + "/" + part;
        String title = Character.toUpperCase(kind.charAt(0)) + kind.substring(1) + " " + (index + 1) + ": "
                + part.replace("gain-db", "fader");
        return switch (kind + " " + part) {
            case "source gain-db" ->
                new MidiTarget.Fader(
                        key,
                        title,
                        ChannelStrip.FADER,
                        () -> mix().strip(index).gainDb(),
                        decibels -> workspace.changeStrip(index, strip -> strip.withGainDb(decibels)));
            case "source spread" ->
                new MidiTarget.Fader(
                        key,
                        title,
                        SourcePanSettings.SPREAD,
                        () -> mix().strip(index).panSettings().spread(),
                        degrees -> workspace.changeStrip(
                                index, strip -> strip.withPanSettings(old -> old.withSpread(degrees))));
            case "source mute" ->
                new MidiTarget.Switch(
                        key,
                        title,
                        () -> mix().strip(index).muted(),
                        on -> workspace.changeStrip(index, strip -> strip.withMuted(on)));
            case "source solo" ->
                new MidiTarget.Switch(
                        key,
                        title,
                        () -> mix().strip(index).solo(),
                        on -> solo(on, () -> workspace.changeStrip(index, strip -> strip.withSolo(on))));
            case "group gain-db" ->
                new MidiTarget.Fader(
                        key,
                        title,
                        ChannelStrip.FADER,
                        () -> group(index).gainDb(),
                        decibels -> changeGroup(index, group -> group.withGainDb(decibels)));
            case "group mute" ->
                new MidiTarget.Switch(
                        key, title, () -> group(index).muted(), on -> changeGroup(index, group -> group.withMuted(on)));
            case "group solo" ->
                new MidiTarget.Switch(
                        key,
                        title,
                        () -> group(index).solo(),
                        on -> solo(on, () -> changeGroup(index, group -> group.withSolo(on))));
            case "snapshot recall" ->
                new MidiTarget.Action(key, title, () -> workspace.change(now -> now.recalling(index)));
            case "cue fire" ->
                new MidiTarget.Action(key, title, () -> cue(index)
                        .ifPresent(cue -> workspace.cues().fire(cue, 0)));
            case "cue stop" ->
                new MidiTarget.Action(key, title, () -> cue(index).ifPresent(workspace.cues()::stop));
            case "piece select" ->
                new MidiTarget.Action(key, title, () -> workspace.show().selectNumber(index + 1));
            default -> null;
        };
    }

    private void solo(boolean on, Runnable change) {
        workspace.changeAtomically(() -> {
            workspace.changeMix(mix -> mix.beforeSolo(on));
            change.run();
        });
    }

    private void changeGroup(int index, UnaryOperator<Group> change) {
        workspace.changeMix(mix -> mix.withGroup(index, change));
    }

    private Group group(int index) {
        return mix().groups().stream().skip(index).findFirst().orElseGet(() -> new Group(""));
    }

    private Optional<Cue> cue(int index) {
        return workspace.setup().rehearsal().cues().stream().skip(index).findFirst();
    }

    private Mix mix() {
        return workspace.setup().mix();
    }
}
