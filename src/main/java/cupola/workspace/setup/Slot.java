package cupola.workspace.setup;

import cupola.mix.BassSettings;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.scene.Scene;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;

/**
 * A piece of a concert that has been read, with all that it needs to take the stage. It is immutable.
 *
 * @param trimDb the gain that brings it to the evening's loudness
 * @param fromSeconds where it is to start
 * @param timecodeShift how many seconds after its own start label its timecode begins
 * @param chases whether it follows timecode
 */
public record Slot(
        Piece piece,
        Mix mix,
        Rehearsal rehearsal,
        double trimDb,
        double fromSeconds,
        double timecodeShift,
        boolean chases) {
    public Slot withTrim(double decibels) {
        return new Slot(piece, mix, rehearsal, decibels, fromSeconds, timecodeShift, chases);
    }

    public Slot from(double seconds) {
        return new Slot(piece, mix, rehearsal, trimDb, seconds, timecodeShift, chases);
    }

    public Slot chasing(boolean on) {
        return new Slot(piece, mix, rehearsal, trimDb, fromSeconds, timecodeShift, on);
    }

    /** Returns a set-up in which this piece stands paused. The room, the seat and the monitoring stay as they are. */
    public Setup on(Setup stage) {
        Mix old = stage.mix();
        return stage.opening(piece, false)
                .with(old.carriedOver(Scene.EMPTY, Scene.EMPTY)
                        .recalling(BassSettings.of(old).applyTo(mix), 0)
                        .withSeat(old.seat())
                        .with(Parameter.FOLLOW_TIMECODE, chases ? 1 : 0))
                .with(rehearsal)
                .with(Transport.STOPPED.withSeek(fromSeconds, stage.transport().seek() + 1, false))
                .with(stage.show().begunWith(this));
    }
}
