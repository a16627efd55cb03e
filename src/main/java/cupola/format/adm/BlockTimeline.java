package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Keyframe;
import cupola.scene.Pose;
import cupola.scene.Position;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns the blocks of a channel, as one object plays them, into a {@link Trajectory}. The source is silent outside its
 * blocks and outside its object's start and duration. Gaps that are only rounding errors are closed, and where blocks
 * overlap, the later one wins.
 *
 * <p>Times are in nanoseconds, except in the finished keyframes. One instance serves all the sources of a file, one at
 * a time.
 */
final class BlockTimeline {
    /** The length of something that has no stated end. It is small enough that sums of times do not overflow. */
    static final long ENDLESS = Long.MAX_VALUE / 4;
    /** The largest error, in nanoseconds, among three times that were each rounded to five decimal places. */
    private static final long ROUNDING = 16_000;

    private final boolean decimal;
    private final long tolerance;
    private final long audioEnd;
    private final Warnings warnings;
    private final List<Keyframe> keys = new ArrayList<>();

    /** A block with its start and end on the timeline of the piece. */
    private record Span(long start, long end, AdmBlock block) {}

    /**
     * Creates a timeline for one file.
     *
     * @param decimal whether fractional times are read as decimals; see {@link AdmTime}
     * @param audioEnd the length of the audio, or {@link #ENDLESS} if there is no audio
     */
    BlockTimeline(boolean decimal, int sampleRate, long audioEnd, Warnings warnings) {
        this.decimal = decimal;
        this.audioEnd = audioEnd;
        this.warnings = warnings;
        tolerance = Math.max(ROUNDING, AdmTime.SECOND / sampleRate * 3 / 2);
    }

    /**
     * Returns the trajectory of a channel as an object plays it.
     *
     * @param object the audioObject whose start shifts the blocks and whose duration cuts them off, or null if there is
     *     none
     * @param gain the object's linear gain, which multiplies that of each block
     * @param offset the object's position offset, in the form that {@link BlockReader#coordinates} returns
     */
    Trajectory trajectory(AdmChannel channel, @Nullable DocumentValue object, double gain, double[] offset)
            throws BadInputException {
        long origin = object == null ? 0 : nanos(AdmTime.of(object, "start"), 0);
        long limit = origin + (object == null ? ENDLESS : nanos(AdmTime.of(object, "duration"), ENDLESS));
        List<Span> spans = new ArrayList<>();
        for (AdmBlock block : channel.blocks) {
            long start = origin + nanos(block.start(), 0);
            Limits.duration(warnings.file(), start / 1e9);
            if (start < limit) {
                spans.add(new Span(start, start + nanos(block.duration(), ENDLESS), block));
            }
        }
        spans.sort(Comparator.comparingLong(Span::start));
        keys.clear();
        long covered = 0;
        for (int i = 0; i < spans.size(); i++) {
            Span span = spans.get(i);
            long end = i + 1 < spans.size() ? repairedEnd(span, spans.get(i + 1).start(), channel) : span.end();
            Keyframe target = new Keyframe(
                    0,
                    withOffset(span.block().position(), offset),
                    Math.clamp(gain * span.block().gain(), -Limits.GAIN, Limits.GAIN),
                    span.block().shape());
            addSpan(span, end, limit, covered, target);
            covered = Math.min(end, limit);
        }
        if (keys.isEmpty()) {
            return new Trajectory(List.of(new Keyframe(0, Position.FRONT).withGain(0)));
        }
        long last = limit - covered <= tolerance ? limit : covered;
        if (last < Math.min(audioEnd - tolerance, Limits.SECONDS * AdmTime.SECOND)) {
            jump(last, keys.getLast().withGain(0));
        }
        return new Trajectory(keys);
    }

    /** Returns a block's end, moved to the start of the next block if the two overlap or all but touch. */
    private long repairedEnd(Span span, long next, AdmChannel channel) {
        if (span.end() > next + tolerance && span.block().duration() != null) {
            warnings.add("adm-blocks-overlap", Words.quote(channel.name) + " has blocks that overlap; the later wins");
        }
        return span.end() >= next - tolerance ? next : span.end();
    }

    /**
     * Adds the keyframes of one block, which either jumps or ramps to its values.
     *
     * @param limit the end of the object
     * @param covered the end of the previous block; the source is silent from there until this block starts
     * @param target the block's position, gain and shape
     */
    private void addSpan(Span span, long end, long limit, long covered, Keyframe target) {
        long start = span.start();
        if (keys.isEmpty()) {
            keys.add(start > tolerance ? target.withGain(0) : target);
            jump(start, target);
        } else if (start > covered) {
            jump(covered, keys.getLast().withGain(0));
            jump(start, target);
        } else if (span.block().ramp() == 0 || end == start || Math.min(end, limit) >= ENDLESS) {
            jump(start, target);
        } else if (!sameValues(keys.getLast(), target)) {
            Keyframe held = keys.getLast();
            Position from = held.position().in(target.position().space());
            addKey(start, held);
            addKey(start, new Keyframe(0, from, held.gain(), held.shape()));
            long length = Math.min(span.block().ramp(), (end >= ENDLESS ? limit : end) - start);
            addKey(
                    Math.min(start + length, limit),
                    start + length <= limit + tolerance
                            ? target
                            : between(keys.getLast(), target, (double) (limit - start) / length));
        }
    }

    private void jump(long time, Keyframe target) {
        if (!sameValues(keys.getLast(), target)) {
            addKey(time, keys.getLast());
            addKey(time, target);
        }
    }

    private void addKey(long time, Keyframe values) {
        double seconds = time / 1e9;
        if (keys.getLast().time() != seconds || !sameValues(keys.getLast(), values)) {
            keys.add(values.at(seconds));
        }
    }

    private long nanos(@Nullable AdmTime time, long otherwise) {
        return time == null ? otherwise : time.nanos(decimal);
    }

    private static boolean sameValues(Keyframe a, Keyframe b) {
        return a.gain() == b.gain()
                && a.position().equals(b.position())
                && a.shape().equals(b.shape());
    }

    private static Keyframe between(Keyframe from, Keyframe to, double fraction) {
        Pose pose = new Trajectory(List.of(from.at(0), to.at(1))).at(fraction);
        Vec3 direction = pose.direction.toVec3();
        return new Keyframe(
                0,
                Position.polar(direction.azimuth(), direction.elevation(), pose.distance)
                        .in(to.position().space()),
                pose.gain,
                to.shape());
    }

    /** Adds an offset to a position, in the offset's own coordinates, whether those are polar or Cartesian. */
    private static Position withOffset(Position position, double[] offset) {
        if (!Double.isNaN(offset[0]) || !Double.isNaN(offset[1]) || !Double.isNaN(offset[2])) {
            Position at = position.in(Position.Space.POLAR);
            return Position.polar(
                    at.a() + BlockReader.orIfNaN(offset[0], 0),
                    at.b() + BlockReader.orIfNaN(offset[1], 0),
                    at.c() + BlockReader.orIfNaN(offset[2], 0));
        }
        if (!Double.isNaN(offset[3]) || !Double.isNaN(offset[4]) || !Double.isNaN(offset[5])) {
            Position at = position.in(Position.Space.CUBE);
            return Position.cube(
                    at.a() + BlockReader.orIfNaN(offset[3], 0),
                    at.b() + BlockReader.orIfNaN(offset[4], 0),
                    at.c() + BlockReader.orIfNaN(offset[5], 0));
        }
        return position;
    }
}
