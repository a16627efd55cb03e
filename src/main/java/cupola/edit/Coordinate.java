package cupola.edit;

import cupola.mix.ChannelStrip;
import cupola.mix.Decibels;
import cupola.mix.Range;
import cupola.mix.SourcePanSettings;
import cupola.scene.Keyframe;
import cupola.scene.Lane;
import cupola.scene.Position;

/** A number of a keyframe that the user sees and types. */
@SuppressWarnings("ImmutableEnumChecker") // a range is immutable
public enum Coordinate {
    AZIMUTH("Azimuth", Lane.POSITION, new Range("°", -180, 180, 0)),
    ELEVATION("Elevation", Lane.POSITION, new Range("°", -90, 90, 0)),
    /** In layout radii. */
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

    /** The keyframe is of this coordinate's lane. */
    public double of(Keyframe key) {
        return switch (this) {
            case AZIMUTH -> key.position().a();
            case ELEVATION -> key.position().b();
            case DISTANCE -> key.position().c();
            case SPREAD -> key.shape().width();
            case GAIN -> Decibels.of(Math.abs(key.gain()));
        };
    }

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
