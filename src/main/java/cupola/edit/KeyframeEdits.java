package cupola.edit;

import cupola.report.Limits;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lanes;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Edits of one lane. Each leaves the lane at least one keyframe. */
public final class KeyframeEdits {
    /** Seconds over which a punched range leaves the old path, and rejoins it. */
    public static final double JOIN = 0.05;
    /** Keyframes are no closer, unless a file has them so. */
    private static final double MIN_GAP = 0.002;

    private KeyframeEdits() {}

    public static List<Keyframe> within(Trajectory lane, Span span) {
        return lane.keys().subList(first(lane, span), end(lane, span));
    }

    /** Adds a keyframe, in place of any at about its time. */
    public static Trajectory put(Trajectory lane, Keyframe key) {
        return replace(lane, new Span(key.time() - MIN_GAP, key.time() + MIN_GAP), List.of(key));
    }

    public static Trajectory remove(Trajectory lane, Span span) {
        return within(lane, span).size() == lane.size()
                ? new Trajectory(List.of(lane.key(0).at(0)))
                : replace(lane, span, List.of());
    }

    /** The change must keep the keyframes in order. */
    public static Trajectory change(Trajectory lane, Span span, UnaryOperator<Keyframe> change) {
        return within(lane, span).isEmpty()
                ? lane
                : replace(lane, span, within(lane, span).stream().map(change).toList());
    }

    /** The part of a move in time that takes a span's keyframes past no other, and not before the start. */
    public static double freeShift(Trajectory lane, Span span, double seconds) {
        int first = first(lane, span);
        int end = end(lane, span);
        if (first == end) {
            return 0;
        }
        double earliest = (first == 0 ? 0 : lane.key(first - 1).time() + MIN_GAP)
                - lane.key(first).time();
        double latest = (end == lane.size() ? Limits.SECONDS : lane.key(end).time() - MIN_GAP)
                - lane.key(end - 1).time();
        return Math.clamp(seconds, Math.min(0, earliest), Math.max(0, latest));
    }

    /** Replaces the range that some keyframes cover. Further than {@link #JOIN} from it, the lane plays as before. */
    public static Trajectory punch(Trajectory lane, List<Keyframe> keys) {
        if (keys.isEmpty()) {
            return lane;
        }
        double from = keys.getFirst().time() - JOIN;
        double to = keys.getLast().time() + JOIN;
        Trajectory old = straightened(straightened(lane, from), to);
        List<Keyframe> replacement = new ArrayList<>(keys.size() + 2);
        if (from > 0) {
            replacement.add(old.keyBefore(from).with(Ease.LINEAR));
        }
        replacement.addAll(keys);
        replacement.add(old.keyAt(to));
        return replace(old, new Span(from > 0 ? from : Double.NEGATIVE_INFINITY, to), replacement);
    }

    /** Copied keyframes, from a time on, in place of those that they cover. */
    public static Trajectory paste(Trajectory lane, List<Keyframe> copied, double seconds) {
        List<Keyframe> moved = copied.stream()
                .map(key -> key.at(seconds + (key.time() - copied.getFirst().time())))
                .toList();
        return moved.isEmpty()
                ? lane
                : replace(lane, new Span(seconds - MIN_GAP, moved.getLast().time() + MIN_GAP), moved);
    }

    /** Scales the times of a span's keyframes about its start. They replace those that they come to cover. */
    public static Trajectory stretch(Trajectory lane, Span span, double factor) {
        double origin = Math.max(0, span.from());
        List<Keyframe> moved = within(lane, span).stream()
                .map(key -> key.at(Math.min(Limits.SECONDS, origin + factor * (key.time() - origin))))
                .toList();
        return moved.isEmpty()
                ? lane
                : replace(
                        lane,
                        new Span(
                                span.from(), Math.max(span.to(), moved.getLast().time())),
                        moved);
    }

    /** An eased segment cannot be cut and keep its shape, so the one at a time becomes short straight ones. */
    private static Trajectory straightened(Trajectory lane, double seconds) {
        int index = lane.indexAt(seconds);
        if (index < 0 || index + 1 == lane.size() || lane.key(index).ease() != Ease.EASED) {
            return lane;
        }
        return lane.splice(index, index + 1, Lanes.linear(lane.key(index), lane.key(index + 1)));
    }

    private static Trajectory replace(Trajectory lane, Span span, List<Keyframe> keys) {
        return lane.splice(first(lane, span), end(lane, span), keys);
    }

    private static int first(Trajectory lane, Span span) {
        return lane.indexAt(Math.nextDown(span.from())) + 1;
    }

    private static int end(Trajectory lane, Span span) {
        return lane.indexAt(span.to()) + 1;
    }
}
