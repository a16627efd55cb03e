package cupola.workspace.room;

import cupola.layout.Ring;
import cupola.mix.Range;
import cupola.report.Limits;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The channel-ID test.
 *
 * @param levelDb the signal's RMS level before the master, in dBFS
 * @param ring the name of the ring to walk, or empty for all speakers
 * @param dwell seconds on each speaker when the walk is automatic
 * @param marks for each bus that was judged: the bus whose speaker sounded, or {@link #SILENT}
 */
public record ChannelIdentification(
        boolean running,
        Signal signal,
        double levelDb,
        int bus,
        String ring,
        boolean automatic,
        double dwell,
        Map<Integer, Integer> marks) {
    public static final Range LEVEL = new Range("dB", -60, -12, -30);
    public static final Range DWELL = new Range("s", 0.2, 30, 2, 0.5, 10);
    public static final int SILENT = -1;
    public static final ChannelIdentification OFF =
            new ChannelIdentification(false, Signal.PINK, LEVEL.initial(), 0, "", false, DWELL.initial(), Map.of());

    /** What is played. */
    public enum Signal {
        /** Bursts of pink noise. */
        PINK,
        TONE,
        /** The output's number: a long beep for each ten and a short one for each unit. */
        BEEPS
    }

    public ChannelIdentification {
        levelDb = LEVEL.clamp(levelDb);
        dwell = DWELL.clamp(dwell);
        marks = Map.copyOf(marks);
    }

    /** It always starts at a safe level. */
    public ChannelIdentification withRunning(boolean on) {
        return on == running
                ? this
                : new ChannelIdentification(
                        on, signal, Math.min(levelDb, LEVEL.initial()), bus, ring, automatic, dwell, marks);
    }

    public ChannelIdentification playing(Signal other, double decibels) {
        return new ChannelIdentification(running, other, decibels, bus, ring, automatic, dwell, marks);
    }

    public ChannelIdentification walking(boolean byItself, double seconds) {
        return new ChannelIdentification(running, signal, levelDb, bus, ring, byItself, seconds, marks);
    }

    public ChannelIdentification on(int otherBus) {
        return new ChannelIdentification(running, signal, levelDb, otherBus, ring, automatic, dwell, marks);
    }

    /** At the first speaker of a ring, or of all. */
    public ChannelIdentification inRing(String name, Room room) {
        ChannelIdentification within =
                new ChannelIdentification(running, signal, levelDb, bus, name, automatic, dwell, marks);
        return within.on(within.order(room).getFirst());
    }

    /** Some steps on or back, round and round. */
    public ChannelIdentification stepped(int steps, Room room) {
        List<Integer> order = order(room);
        return on(order.get(Math.floorMod(Math.max(order.indexOf(bus), steps > 0 ? -1 : 0) + steps, order.size())));
    }

    /** Says which speaker the present bus came from, or {@link #SILENT}. */
    public ChannelIdentification heardFrom(int speaker) {
        Map<Integer, Integer> all = new HashMap<>(marks);
        all.put(bus, speaker);
        return new ChannelIdentification(running, signal, levelDb, bus, ring, automatic, dwell, all);
    }

    public ChannelIdentification unmarked() {
        return new ChannelIdentification(running, signal, levelDb, bus, ring, automatic, dwell, Map.of());
    }

    /** As it is, unless it names a bus that the room lacks. */
    public ChannelIdentification within(Room room) {
        int buses = room.layout().busCount();
        boolean marksFit = marks.entrySet().stream().allMatch(mark -> mark.getKey() < buses && mark.getValue() < buses);
        return bus < buses && marksFit ? this : inAnotherRoom();
    }

    public ChannelIdentification inAnotherRoom() {
        return new ChannelIdentification(running, signal, levelDb, 0, "", automatic, dwell, Map.of());
    }

    /** The buses of the walk, by their device outputs. */
    public List<Integer> order(Room room) {
        Stream<Integer> buses = Ring.of(room.layout()).stream()
                .filter(one -> one.name().equalsIgnoreCase(ring))
                .findFirst()
                .map(one -> one.buses().stream())
                .orElseGet(() -> IntStream.range(0, room.layout().busCount()).boxed());
        return buses.sorted(Comparator.comparingInt(one -> room.routing().firstOutput(one, Limits.OUTPUTS)))
                .toList();
    }
}
