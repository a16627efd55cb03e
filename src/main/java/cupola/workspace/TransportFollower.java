package cupola.workspace;

import cupola.device.Output;
import cupola.workspace.setup.Setup;

/** Chases JACK's transport with the playhead. The workspace's own thread. */
final class TransportFollower {
    /** Seconds apart at which it seeks while rolling. */
    private static final double TOLERANCE_SECONDS = 0.08;

    private static final long SETTLING_NANOS = 500_000_000;
    /** Seconds that a seek takes, as the last ones showed. */
    private double lead = 0.03;

    private long lastSeekAt = System.nanoTime() - SETTLING_NANOS;
    private boolean chasing;

    void follow(Output.Timecode jack, Workspace workspace) {
        Setup setup = workspace.setup();
        double wanted = Math.min(jack.seconds(), setup.scene().seconds());
        boolean rolling = jack.rolling() && wanted < setup.scene().seconds();
        double behind = wanted - workspace.seconds();
        if (rolling != setup.transport().playing() || (!rolling && Math.abs(behind) > 0.01)) {
            workspace.changeTransport(
                    now -> now.withLoop(false).withPlaying(rolling).seekTo(wanted + (rolling ? lead : 0)));
            lastSeekAt = System.nanoTime();
            chasing = rolling;
        } else if (rolling && System.nanoTime() - lastSeekAt > SETTLING_NANOS) {
            lead = chasing && Math.abs(behind) < 0.3 ? Math.clamp(lead + behind, 0, 0.3) : lead;
            chasing = Math.abs(behind) > TOLERANCE_SECONDS;
            if (chasing) {
                workspace.seek(wanted + lead);
                lastSeekAt = System.nanoTime();
            }
        }
    }
}
