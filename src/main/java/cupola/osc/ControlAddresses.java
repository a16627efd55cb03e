package cupola.osc;

import cupola.mix.ChannelStrip;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.workspace.Workspace;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.MeterFeed;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Handles the messages of the control port: Cupola's own addresses under {@code /cupola}, and the {@code /realtime}
 * addresses of both the older and the newer versions of the upstream renderer. Only the port's listening thread uses
 * it.
 */
final class ControlAddresses implements Consumer<IncomingMessage> {
    private final Workspace workspace;
    private final MeterFeed.Tap meterTap;
    private final MeterFeed.Tap statusTap;

    ControlAddresses(Workspace workspace) {
        this.workspace = workspace;
        meterTap = workspace.meters().tap();
        statusTap = workspace.meters().tap();
    }

    @Override
    public void accept(IncomingMessage message) {
        switch (message.address()) {
            case "/realtime/gain" -> workspace.set(Parameter.GAIN_DB, Decibels.of(Math.min(1, message.value())));
            case "/realtime/gain_db" -> workspace.set(Parameter.GAIN_DB, Math.max(-60, message.value()));
            case "/realtime/focus" -> workspace.set(Parameter.FOCUS, message.value());
            case "/realtime/speaker_mix_db" -> workspace.set(Parameter.SPEAKER_MIX, message.value());
            case "/realtime/sub_mix_db" -> workspace.set(Parameter.SUB_MIX, message.value());
            case "/realtime/auto_comp" -> workspace.set(Parameter.AUTO_COMPENSATION, message.value());
            case "/realtime/paused" -> workspace.setPlaying(!message.isOn());
            case "/realtime/elevation_mode" -> workspace.set(Parameter.ELEVATION_MODE, Math.min(2, message.value()));
            case "/cupola/play" -> onPress(message, workspace.show()::play);
            case "/cupola/pause" -> onPress(message, () -> workspace.setPlaying(false));
            case "/cupola/stop" -> onPress(message, workspace::stop);
            case "/cupola/seek" -> workspace.seek(message.value());
            case "/cupola/loop" -> workspace.changeTransport(now -> now.withLoop(message.isOn()));
            case "/cupola/release" ->
                onPress(
                        message,
                        () -> workspace.changeEveryStrip(strip -> strip.withRemoteOverride(RemoteOverride.NONE)));
            case "/cupola/stop-cues" -> onPress(message, workspace.cues()::stopAll);
            case "/cupola/clear-solo" -> onPress(message, () -> workspace.changeMix(Mix::withoutSolo));
            case "/cupola/ab" -> onPress(message, () -> workspace.change(Setup::compared));
            case "/cupola/next-marker" -> onPress(message, () -> workspace.seekMarker(true));
            case "/cupola/previous-marker" -> onPress(message, () -> workspace.seekMarker(false));
            case "/cupola/status" -> replyWithStatus(message);
            case "/cupola/meters" -> replyWithMeters(message);
            default -> {
                if (message.address().startsWith(ShowAddresses.PREFIX)) {
                    new ShowAddresses(workspace).handle(message);
                } else if (message.address().startsWith("/cupola/source/")) {
                    handleSource(message);
                } else if (message.address().matches("/cupola/(group|cue|snapshot)/.*")) {
                    handleGroupCueOrSnapshot(message);
                } else {
                    handleParameter(message);
                }
            }
        }
    }

    /** Runs a button's action unless the message is a release. Touch surfaces send 1 on press and 0 on release. */
    static void onPress(IncomingMessage message, Runnable action) {
        if (message.count() == 0 || message.isOn()) {
            action.run();
        }
    }

    /** Sets a mix parameter by its value or a choice's name, or replies with its value if there is no argument. */
    private void handleParameter(IncomingMessage message) {
        Parameter parameter = Arrays.stream(Parameter.values())
                .filter(one -> message.address().equals("/cupola/" + one.key()))
                .findFirst()
                .orElseThrow(IncomingMessage::unknown);
        String name = message.text(0);
        if (message.count() == 0) {
            message.port().send(message.sender(), message.address(), (float)
                    workspace.setup().mix().get(parameter));
        } else if (name != null && parameter.choices().contains(name)) {
            workspace.set(parameter, parameter.choices().indexOf(name));
        } else {
            workspace.set(parameter, message.value());
        }
    }

    private void handleSource(IncomingMessage message) {
        List<AddressPart> parts = AddressPart.of(message.address());
        AddressPart last = parts.getLast();
        UnaryOperator<ChannelStrip> change;
        if (parts.size() != 4) {
            throw IncomingMessage.unknown();
        } else if (last.matches("solo")) {
            change = strip -> strip.withSolo(message.isOn());
        } else if (last.matches("mute")) {
            change = strip -> strip.withMuted(message.isOn());
        } else if (last.matches("gain-db")) {
            change = strip -> strip.withGainDb(message.value());
        } else if (last.matches("release")) {
            change = strip -> strip.withRemoteOverride(RemoteOverride.NONE);
        } else {
            throw IncomingMessage.unknown();
        }
        for (int source :
                parts.get(2).indices(workspace.setup().scene().sources().size())) {
            workspace.changeStrip(source, change);
        }
    }

    private void handleGroupCueOrSnapshot(IncomingMessage message) {
        List<AddressPart> parts = AddressPart.of(message.address());
        String[] words = message.address().split("/", -1);
        Setup setup = workspace.setup();
        List<Cue> cues = setup.rehearsal().cues();
        IntConsumer action =
                switch (words.length == 5 ? words[2] + " " + words[4] : "") {
                    case "group gain-db" ->
                        i -> workspace.changeMix(mix -> mix.withGroup(i, group -> group.withGainDb(message.value())));
                    case "group mute" ->
                        i -> workspace.changeMix(mix -> mix.withGroup(i, group -> group.withMuted(message.isOn())));
                    case "group solo" ->
                        i -> workspace.changeMix(mix -> mix.withGroup(i, group -> group.withSolo(message.isOn())));
                    case "snapshot recall" -> i -> onPress(message, () -> workspace.change(now -> now.recalling(i)));
                    case "cue fire" -> i -> onPress(message, () -> fire(cues.get(i), 0));
                    case "cue fire-after" -> i -> fire(cues.get(i), message.number(0, 0, Cue.LONGEST_SECONDS));
                    case "cue stop" ->
                        i -> onPress(message, () -> workspace.cues().stop(cues.get(i)));
                    default -> throw IncomingMessage.unknown();
                };
        IntStream.of(parts.get(2).indices(countOf(words[2], setup))).forEach(action);
    }

    private static int countOf(String kind, Setup setup) {
        return switch (kind) {
            case "cue" -> setup.rehearsal().cues().size();
            case "group" -> setup.mix().groups().size();
            default -> setup.rehearsal().snapshots().size();
        };
    }

    private void fire(Cue cue, double delay) {
        if (!workspace.cues().fire(cue, delay)) {
            throw new IllegalArgumentException("its sound is not loaded, or too many cues are waiting");
        }
    }

    private void replyWithStatus(IncomingMessage message) {
        Setup setup = workspace.setup();
        EngineReadout latest = statusTap.read();
        message.port()
                .send(
                        replyTo(message),
                        message.address(),
                        setup.transport().playing() ? 1 : 0,
                        (float) workspace.seconds(),
                        (float) setup.scene().seconds(),
                        latest.load,
                        latest.safetyLevel,
                        (int) workspace.status().xruns(),
                        (int) latest.diskMisses,
                        setup.scene().name());
    }

    private void replyWithMeters(IncomingMessage message) {
        Setup setup = workspace.setup();
        EngineReadout latest = meterTap.read();
        Object[] peaks = new Object[setup.room().routing().width()];
        Arrays.fill(peaks, 0f);
        if (workspace.describes(latest, setup)) {
            setup.room()
                    .routing()
                    .routes()
                    .forEach(route -> peaks[route.output()] =
                            Math.max((float) peaks[route.output()], latest.limitedPeaks[route.bus()]));
        }
        message.port().send(replyTo(message), message.address(), peaks);
    }

    /**
     * Returns where to send a reply: the sender's own port, unless the message's one integer argument names another. A
     * reply has several arguments or floats, so one that is sent back here is refused and cannot start a loop.
     */
    static InetSocketAddress replyTo(IncomingMessage message) {
        if (message.count() == 0) {
            return message.sender();
        }
        if (message.count() > 1 || !(message.arguments().getFirst() instanceof Integer port)) {
            throw new IllegalArgumentException("it takes no argument, or an integer port");
        }
        return new InetSocketAddress(message.sender().getAddress(), port);
    }
}
