package cupola.engine.block;

/** The time, in seconds, over which each kind of change is ramped so that it does not click. */
public final class Smoothing {
    /** The ramp of the master, the trims, the focus and a switch of panner. */
    public static final double PARAMETER = 0.05;

    /** The ramp of a fader, mute or solo. */
    public static final double FADER = 0.01;

    /** The fade for a pause, a seek, a late disk or a new plan. */
    public static final double TRANSPORT = 0.02;

    /** The fade on each side of a loop point. */
    public static final double LOOP_EDGE = 0.005;

    /** The time constant with which a source follows the position from a remote control. */
    public static final double REMOTE_CONTROL = 0.03;

    private Smoothing() {}
}
