package cupola.workspace.store;

import cupola.edit.SceneEdits;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonOutput;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.scene.Ease;
import cupola.scene.Harmonic;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.nio.file.Path;
import java.util.AbstractCollection;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A scene's edits as a project stores them. Keyframes lie apart in short runs, so that they can be streamed. */
final class EditsJson {
    /** The top-level key of the runs. */
    static final String PATHS = "paths";

    private static final int RUN = 10_000;
    private final Map<String, Map<Lane, List<Keyframe>>> lanes = new HashMap<>();
    private long count;

    /** Made only as it is written, and equal by identity, since a project is compared with its file often. */
    private static final class Rows extends AbstractCollection<List<Object>> {
        private final Trajectory keys;
        private final Lane lane;
        private final int first;

        Rows(Trajectory keys, Lane lane, int first) {
            this.keys = keys;
            this.lane = lane;
            this.first = first;
        }

        @Override
        public Iterator<List<Object>> iterator() {
            return keys.keys().subList(first, first + size()).stream()
                    .map(key -> row(key, lane))
                    .iterator();
        }

        @Override
        public int size() {
            return Math.min(RUN, keys.size() - first);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Rows rows && rows.keys == keys && rows.first == first;
        }

        @Override
        public int hashCode() {
            return first;
        }
    }

    /** The keys to add to the project. */
    static Map<String, Object> of(SceneEdits edits, RequestJson paths) {
        List<Object> runs = new ArrayList<>();
        for (SceneEdits.Change change : edits.changes()) {
            new TreeMap<>(change.source().trajectory().edits()).forEach((lane, keys) -> {
                for (int first = 0; first < keys.size(); first += RUN) {
                    runs.add(JsonOutput.object(
                            "source", change.source().id(), "lane", lane, "keys", new Rows(keys, lane, first)));
                }
            });
        }
        return edits.isEmpty()
                ? Map.of()
                : JsonOutput.object(
                        "edits",
                        JsonOutput.object(
                                "sampleRate",
                                edits.sampleRate(),
                                "removed",
                                edits.removed(),
                                "sources",
                                edits.changes().stream()
                                        .map(change -> source(change, paths))
                                        .toList()),
                        PATHS,
                        runs);
    }

    /** Takes one run. */
    void accept(DocumentValue run) throws BadInputException {
        run.get("lane");
        Lane lane = Objects.requireNonNull(run.constant("lane", Lane.class));
        for (DocumentValue row : run.items("keys")) {
            List<Keyframe> keys = lanes.computeIfAbsent(run.text("source"), _ -> new EnumMap<>(Lane.class))
                    .computeIfAbsent(lane, _ -> new ArrayList<>());
            Keyframe key = key(row, lane);
            if (!keys.isEmpty() && key.time() < keys.getLast().time()) {
                throw row.fault("keyframes are out of order");
            }
            if (++count > 3L * Limits.KEYFRAMES) {
                throw row.fault("there are more keyframes than the limit");
            }
            keys.add(key);
        }
    }

    /** With the runs that it has taken. */
    SceneEdits read(DocumentValue json, RequestJson paths, Object file) throws BadInputException {
        Limits.check(file, "sources", json.items("sources").size(), Limits.SOURCES);
        List<SceneEdits.Change> changes = new ArrayList<>();
        for (DocumentValue entry : json.items("sources")) {
            Map<Lane, Trajectory> edited = new EnumMap<>(Lane.class);
            lanes.getOrDefault(entry.text("id"), Map.of())
                    .forEach((lane, keys) -> edited.put(lane, new Trajectory(keys)));
            Stem stem = new Stem(
                    entry.has("file") ? paths.path(entry.get("file")) : Path.of(""),
                    entry.has("channel") ? entry.get("channel").integer(0, Limits.SOURCES) - 1 : 0,
                    Math.clamp(entry.number("offset", 0), -Limits.SECONDS, Limits.SECONDS),
                    Math.clamp(entry.number("seconds", 0), 0, Limits.SECONDS));
            Limits.duration(file, stem.offset() + stem.seconds());
            if (!entry.text("colour").matches("(#\\p{XDigit}{6})?")) {
                throw entry.fault("a colour is written as #rrggbb");
            }
            DocumentValue field = entry.find("harmonic");
            int order = field == null ? 0 : field.get("order").integer(0, 99);
            int input = entry.has("input") ? entry.get("input").integer(1, Limits.SOURCES) : 0;
            changes.add(new SceneEdits.Change(
                    new Source(
                            entry.get("id").text(),
                            entry.verbatim("name"),
                            Objects.requireNonNullElse(entry.constant("kind", SourceKind.class), SourceKind.OBJECT),
                            entry.get("track").integer(0, Integer.MAX_VALUE),
                            entry.text("label"),
                            Trajectory.fixed(Position.FRONT).withEdits(edited),
                            entry.has("file") || entry.has("seconds") ? stem : null,
                            field == null
                                    ? null
                                    : new Harmonic(
                                            field.verbatim("field"),
                                            order,
                                            field.get("degree").integer(-order, order),
                                            field.text("normalization")),
                            entry.text("colour"),
                            input),
                    entry.has("file")));
        }
        return new SceneEdits(
                Limits.sampleRate(file, json.get("sampleRate").number()),
                json.items("removed").stream().map(DocumentValue::text).toList(),
                changes);
    }

    private static Map<String, Object> source(SceneEdits.Change change, RequestJson paths) {
        Source source = change.source();
        Stem stem = source.stem();
        Harmonic field = source.harmonic();
        Map<String, Object> json = JsonOutput.object(
                "id",
                source.id(),
                "name",
                source.name(),
                "kind",
                source.kind(),
                "track",
                source.track(),
                "label",
                source.label(),
                "colour",
                source.colour(),
                "input",
                source.input() > 0 ? source.input() : null);
        if (field != null) {
            json.put(
                    "harmonic",
                    JsonOutput.object(
                            "field",
                            field.field(),
                            "order",
                            field.order(),
                            "degree",
                            field.degree(),
                            "normalization",
                            field.normalization()));
        }
        if (stem != null && change.ownAudio()) {
            json.putAll(JsonOutput.object("file", paths.text(stem.file()), "channel", stem.channel() + 1));
        }
        if (stem != null && stem.seconds() > 0) {
            json.putAll(JsonOutput.object("offset", stem.offset(), "seconds", stem.seconds()));
        }
        return json;
    }

    private static List<Object> row(Keyframe key, Lane lane) {
        Position at = key.position();
        Shape shape = key.shape();
        List<Object> row = new ArrayList<>(List.of(key.time(), key.ease()));
        row.addAll(
                switch (lane) {
                    case POSITION -> List.of(at.a(), at.b(), at.c());
                    case SPREAD -> List.of(shape.width(), shape.height());
                    case GAIN -> List.of(key.gain());
                });
        if (lane == Lane.POSITION && !shape.sized(0, 0).equals(Shape.POINT)) {
            row.addAll(List.of(
                    shape.divergence(), shape.divergenceRange(), Math.min(Limits.METRES, shape.lockDistance())));
        }
        return row;
    }

    private static Keyframe key(DocumentValue row, Lane lane) throws BadInputException {
        List<DocumentValue> cells = row.children();
        if (cells.size() < 5 - lane.ordinal()) {
            throw row.fault("a keyframe has too few values");
        }
        double[] values = new double[8];
        for (int i = 0; i < Math.min(values.length, cells.size()); i++) {
            values[i] = i == 1 ? 0 : cells.get(i).number();
        }
        Ease ease = Stream.of(Ease.values())
                .filter(one -> one.name().equalsIgnoreCase(cells.get(1).text()))
                .findFirst()
                .orElseThrow(() -> row.fault("a keyframe's ease must be linear, hold or eased"));
        Keyframe key =
                new Keyframe(Math.clamp(values[0], -Limits.SECONDS, 2 * Limits.SECONDS), Position.FRONT).with(ease);
        return switch (lane) {
            case POSITION ->
                key.with(Position.polar(values[2], values[3], Math.min(Limits.METRES, values[4])))
                        .with(new Shape(
                                0,
                                0,
                                Math.clamp(values[5], 0, 1),
                                Math.clamp(values[6], 0, 180),
                                Math.max(0, values[7])));
            case SPREAD -> key.with(Shape.POINT.sized(Math.clamp(values[2], 0, 360), Math.clamp(values[3], 0, 360)));
            case GAIN -> key.withGain(Math.clamp(values[2], -Limits.GAIN, Limits.GAIN));
        };
    }
}
