package cupola.workspace.room;

/** What a room is connected to besides its speakers: its video, by timecode, and its MIDI devices. It is immutable. */
public record Connections(TimecodeSettings timecode, MidiSettings midi) {
    public static final Connections NONE = new Connections(TimecodeSettings.OFF, MidiSettings.NONE);

    public Connections with(TimecodeSettings other) {
        return new Connections(other, midi);
    }

    public Connections with(MidiSettings other) {
        return new Connections(timecode, other);
    }
}
