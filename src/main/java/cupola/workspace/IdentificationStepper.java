package cupola.workspace;

import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.IdentificationSignals;
import cupola.workspace.setup.Setup;

/**
 * Steps the channel test to the next speaker when it is in automatic mode and a device is open. Only the workspace's
 * control thread uses it.
 */
final class IdentificationStepper {
    /** When the timed bus began to play, by {@link System#nanoTime}. */
    private long startedAt;
    /** The bus whose time is being counted, or -1 for none. */
    private int timedBus = -1;

    /** Steps to the next speaker if the present one has had its time. Call it regularly. */
    void poll(Workspace workspace) {
        Setup now = workspace.setup();
        ChannelIdentification test = now.identification();
        boolean stepping =
                test.running() && test.automatic() && workspace.status().device() != null;
        if (!stepping || test.bus() != timedBus) {
            timedBus = stepping ? test.bus() : -1;
            startedAt = System.nanoTime();
            return;
        }
        // A beeped number is played once in full, whatever the dwell time. The step comes just before it would repeat.
        double beepSeconds = test.signal() != ChannelIdentification.Signal.BEEPS
                ? 0
                : IdentificationSignals.seconds(
                                test.signal(), now.room().routing().firstOutput(test.bus(), -1) + 1)
                        - 0.2;
        if ((System.nanoTime() - startedAt) / 1e9 >= (beepSeconds > 0 ? beepSeconds : test.dwell())) {
            timedBus = -1;
            workspace.changeIdentification((same, room) -> same.stepped(1, room));
        }
    }
}
