package cupola.workspace;

import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.IdentificationSignals;
import cupola.workspace.setup.Setup;

final class IdentificationStepper {
    private long startedAt;
    private int timedBus = -1;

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
