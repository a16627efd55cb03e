package cupola.mix;

import cupola.report.Limits;

/**
 * What the user has asked of the transport: play or pause, the loop, and the last seek. It is immutable and does not
 * hold the playhead, which the engine reports in an {@link EngineReadout}. Times are seconds.
 *
 * @param start where playback begins
 * @param end where playback ends, if that is before the end of the piece
 * @param loopStart the start of the region that repeats while {@code loop} is on
 * @param loopEnd the end of that region
 * @param target where the last seek goes to
 * @param seek the number of seeks so far; the engine goes to {@code target} whenever it changes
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

    /** Returns the time to which the loop jumps back or, if looping is off, the time at which playback begins. */
    public double first() {
        return loop ? Math.max(start, loopStart) : start;
    }

    /** Returns the time at which the loop jumps back or, if looping is off, the time at which playback ends. */
    public double last() {
        return loop && loopEnd > start ? Math.min(end, loopEnd) : end;
    }

    /** Returns true if a loop region has been set. Without one, the loop covers all that is played. */
    public boolean hasRegion() {
        return loopStart > 0 || loopEnd < Limits.SECONDS;
    }

    public Transport withPlaying(boolean on) {
        return new Transport(on, loop, start, end, loopStart, loopEnd, target, seek, scrub);
    }

    public Transport withLoop(boolean on) {
        return new Transport(playing, on, start, end, loopStart, loopEnd, target, seek, scrub);
    }

    /** Returns a copy whose playback begins and ends at other times. */
    public Transport within(double from, double to) {
        return new Transport(playing, loop, from, to, loopStart, loopEnd, target, seek, scrub);
    }

    /**
     * Returns a copy with the loop region between two times, which may come in either order. A region that is too short
     * is lengthened.
     */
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
        return withSeek(seconds, seek + 1, false);
    }

    /** Returns a copy with another {@link #target}, {@link #seek} count and {@link #scrub} flag. */
    public Transport withSeek(double seconds, int count, boolean audibly) {
        return new Transport(playing, loop, start, end, loopStart, loopEnd, seconds, count, audibly);
    }
}
