package cupola.scene;

import cupola.geometry.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * Resamples a trajectory into short steps for export. Other programs interpolate between keyframes in their own ways,
 * and with short steps they all follow nearly the same path. An instance holds the state of one call of {@link #of}.
 */
public final class PathSampler {
    /** A step as short as this is not subdivided further. */
    private static final double SHORTEST_SECONDS = 1e-4;

    private final List<Keyframe> keys = new ArrayList<>();
    private final double longestChord;

    private PathSampler(double degrees) {
        longestChord = 2 * Math.sin(Math.toRadians(degrees) / 2);
    }

    /**
     * Returns keyframes from 0 to {@code end} seconds, in the trajectory's own coordinates. Neighbouring keyframes are
     * at most {@code degrees} apart, except at jumps.
     */
    public static List<Keyframe> of(Trajectory path, double end, double degrees) {
        PathSampler sampler = new PathSampler(degrees);
        for (int i = -1; i < path.size(); i++) {
            Keyframe from = path.key(Math.max(i, 0));
            Keyframe to = path.key(Math.min(i + 1, path.size() - 1));
            double first = i < 0 ? 0 : Math.max(0, from.time());
            double last = i + 1 == path.size() ? end : Math.min(end, to.time());
            if (last > first) {
                Keyframe start = from.toward(to, first);
                if (sampler.keys.isEmpty() || !sampler.keys.getLast().equals(start)) {
                    sampler.keys.add(start);
                }
                sampler.split(from, to, start, from.toward(to, last));
            }
        }
        return sampler.keys.isEmpty() ? List.of(path.key(0).at(0)) : sampler.keys;
    }

    /**
     * Adds the keyframes after {@code first}, up to and including {@code last}, halving the step until it is short
     * enough. Both lie on the segment from {@code from} to {@code to}.
     */
    private void split(Keyframe from, Keyframe to, Keyframe first, Keyframe last) {
        Keyframe middle = from.toward(to, (first.time() + last.time()) / 2);
        Vec3 halfway = middle.position().toDirection();
        double travelled = first.position().toDirection().minus(halfway).length()
                + last.position().toDirection().minus(halfway).length();
        if (last.time() - first.time() > SHORTEST_SECONDS && travelled > longestChord) {
            split(from, to, first, middle);
            split(from, to, middle, last);
        } else {
            keys.add(last);
        }
    }
}
