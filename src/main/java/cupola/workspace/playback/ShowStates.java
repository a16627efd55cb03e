package cupola.workspace.playback;

import cupola.engine.EngineState;
import cupola.engine.ShowState;
import cupola.engine.SyncState;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Show;
import cupola.workspace.setup.TimecodePatch;
import org.jspecify.annotations.Nullable;

/** Makes the parts of the engine's state that run a concert and its timecode, alike for a device and for a render. */
public final class ShowStates {
    private ShowStates() {}

    /**
     * Returns the concert's part.
     *
     * @param cuedFrame where the plan's stream waits if it was loaded ahead, or -1
     * @param next the state of the piece that is loaded ahead, or null
     */
    public static ShowState show(Setup setup, long cuedFrame, @Nullable EngineState next, int rate) {
        Show show = setup.show();
        boolean follows = show.pauseSeconds() >= 0 && show.stopSeconds() == 0;
        return new ShowState(
                Math.pow(10, show.gainDbOf(setup.piece()) / 20),
                show.stopSeconds(),
                cuedFrame,
                next,
                follows ? Show.pauseFrames(show.pauseSeconds(), rate) : -1);
    }

    /** Returns the timecode's part. A render has no receiver, and follows nothing. */
    public static SyncState sync(Setup setup, @Nullable TimecodeReceiver receiver) {
        TimecodePatch patch = setup.timecode();
        TimecodeSettings settings = setup.connections().timecode();
        return new SyncState(
                patch.output(),
                settings.rate(),
                setup.rehearsal().timecode(),
                patch.shiftSeconds(),
                patch.follows() ? receiver : null,
                settings.resample());
    }
}
