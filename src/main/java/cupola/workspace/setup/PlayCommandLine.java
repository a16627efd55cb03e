package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Equaliser;
import cupola.mix.BassSettings;
import cupola.mix.ChannelStrip;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.SourcePanSettings;
import cupola.mix.Transport;
import cupola.report.Words;
import cupola.sync.Timecode;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.room.TimecodeSettings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the {@code cupola play} command line that reproduces a set-up, so that the user can copy it from the window.
 * Flags that have their default values are left out.
 */
public final class PlayCommandLine {
    private final List<String> words = new ArrayList<>(List.of("cupola", "play"));

    private PlayCommandLine() {}

    /**
     * Returns {@link #words} as one line, quoted for PowerShell if {@code windows} is true and else for a POSIX shell.
     *
     * @param assignments the first output of each render node, counted from 0, by its address
     */
    public static String of(
            Setup setup,
            @Nullable Path project,
            RemoteSettings remote,
            Map<String, Integer> assignments,
            boolean windows) {
        Stream<String> nodes = setup.net().protocol() == NetSettings.Protocol.OFF
                ? Stream.empty()
                : new TreeMap<>(assignments)
                        .entrySet().stream().map(node -> "--assign=" + node.getKey() + "=" + (node.getValue() + 1));
        return Stream.concat(words(setup, project, remote).stream(), nodes)
                .map(word -> ShellQuoting.quote(word, windows))
                .collect(Collectors.joining(" "));
    }

    /** Returns true if the set-up has anything that flags cannot express, and only a project file can. */
    public static boolean needsProject(Setup setup) {
        boolean hasEdits = !setup.piece().edits().isEmpty();
        boolean hasCuesOrGroups =
                !setup.rehearsal().cues().isEmpty() || !setup.mix().groups().isEmpty();
        boolean loopsRegion = setup.transport().loop() && setup.transport().hasRegion();
        boolean hasStripSettings = IntStream.range(0, setup.scene().sources().size())
                .mapToObj(setup.mix()::strip)
                .anyMatch(strip -> strip.soloSafe() || !strip.panSettings().equals(SourcePanSettings.PLAIN));
        return hasEdits || hasCuesOrGroups || loopsRegion || hasStripSettings;
    }

    /**
     * Returns the command's words, unquoted.
     *
     * @param project a file that holds the set-up as it is now, or null to describe the piece, room and mix by flags
     */
    public static List<String> words(Setup setup, @Nullable Path project, RemoteSettings remote) {
        PlayCommandLine line = new PlayCommandLine();
        PieceRequest piece = setup.piece().request();
        if (project != null) {
            line.words.add(project.toString());
        } else {
            if (piece != null) {
                line.addPieceFlags(piece);
            }
            line.addStripFlags(setup);
        }
        line.addRoomFlags(setup.room(), project != null && setup.madeFor() == null);
        for (Parameter parameter : Parameter.values()) {
            double value = setup.mix().get(parameter);
            boolean ofRoom = BassSettings.PARAMETERS.contains(parameter);
            boolean needsFlag = !parameter.isSeat() && (project == null || parameter.isMonitoring() || ofRoom);
            if (value != parameter.range().initial() && needsFlag) {
                line.flag(
                        parameter.key(),
                        parameter.kind() == Parameter.Kind.SWITCH ? true : parameter.text(value),
                        null);
            }
        }
        line.flag("seat", project == null ? textOf(setup.mix().seat()) : null, textOf(Vec3.ORIGIN));
        line.flag("hrtf", setup.headphones().file(), null);
        line.flag("phones", setup.headphones().output() + 1, 0);
        DeviceRequest device = setup.device();
        DeviceRequest usual = DeviceRequest.AUTOMATIC;
        line.flag("backend", device.backend(), null);
        line.flag("device", device.name(), usual.name());
        line.flag("input-device", device.input(), usual.input());
        line.flag("sample-rate", device.sampleRate(), usual.sampleRate());
        line.flag("buffer-size", device.bufferSize(), usual.bufferSize());
        line.flag("no-connect", !device.connect(), false);
        line.flag("no-dither", !device.dither(), false);
        line.flag("monitor", setup.monitor(), MonitorMode.SPEAKERS);
        line.flag("loop", setup.transport().loop(), false);
        line.flag("t0", setup.transport().start(), Transport.STOPPED.start());
        line.flag("t1", setup.transport().end(), Transport.STOPPED.end());
        line.addTimecodeFlags(setup, project == null);
        line.addNetFlags(setup.net());
        line.flag("osc-bind", remote.bind(), RemoteSettings.DEFAULT.bind());
        line.flag("osc-port", remote.controlPort(), RemoteSettings.DEFAULT.controlPort());
        line.flag("adm-osc-port", remote.admPort(), RemoteSettings.DEFAULT.admPort());
        line.flag("adm-osc-reply-port", remote.admReplyPort(), RemoteSettings.DEFAULT.admReplyPort());
        line.flag("spatgris-port", remote.spatGrisPort(), RemoteSettings.DEFAULT.spatGrisPort());
        line.flag("adm-osc-send", remote.admSend(), "");
        line.flag("adm-osc-cube", remote.admCube(), false);
        return line.words;
    }

    private static String textOf(Vec3 place) {
        return Words.number(place.x()) + "," + Words.number(place.y()) + "," + Words.number(place.z());
    }

    private void addPieceFlags(PieceRequest piece) {
        piece.files().forEach(file -> words.add(file.toAbsolutePath().toString()));
        Path audio = piece.audio();
        flag(audio != null && Files.isDirectory(audio) ? "sources" : "adm", audio, null);
        flag("programme", piece.programme(), "");
        piece.complementary().forEach(id -> flag("complementary", id, null));
        flag("plain", piece.plain(), false);
        flag("format", piece.format(), "");
        flag("recorded-for", Objects.<Object>requireNonNullElse(piece.recordedForFile(), piece.recordedFor()), "");
        flag("time-stamps", piece.byTimeStamps(), false);
        new TreeMap<>(piece.relinked()).forEach((id, file) -> flag("relink", id + "=" + file.toAbsolutePath(), null));
    }

    /** The source that is followed is spelled out only while it is, since its flag also switches the following on. */
    private void addTimecodeFlags(Setup setup, boolean withStart) {
        TimecodeSettings settings = setup.connections().timecode();
        TimecodeSettings usual = TimecodeSettings.OFF;
        flag("ltc-out", setup.timecode().output() + 1, 0);
        flag("ltc-in", setup.timecode().follows() ? settings.inputs() : 0, 0);
        flag("fps", settings.rate().title(), usual.rate().title());
        flag("timecode", withStart ? setup.rehearsal().timecode() : null, Timecode.ZERO);
        flag("timecode-offset", settings.offsetMillis(), usual.offsetMillis());
        flag("freewheel", settings.freewheelSeconds(), usual.freewheelSeconds());
        flag("word-clock", !settings.resample(), false);
    }

    private void addNetFlags(NetSettings net) {
        String address = net.address().isBlank() ? net.protocol().usualAddress() : net.address();
        if (net.protocol() == NetSettings.Protocol.NETJACK) {
            flag("netjack", address, null);
            flag("node-latency", net.latency(), NetSettings.OFF.latency());
        } else if (net.protocol() == NetSettings.Protocol.NETJUCE) {
            flag("send", address, null);
            flag("send-from", net.local(), "");
            flag("send-channels", net.channels(), 0);
            flag("send-frames", net.frames(), NetSettings.OFF.frames());
            flag("stock", net.stock(), false);
            flag("sync-test", net.syncTest(), false);
        }
    }

    /**
     * Names the stored room or, if there is none, the layout. The ceiling is spelled out, since a flag may have set it.
     */
    private void addRoomFlags(Room present, boolean inProject) {
        flag("ceiling", present.ceilingDb(), Room.CEILING.initial());
        present.dead().stream()
                .map(bus -> present.routing().firstOutput(bus, -1) + 1)
                .sorted()
                .forEach(output -> flag("dead", output, 0));
        List<Equaliser> equalisers =
                present.calibration().stream().map(Calibration::equaliser).toList();
        flag(
                "high-pass",
                equalisers.stream().anyMatch(Equaliser::highPassOn)
                        && equalisers.stream().noneMatch(Equaliser::hasUnusedHighPass),
                false);
        flag("room", present.name(), "");
        if (!present.isNamed() && !inProject) {
            addLayoutFlags(present.request());
        }
    }

    private void addLayoutFlags(RoomRequest room) {
        flag("layout", Objects.<Object>requireNonNullElse(room.file(), room.layout()), null);
        flag("azimuth", room.overrides().azimuth(), null);
        flag("angles", room.overrides().angles(), null);
        flag("first-channel", room.overrides().firstChannel(), null);
        flag("routing", room.routing(), null);
        flag("remap", room.remap(), null);
    }

    private void addStripFlags(Setup setup) {
        for (int i = 0; i < setup.scene().sources().size(); i++) {
            ChannelStrip strip = setup.mix().strip(i);
            String id = setup.scene().sources().get(i).id();
            flag("solo", strip.solo() ? id : null, null);
            flag("mute", strip.muted() ? id : null, null);
            flag("fader", strip.gainDb() != 0 ? id + "=" + Words.number(strip.gainDb()) : null, null);
        }
    }

    /**
     * Adds a flag, unless its value is null or the {@code usual} one. The value is joined on with "=", so that it
     * cannot be mistaken for a flag.
     */
    private void flag(String name, @Nullable Object value, @Nullable Object usual) {
        if (value != null && !value.equals(usual)) {
            words.add("--" + name
                    + switch (value) {
                        case Boolean _ -> "";
                        case Path path -> "=" + path.toAbsolutePath();
                        case Enum<?> constant -> "=" + Words.of(constant);
                        case Double number -> "=" + Words.number(number);
                        default -> "=" + value;
                    });
        }
    }
}
