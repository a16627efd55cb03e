package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.edit.SceneEdits;
import cupola.format.text.DocumentValue;
import cupola.format.text.JsonBinder;
import cupola.format.text.Located;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Trajectory;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a project's {@code paths}, which hold the keyframes of every edited lane.
 *
 * <p>A piece can have millions of keyframes, so they are not bound to records. Each is one short array, and a lane is
 * cut into runs that the parser streams one at a time. An instance collects the runs of one file, on one thread.
 */
final class KeyframeRuns {
    /** The top-level key whose array is streamed. */
    static final String KEY = "paths";

    private static final int KEYFRAMES_PER_RUN = 10_000;

    private final Map<String, Map<Lane, List<Keyframe>>> lanesBySource = new HashMap<>();
    private long count;

    /** Consecutive keyframes of one lane of the source with this id. */
    record RunJson(
            String source, @JsonProperty(required = true) Lane lane, List<Located<List<Object>>> keys) {}

    /**
     * The rows of one run, each made only when it is written. Two are equal if they show the same part of the very same
     * trajectory, which is quick to check; a project is compared with its file every few seconds.
     */
    private static final class Rows extends AbstractList<Located<List<Object>>> {
        private final Trajectory keys;
        private final Lane lane;
        private final int first;

        Rows(Trajectory keys, Lane lane, int first) {
            this.keys = keys;
            this.lane = lane;
            this.first = first;
        }

        @Override
        public Located<List<Object>> get(int index) {
            return Located.of(row(keys.key(first + index), lane));
        }

        @Override
        public int size() {
            return Math.min(KEYFRAMES_PER_RUN, keys.size() - first);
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

    /** Returns the runs to write for a scene's edits. */
    static List<RunJson> of(SceneEdits edits) {
        List<RunJson> runs = new ArrayList<>();
        for (SceneEdits.Change change : edits.changes()) {
            new TreeMap<>(change.source().trajectory().edits()).forEach((lane, keys) -> {
                for (int first = 0; first < keys.size(); first += KEYFRAMES_PER_RUN) {
                    runs.add(new RunJson(change.source().id(), lane, new Rows(keys, lane, first)));
                }
            });
        }
        return runs;
    }

    /** Appends one run from the parser to its lane. */
    void accept(DocumentValue member) throws BadInputException {
        RunJson run = JsonBinder.bind(member, RunJson.class);
        for (Located<List<Object>> row : run.keys()) {
            List<Keyframe> keys = lanesBySource
                    .computeIfAbsent(run.source(), _ -> new EnumMap<>(Lane.class))
                    .computeIfAbsent(run.lane(), _ -> new ArrayList<>());
            Keyframe key = key(row.source(), run.lane());
            if (!keys.isEmpty() && key.time() < keys.getLast().time()) {
                throw row.fault("keyframes are out of order");
            }
            if (++count > 3L * Limits.KEYFRAMES) {
                throw row.fault("there are more keyframes than the limit");
            }
            keys.add(key);
        }
    }

    /** Returns the lanes that were read for the source with this id. */
    Map<Lane, Trajectory> lanesOf(String id) {
        Map<Lane, Trajectory> lanes = new EnumMap<>(Lane.class);
        lanesBySource.getOrDefault(id, Map.of()).forEach((lane, keys) -> lanes.put(lane, new Trajectory(keys)));
        return lanes;
    }

    /**
     * Returns a keyframe's row: its time, its ease and the lane's values. A position is followed by its divergence, its
     * divergence range and its channel-lock distance, if it has any of them.
     */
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
