package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.mix.BassSettings;
import cupola.workspace.room.Room;
import java.util.stream.IntStream;

/**
 * All that belongs to a venue, as a stored room holds it: the speakers with their tuning, the bass management and the
 * sound device. A {@link Setup} keeps these parts where the engine needs them. It is immutable.
 */
public record RoomProfile(Room room, BassSettings bass, DeviceRequest device) {
    public static RoomProfile of(Setup setup) {
        return new RoomProfile(setup.room(), BassSettings.of(setup.mix()), setup.device());
    }

    /** Returns a set-up that plays in this room. */
    public Setup applyTo(Setup setup) {
        return setup.with(room).with(bass.applyTo(setup.mix())).with(device);
    }

    public RoomProfile with(Room other) {
        return new RoomProfile(other, bass, device);
    }

    public RoomProfile with(DeviceRequest other) {
        return new RoomProfile(room, bass, other);
    }

    /** Returns true if another room differs at most in its name, and in what a file rounds. */
    public boolean isSame(RoomProfile other) {
        return soundsLike(other)
                && device.equals(other.device)
                && room.dead().equals(other.room.dead())
                && room.ceilingDb() == other.room.ceilingDb()
                && IntStream.range(0, room.layout().busCount())
                        .allMatch(bus -> room.layout()
                                .title(bus)
                                .equals(other.room.layout().title(bus)));
    }

    /** Returns true if another room is the same in all that a project holds of one. */
    public boolean soundsLike(RoomProfile other) {
        return room.hasSameTuning(other.room) && bass.equals(other.bass);
    }
}
