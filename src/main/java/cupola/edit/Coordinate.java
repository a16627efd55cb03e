package cupola.edit;

import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Range;
import cupola.mix.SourcePanSettings;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;

/**
 * One of the numbers of a keyframe that the user sees and types, with its label, lane and range. It converts between
 * the keyframe's values and the units that are shown, such as decibels for the gain.
 */
@SuppressWarnings("ImmutableEnumChecker") // a range is immutable
public enum Coordinate {
    AZIMUTH("Azimuth", Lane.POSITION, new Range("°", -180, 180, 0)),
    ELEVATION("Elevation", Lane.POSITION, new Range("°", -90, 90, 0)),
    /** The distance from the centre, where 1 is the layout's radius. */
    DISTANCE("Distance", Lane.POSITION, new Range("×", 0, 100, 1, 0, 3)),
    SPREAD("Spread", Lane.SPREAD, SourcePanSettings.SPREAD),
    GAIN("Gain", Lane.GAIN, ChannelStrip.FADER);

    private final String label;
    private final Lane lane;
    private final Range range;

    Coordinate(String label, Lane lane, Range range) {
        this.label = label;
        this.lane = lane;
        this.range = range;
    }

    public String label() {
        return label;
    }

    public Lane lane() {
        return lane;
    }

    public Range range() {
        return range;
    }

    /** Returns this coordinate of a keyframe, which must come from this coordinate's lane so that it is polar. */
    public double of(Keyframe key) {
        return switch (this) {
            case AZIMUTH -> key.position().a();
            case ELEVATION -> key.position().b();
            case DISTANCE -> key.position().c();
            case SPREAD -> key.shape().width();
            case GAIN -> Decibels.of(Math.abs(key.gain()));
        };
    }

    /**
     * Returns a keyframe of this coordinate's lane with a new value. Azimuth wraps round, and the others are clamped.
     */
    public Keyframe set(Keyframe key, double wanted) {
        Position at = key.position();
        double value = range.clamp(wanted);
        return switch (this) {
            case AZIMUTH -> key.with(Position.polar(wanted, at.b(), at.c()));
            case ELEVATION -> key.with(Position.polar(at.a(), value, at.c()));
            case DISTANCE -> key.with(Position.polar(at.a(), at.b(), value));
            case SPREAD -> key.with(key.shape().sized(value, value));
            case GAIN -> key.withGain(Decibels.toGain(value));
        };
    }
}
