package cupola.workspace;

import cupola.device.Output;
import cupola.workspace.setup.Setup;

/**
 * Makes the playhead chase JACK's transport. It starts and pauses with that transport, and seeks when the two have
 * drifted apart. A seek takes time, so it aims ahead by an amount that it learns. Only the workspace's control thread
 * uses it.
 */
final class TransportFollower {
    /** How far the playhead may be from JACK's position, while rolling, before it seeks. */
    private static final double TOLERANCE_SECONDS = 0.08;

    /** How long to wait after a seek before comparing the positions again. */
    private static final long SETTLING_NANOS = 500_000_000;
    /** The seconds that a seek takes, as estimated from the last ones. */
    private double lead = 0.03;

    private long lastSeekAt = System.nanoTime() - SETTLING_NANOS;
    /** Whether a seek was just made while rolling, so that the remaining error can correct {@link #lead}. */
    private boolean chasing;

    void follow(Output.SharedTransport jack, Workspace workspace) {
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
