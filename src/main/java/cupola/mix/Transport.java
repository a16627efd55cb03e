package cupola.mix;

import cupola.report.Limits;

/**
 * What the transport has been told. Times are seconds.
 *
 * @param start where playing begins
 * @param end where playing ends, if that is before the end of the piece
 * @param loopStart with {@code loopEnd}, the region that repeats while {@code loop} is on
 * @param seek counts the requests to go to {@code target}
 * @param scrub whether the last seek is to be heard for a moment even while paused
 */
public record Transport(
        boolean playing,
        boolean loop,
        double start,
        double end,
        double loopStart,
        double loopEnd,
        double target,
        int seek,
        boolean scrub) {
    public static final Transport STOPPED =
            new Transport(false, false, 0, Limits.SECONDS, 0, Limits.SECONDS, 0, 1, false);
    private static final double SHORTEST_LOOP = 0.05;

    /** Where a loop goes back to, or else where playing begins. */
    public double first() {
        return loop ? Math.max(start, loopStart) : start;
    }

    /** Where playing loops, or else ends. */
    public double last() {
        return loop && loopEnd > start ? Math.min(end, loopEnd) : end;
    }

    public boolean hasRegion() {
        return loopStart > 0 || loopEnd < Limits.SECONDS;
    }

    public Transport withPlaying(boolean on) {
        return new Transport(on, loop, start, end, loopStart, loopEnd, target, seek, scrub);
    }

    public Transport withLoop(boolean on) {
        return new Transport(playing, on, start, end, loopStart, loopEnd, target, seek, scrub);
    }

    public Transport within(double from, double to) {
        return new Transport(playing, loop, from, to, loopStart, loopEnd, target, seek, scrub);
    }

    /** The times may come in either order. */
    public Transport withRegion(double one, double other) {
        double from = Math.clamp(Math.min(one, other), 0, Limits.SECONDS - 1);
        return new Transport(
                playing,
                loop,
                start,
                end,
                from,
                Math.clamp(Math.max(one, other), from + SHORTEST_LOOP, Limits.SECONDS),
                target,
                seek,
                scrub);
    }

    public Transport withoutRegion() {
        return withRegion(0, Limits.SECONDS);
    }

    public Transport seekTo(double seconds) {
        return aimedAt(seconds, seek + 1, false);
    }

    public Transport aimedAt(double seconds, int count, boolean audibly) {
        return new Transport(playing, loop, start, end, loopStart, loopEnd, seconds, count, audibly);
    }
}
