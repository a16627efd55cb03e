package cupola.workspace.inspect;

import cupola.format.FileKind;
import cupola.format.audio.AudioFiles;
import cupola.format.layout.RemapTable;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import cupola.layout.Calibration;
import cupola.layout.Conventions;
import cupola.layout.Layout;
import cupola.layout.Remap;
import cupola.layout.Speaker;
import cupola.mix.Decibels;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Choice;
import cupola.scene.Harmonic;
import cupola.scene.Pose;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SilenceScan;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.Setup;
import cupola.workspace.store.Loader;
import cupola.workspace.store.ProjectFile;
import cupola.workspace.store.RequestJson;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What {@code inspect} says of a scene or a layout: the public JSON, and the same for people. */
public record InspectReport(Map<String, Object> json, String text, List<Warning> warnings) {
    /** Whether a file or a built-in name is a layout. */
    public static boolean isLayout(String name) throws BadInputException {
        Path file = RoomRequest.of(name).file();
        return file == null || FileKind.of(file).isLayout();
    }

    public static boolean isRemap(Path file) throws BadInputException {
        return FileKind.of(file) == FileKind.REMAP;
    }

    public static InspectReport ofRemap(Path file) throws BadInputException {
        Warnings warnings = new Warnings(file.toString());
        List<Remap.Row> rows = RemapTable.read(file, warnings).rows();
        return described(
                JsonOutput.object(
                        "type",
                        "remap",
                        "routes",
                        rows.stream()
                                .map(row -> JsonOutput.object("bus", row.busNumber(), "output", row.output() + 1))
                                .toList()),
                rows.stream()
                        .map(row -> Words.format("bus %d to output %d%n", row.busNumber(), row.output() + 1))
                        .collect(Collectors.joining()),
                warnings.list());
    }

    public static InspectReport of(Room room) {
        Layout layout = room.calibrated();
        StringBuilder text = new StringBuilder(Words.format(
                "%s: %s, %s, %s%n%s: %s%n%n%-7s %-22s %8s %7s %8s%n",
                Words.line(layout.name()),
                Words.count(layout.speakers().size(), "speaker"),
                Words.count(layout.subwoofers().size(), "subwoofer"),
                Words.count(room.routing().width(), "output"),
                layout.conventions().declared() ? "Conventions" : "Assumed",
                layout.conventions().summary(),
                "Output",
                "Speaker",
                "Azimuth",
                "Elev.",
                "Distance"));
        List<Map<String, Object>> buses = new ArrayList<>();
        for (int bus = 0; bus < layout.busCount(); bus++) {
            Vec3 place = layout.bus(bus).position();
            buses.add(speaker(
                    layout.bus(bus), room.routing().firstOutput(bus, -1), layout.title(bus), !layout.isSubwoofer(bus)));
            text.append(Words.format(
                    "%-7s %-22s %8.1f %7.1f %8.2f%n",
                    room.routing().label(bus),
                    Words.line(layout.title(bus)),
                    place.azimuth(),
                    place.elevation(),
                    place.length()));
        }
        Conventions read = layout.conventions();
        int mains = layout.speakers().size();
        return described(
                JsonOutput.object(
                        "type",
                        "layout",
                        "name",
                        layout.name(),
                        "outputs",
                        room.routing().width(),
                        "conventions",
                        JsonOutput.object(
                                "azimuth",
                                read.azimuth(),
                                "angles",
                                read.angles(),
                                "firstChannel",
                                read.firstChannel(),
                                "declared",
                                read.declared()),
                        "speakers",
                        buses.subList(0, mains),
                        "subwoofers",
                        buses.subList(mains, buses.size()),
                        "directOuts",
                        layout.directOuts().stream()
                                .map(one -> speaker(one, one.channel(), one.name(), false))
                                .toList()),
                text.toString(),
                room.warnings());
    }

    /** {@code peaks} and {@code scan} read all the audio. */
    public static InspectReport of(Piece piece, List<Double> times, boolean peaks, boolean scan)
            throws BadInputException {
        Scene scene = piece.scene();
        Set<String> silent = scan ? SilenceScan.silentIn(scene) : scene.silentIds();
        StringBuilder text = new StringBuilder(headline(scene));
        scene.choices()
                .forEach(choice -> choice.alternatives()
                        .forEach(one -> text.append(Words.format(
                                "%s --%s %s (%s)%n",
                                one.id().equals(choice.chosen()) ? "*" : " ",
                                Words.of(choice.kind()),
                                Words.line(one.id()),
                                Words.line(one.name())))));
        text.append(Words.format(
                "%n%-7s %-6s %-28s %9s %8s %7s %8s %6s%n",
                "Id", "Kind", "Name", "Time", "Azimuth", "Elev.", "Distance", "Gain"));
        List<Object> sources = new ArrayList<>();
        for (Source source : scene.sources()) {
            sources.add(source(source, times, silent.contains(source.id())));
            for (double time : times.isEmpty() ? List.of(0.0) : times) {
                Pose pose = source.trajectory().at(time);
                Vec3 direction = pose.direction.toVec3();
                text.append(Words.format(
                                "%-7s %-6s %-28s",
                                Words.line(source.id()), Words.of(source.kind()), Words.line(source.title())))
                        .append(
                                source.isPlaced()
                                        ? Words.format(
                                                " %9.3f %8.1f %7.1f %8.2f %6.2f",
                                                time,
                                                direction.azimuth(),
                                                direction.elevation(),
                                                pose.distance,
                                                pose.gain)
                                        : "")
                        .append(silent.contains(source.id()) ? "  silent" : "")
                        .append(System.lineSeparator());
            }
        }
        List<Float> levels = peaks ? peaks(scene) : null;
        if (levels != null) {
            text.append(Words.format(
                    "%nPeaks (dBFS): %s%n",
                    levels.stream()
                            .map(peak -> Words.format("%.1f", Decibels.of(peak)))
                            .collect(Collectors.joining(" "))));
        }
        return described(
                JsonOutput.object(
                        "type",
                        "scene",
                        "name",
                        scene.name(),
                        "sampleRate",
                        scene.sampleRate(),
                        "channels",
                        scene.channels(),
                        "frames",
                        scene.frames(),
                        "peaks",
                        levels,
                        "sources",
                        sources,
                        "choices",
                        scene.choices().stream().map(InspectReport::choice).toList()),
                text.toString(),
                piece.warnings());
    }

    private static String headline(Scene scene) {
        return Words.format(
                "%s: %s, %s, %d Hz, %s%n",
                Words.line(scene.name()),
                Words.count(scene.sources().size(), "source"),
                Words.count(scene.channels(), "track"),
                scene.sampleRate(),
                Words.clock(scene.seconds()));
    }

    private static Map<String, Object> choice(Choice choice) {
        return JsonOutput.object(
                "kind",
                choice.kind(),
                "chosen",
                choice.chosen(),
                "alternatives",
                choice.alternatives().stream()
                        .map(one -> JsonOutput.object("id", one.id(), "name", one.name()))
                        .toList());
    }

    /** Its scene, with what the project holds under the key "project". */
    public static InspectReport ofProject(Path file, Piece piece, List<Double> times, boolean peaks, boolean scan)
            throws BadInputException {
        Setup setup = new ProjectFile(file).opening(piece).apply(Setup.of(piece, Loader.room(RoomRequest.DEFAULT)));
        InspectReport scene = of(setup.piece(), times, peaks, scan);
        Rehearsal held = setup.rehearsal();
        scene.json().put("project", ProjectFile.json(setup, new RequestJson(file, false)));
        return new InspectReport(
                scene.json(),
                Words.format(
                                "Project on %s: %s, %s, %s, %s%n",
                                Words.line(setup.layout().name()),
                                Words.count(setup.mix().groups().size(), "group"),
                                Words.count(held.snapshots().size(), "snapshot"),
                                Words.count(held.markers().size(), "marker"),
                                Words.count(held.cues().size(), "cue"))
                        + scene.text(),
                scene.warnings());
    }

    private static Map<String, Object> source(Source source, List<Double> times, boolean silent) {
        Harmonic harmonic = source.harmonic();
        return JsonOutput.object(
                "id",
                source.id(),
                "track",
                source.track(),
                "name",
                source.name(),
                "kind",
                source.kind(),
                "label",
                source.label().isEmpty() ? null : source.label(),
                "hasAudio",
                source.stem() != null,
                "silent",
                silent ? true : null,
                "harmonic",
                harmonic == null
                        ? null
                        : JsonOutput.object(
                                "order",
                                harmonic.order(),
                                "degree",
                                harmonic.degree(),
                                "normalization",
                                harmonic.normalization()),
                "samples",
                times.stream()
                        .map(time -> {
                            Pose pose = source.trajectory().at(time);
                            Vec3 direction = pose.direction.toVec3();
                            return JsonOutput.object(
                                    "t",
                                    time,
                                    "azimuth",
                                    rounded(direction.azimuth()),
                                    "elevation",
                                    rounded(direction.elevation()),
                                    "distance",
                                    rounded(pose.distance),
                                    "gain",
                                    rounded(pose.gain),
                                    "width",
                                    rounded(pose.width),
                                    "height",
                                    rounded(pose.height));
                        })
                        .toList());
    }

    /** One for each track of a multichannel file; one for each stem otherwise. */
    private static List<Float> peaks(Scene scene) throws BadInputException {
        List<Stem> stems = scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .toList();
        List<Float> levels = new ArrayList<>();
        for (Path file : stems.stream().map(Stem::file).distinct().toList()) {
            float[] peaks = AudioFiles.peaks(file, Float.MAX_VALUE);
            List<Float> own = IntStream.range(0, peaks.length)
                    .mapToObj(channel -> peaks[channel])
                    .toList();
            levels.addAll(
                    stems.stream().anyMatch(stem -> stem.file().equals(file) && stem.channel() == Stem.ALL_CHANNELS)
                            ? List.of(Collections.max(own))
                            : own);
        }
        return levels;
    }

    private static Map<String, Object> speaker(Speaker speaker, int output, String name, boolean main) {
        Vec3 place = speaker.position();
        Calibration set = speaker.calibration();
        Map<String, Object> json = JsonOutput.object("output", output < 0 ? null : output + 1, "name", name);
        if (main || place.length() > 0) {
            json.putAll(JsonOutput.object(
                    "azimuth",
                    rounded(place.azimuth()),
                    "elevation",
                    rounded(place.elevation()),
                    "distance",
                    rounded(place.length())));
        }
        json.putAll(JsonOutput.object(
                "labels",
                speaker.labels(),
                "gainDb",
                rounded(set.gainDb()),
                "delayMs",
                rounded(set.delayMillis()),
                "inverted",
                set.inverted(),
                "muted",
                set.muted(),
                "solo",
                set.solo()));
        return json;
    }

    private static InspectReport described(Map<String, Object> json, String text, List<Warning> warnings) {
        json.put(
                "warnings",
                warnings.stream()
                        .map(warning -> JsonOutput.object("code", warning.code(), "message", warning.message()))
                        .toList());
        return new InspectReport(json, text, warnings);
    }

    private static double rounded(double value) {
        return Math.rint(value * 1e9) / 1e9;
    }
}
