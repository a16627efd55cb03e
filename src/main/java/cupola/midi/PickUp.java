package cupola.midi;

/**
 * Keeps a fader that has no motor from making its value jump. Whenever something else has changed the value, the fader
 * is ignored until it reaches or passes it. Positions are from 0 to 1.
 */
final class PickUp {
    /** A fader this near to the value has reached it. That is a step and a half of a 7-bit controller. */
    private static final double NEAR = 1.5 / 127;

    /** The fader's last position, or NaN. */
    private double fader = Double.NaN;

    /** The value's position as this fader left it, or NaN if it has not picked the value up. */
    private double held = Double.NaN;

    /** Moves a target to a fader's position, if the fader has picked it up. Returns false if it has not. */
    boolean move(MidiTarget.Fader target, double position) {
        double value = target.position();
        boolean picked =
                value == held || Math.abs(position - value) <= NEAR || (fader - value) * (position - value) <= 0;
        fader = position;
        if (picked) {
            target.move(position);
        }
        held = picked ? target.position() : Double.NaN;
        return picked;
    }

    /** Notes that a motor has brought the fader to the value. */
    void assumeAt(double value) {
        fader = value;
        held = value;
    }
}
