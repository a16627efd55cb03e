package cupola.edit;

import cupola.report.Limits;
import cupola.scene.Ease;
import cupola.scene.Keyframe;
import cupola.scene.Lanes;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Edits of the keyframes of one lane, as {@link Trajectory#lane} gives it. Each edit returns the new lane and leaves
 * its argument unchanged. The result always has at least one keyframe.
 */
public final class KeyframeEdits {
    /** The seconds over which a punched-in range leaves the old path, and over which it rejoins it. */
    public static final double JOIN = 0.05;
    /** The seconds that edits keep between keyframes. Those that come from a file may be closer. */
    private static final double MIN_GAP = 0.002;

    private KeyframeEdits() {}

    public static List<Keyframe> within(Trajectory lane, Span span) {
        return lane.keys().subList(first(lane, span), end(lane, span));
    }

    /** Adds a keyframe, replacing any that are at about the same time. */
    public static Trajectory put(Trajectory lane, Keyframe key) {
        return replace(lane, new Span(key.time() - MIN_GAP, key.time() + MIN_GAP), List.of(key));
    }

    /** Removes the keyframes in a span. If that is all of them, the first is kept and moved to time 0. */
    public static Trajectory remove(Trajectory lane, Span span) {
        return within(lane, span).size() == lane.size()
                ? new Trajectory(List.of(lane.key(0).at(0)))
                : replace(lane, span, List.of());
    }

    /** Applies a change to each keyframe in a span. The change must keep the lane's keyframes in time order. */
    public static Trajectory change(Trajectory lane, Span span, UnaryOperator<Keyframe> change) {
        return within(lane, span).isEmpty()
                ? lane
                : replace(lane, span, within(lane, span).stream().map(change).toList());
    }

    /**
     * Returns how much of a shift in time, in seconds, can be applied to a span's keyframes without taking them past
     * another keyframe or outside the timeline.
     */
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

    /**
     * Punches in some keyframes, replacing the range of time that they cover. Further than {@link #JOIN} from that
     * range, the lane plays as before.
     */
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

    /** Inserts copied keyframes so that the first is at a given time, replacing those in the range that they cover. */
    public static Trajectory paste(Trajectory lane, List<Keyframe> copied, double seconds) {
        List<Keyframe> moved = copied.stream()
                .map(key -> key.at(seconds + (key.time() - copied.getFirst().time())))
                .toList();
        return moved.isEmpty()
                ? lane
                : replace(lane, new Span(seconds - MIN_GAP, moved.getLast().time() + MIN_GAP), moved);
    }

    /** Scales the times of a span's keyframes about the span's start, replacing any that they come to cover. */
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

    /**
     * Replaces the segment at a time with short linear ones if it is eased, since an eased segment cannot be cut and
     * keep its shape.
     */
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

    /** Returns the index of the first keyframe at or after the start of a span. */
    private static int first(Trajectory lane, Span span) {
        return lane.indexAt(Math.nextDown(span.from())) + 1;
    }

    /** Returns the index just past the last keyframe at or before the end of a span. */
    private static int end(Trajectory lane, Span span) {
        return lane.indexAt(span.to()) + 1;
    }
}
