package cupola.engine.block;

/** How long each kind of change takes, in seconds. */
public final class Smoothing {
    /** Master, trims, focus and switches of the panner. */
    public static final double PARAMETER = 0.05;
    /** Faders, mute and solo. */
    public static final double FADER = 0.01;
    /** Pause, seek, a late disk and a new plan. */
    public static final double TRANSPORT = 0.02;
    /** Each side of a loop's join. */
    public static final double JOIN = 0.005;
    /** The time constant with which a source follows a remote control. */
    public static final double STEERING = 0.03;

    private Smoothing() {}
}
