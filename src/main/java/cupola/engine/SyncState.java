package cupola.engine;

import cupola.sync.FrameRate;
import cupola.sync.Timecode;
import cupola.sync.TimecodeReceiver;
import org.jspecify.annotations.Nullable;

/**
 * The part of an {@link EngineState} that ties the piece to timecode.
 *
 * @param output the device channel that carries LTC, or -1
 * @param rate the rate of that LTC
 * @param start the label at which the piece begins
 * @param shiftSeconds how much later than that label it begins
 * @param followed the receiver whose code moves the playhead in place of the transport, or null
 * @param resample whether the piece follows that code's clock, or runs on the device's once it has started
 */
public record SyncState(
        int output,
        FrameRate rate,
        Timecode start,
        double shiftSeconds,
        @Nullable TimecodeReceiver followed,
        boolean resample) {
    public static final SyncState NONE = new SyncState(-1, FrameRate.FPS_25, Timecode.ZERO, 0, null, true);

    /** Returns the seconds after midnight at which the piece begins, by code of some rate. */
    double originAt(FrameRate codeRate) {
        return start.secondsAt(codeRate) + shiftSeconds;
    }
}
