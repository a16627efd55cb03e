package cupola.mix;

import cupola.report.Limits;

/**
 * What the transport has been told. Times are seconds.
 *
 * @param start where a loop goes back to
 * @param end where playing ends or loops, if that is before the end of the piece
 * @param seek counts the requests to go to {@code target}
 */
public record Transport(boolean playing, boolean loop, double start, double end, double target, int seek) {
    public static final Transport STOPPED = new Transport(false, false, 0, Limits.SECONDS, 0, 1);

    public Transport withPlaying(boolean on) {
        return new Transport(on, loop, start, end, target, seek);
    }

    public Transport withLoop(boolean on) {
        return new Transport(playing, on, start, end, target, seek);
    }

    public Transport within(double from, double to) {
        return new Transport(playing, loop, from, to, target, seek);
    }

    public Transport seekTo(double seconds) {
        return new Transport(playing, loop, start, end, seconds, seek + 1);
    }
}
