package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.mix.BassSettings;
import cupola.workspace.room.Connections;
import cupola.workspace.room.Room;
import java.util.stream.IntStream;

/**
 * All that belongs to a venue, as a stored room holds it: the speakers with their tuning, the bass management, the
 * sound device, and the timecode and MIDI. A {@link Setup} keeps these parts where the engine needs them. It is
 * immutable.
 */
public record RoomProfile(Room room, BassSettings bass, DeviceRequest device, Connections connections) {
    /** Creates a room with no timecode and no MIDI. */
    public RoomProfile(Room room, BassSettings bass, DeviceRequest device) {
        this(room, bass, device, Connections.NONE);
    }

    public static RoomProfile of(Setup setup) {
        return new RoomProfile(setup.room(), BassSettings.of(setup.mix()), setup.device(), setup.connections());
    }

    /** Returns a set-up that plays in this room. */
    public Setup applyTo(Setup setup) {
        return setup.with(room).with(bass.applyTo(setup.mix())).with(device).with(connections);
    }

    public RoomProfile with(Room other) {
        return new RoomProfile(other, bass, device, connections);
    }

    public RoomProfile with(BassSettings other) {
        return new RoomProfile(room, other, device, connections);
    }

    public RoomProfile with(DeviceRequest other) {
        return new RoomProfile(room, bass, other, connections);
    }

    public RoomProfile with(Connections other) {
        return new RoomProfile(room, bass, device, other);
    }

    /** Returns true if another room differs at most in its name, and in what a file rounds. */
    public boolean isSame(RoomProfile other) {
        return soundsLike(other)
                && device.equals(other.device)
                && connections.equals(other.connections)
                && room.dead().equals(other.room.dead())
                && room.ceilingDb() == other.room.ceilingDb()
                && IntStream.range(0, room.layout().busCount()).allMatch(bus -> room.layout()
                        .title(bus)
                        .equals(other.room.layout().title(bus)));
    }

    /** Returns true if another room is the same in all that a project holds of one. */
    public boolean soundsLike(RoomProfile other) {
        return room.hasSameTuning(other.room) && bass.equals(other.bass);
    }
}
