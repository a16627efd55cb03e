package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.layout.Equaliser;
import cupola.mix.BassSettings;
import cupola.workspace.room.Room;
import cupola.workspace.room.TimecodeSettings;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A room as it is stored, beside the same room as the command line's flags have changed it for one run. It tells the
 * user's own changes, which are stored, from the flags', which are not. It is immutable.
 */
public record RoomOverride(RoomProfile stored, RoomProfile flagged) {
    /** Returns what to store of the room as it is now: every value that is still a flag's is put back. */
    public RoomProfile withoutFlags(RoomProfile now) {
        Set<Integer> dead = new HashSet<>(now.room().dead());
        dead.removeAll(deadByFlagIn(now.room()));
        DeviceRequest named = own(
                        now,
                        one -> Arrays.asList(
                                one.device().backend(), one.device().name()))
                .device();
        return new RoomProfile(
                withoutFlaggedEq(now.room())
                        .withCeiling(
                                own(now, one -> one.room().ceilingDb()).room().ceilingDb())
                        .withDead(dead),
                new BassSettings(
                        own(now, one -> one.bass().mode()).bass().mode(),
                        own(now, one -> one.bass().crossover()).bass().crossover(),
                        own(now, one -> one.bass().lfeToMains()).bass().lfeToMains()),
                new DeviceRequest(
                        named.backend(),
                        named.name(),
                        own(now, one -> one.device().input()).device().input(),
                        own(now, one -> one.device().sampleRate()).device().sampleRate(),
                        own(now, one -> one.device().bufferSize()).device().bufferSize(),
                        own(now, one -> one.device().connect()).device().connect(),
                        own(now, one -> one.device().dither()).device().dither()),
                now.connections().with(ownTimecode(now)));
    }

    /**
     * Returns another room with the flags that still make sense in it. A flag's ceiling may lower that room's, but
     * never lifts it. Its device, timecode and bass management are kept where both rooms store the same.
     */
    public RoomOverride carriedInto(RoomProfile other) {
        double ceiling = flagged.room().ceilingDb() == stored.room().ceilingDb()
                ? other.room().ceilingDb()
                : Math.min(other.room().ceilingDb(), flagged.room().ceilingDb());
        Set<Integer> dead = new HashSet<>(other.room().dead());
        dead.addAll(other.room().hasSameSpeakers(flagged.room()) ? deadByFlagIn(other.room()) : Set.of());
        return new RoomOverride(
                other,
                new RoomProfile(
                        other.room().withCeiling(ceiling).withDead(dead),
                        other.bass().equals(stored.bass()) ? flagged.bass() : other.bass(),
                        other.device().equals(stored.device()) ? flagged.device() : other.device(),
                        other.connections().equals(stored.connections())
                                ? flagged.connections()
                                : other.connections()));
    }

    /** Returns the room whose value of one part is the user's own: the stored one while that part is as flagged. */
    private RoomProfile own(RoomProfile now, Function<RoomProfile, Object> part) {
        return part.apply(now).equals(part.apply(flagged)) ? stored : now;
    }

    private TimecodeSettings ownTimecode(RoomProfile now) {
        TimecodeSettings followed = ownTimecode(now, one -> List.of(one.source(), one.input()));
        return now.connections()
                .timecode()
                .with(ownTimecode(now, TimecodeSettings::rate).rate())
                .sendingOn(ownTimecode(now, TimecodeSettings::output).output())
                .from(followed.source(), followed.input())
                .withOffset(ownTimecode(now, TimecodeSettings::offsetMillis).offsetMillis())
                .withFreewheel(
                        ownTimecode(now, TimecodeSettings::freewheelSeconds).freewheelSeconds())
                .resampling(ownTimecode(now, TimecodeSettings::resample).resample());
    }

    private TimecodeSettings ownTimecode(RoomProfile now, Function<TimecodeSettings, Object> part) {
        return own(now, one -> part.apply(one.connections().timecode()))
                .connections()
                .timecode();
    }

    private Room withoutFlaggedEq(Room now) {
        if (now.layout() != flagged.room().layout()
                || now.layout() != stored.room().layout()) {
            return now;
        }
        Room own = now;
        for (int bus = 0; bus < now.layout().busCount(); bus++) {
            Equaliser byFlag = flagged.room().calibration().get(bus).equaliser();
            Equaliser before = stored.room().calibration().get(bus).equaliser();
            if (!byFlag.equals(before) && now.calibration().get(bus).equaliser().equals(byFlag)) {
                own = own.withCalibration(bus, old -> old.with(before));
            }
        }
        return own;
    }

    private Set<Integer> deadByFlagIn(Room room) {
        return flagged.room().dead().stream()
                .filter(bus -> !stored.room().dead().contains(bus)
                        && room.layout().busCount() == flagged.room().layout().busCount())
                .collect(Collectors.toSet());
    }
}
