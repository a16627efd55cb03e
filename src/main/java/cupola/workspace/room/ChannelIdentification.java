package cupola.workspace.room;

import cupola.layout.Ring;
import cupola.layout.Routing;
import cupola.mix.Range;
import cupola.report.Limits;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The state of the channel test, which plays a signal on one bus at a time so that the user can check the wiring. The
 * user marks which speaker each bus was heard from, and {@link WiringReport} interprets the marks. It is immutable.
 *
 * @param levelDb the signal's RMS level before the master, in dBFS
 * @param bus the bus under test
 * @param ring the name of the ring of speakers to step through, or empty for all speakers
 * @param automatic whether the test steps to the next speaker by itself
 * @param dwell the seconds spent on each speaker when stepping automatically
 * @param marks for each bus that the user has judged, the bus whose speaker sounded, or {@link #SILENT}
 * @param testedOn for each mark from before a change of the routing, the outputs that its bus had then
 */
public record ChannelIdentification(
        boolean running,
        Signal signal,
        double levelDb,
        int bus,
        String ring,
        boolean automatic,
        double dwell,
        Map<Integer, Integer> marks,
        Map<Integer, List<Integer>> testedOn) {
    public static final Range LEVEL = new Range("dB", -60, -12, -30);
    public static final Range DWELL = new Range("s", 0.2, 30, 2, 0.5, 10);
    /** The mark for a bus that was heard from no speaker. */
    public static final int SILENT = -1;

    public static final ChannelIdentification OFF = new ChannelIdentification(
            false, Signal.PINK, LEVEL.initial(), 0, "", false, DWELL.initial(), Map.of(), Map.of());

    /** The test signals, which {@link IdentificationSignals} generates. */
    public enum Signal {
        /** Bursts of pink noise. */
        PINK,
        /** Bursts of a sine tone. */
        TONE,
        /** The output's number in beeps: a long one for each ten and a short one for each unit. */
        BEEPS
    }

    public ChannelIdentification {
        levelDb = LEVEL.clamp(levelDb);
        dwell = DWELL.clamp(dwell);
        marks = Map.copyOf(marks);
        testedOn = Map.copyOf(testedOn);
    }

    /** Returns the test started or stopped. Either change limits the level to the default, so a start is never loud. */
    public ChannelIdentification withRunning(boolean on) {
        return on == running
                ? this
                : new ChannelIdentification(
                        on, signal, Math.min(levelDb, LEVEL.initial()), bus, ring, automatic, dwell, marks, testedOn);
    }

    /** Returns a copy with another signal and another level, in dBFS. */
    public ChannelIdentification withSignal(Signal other, double decibels) {
        return new ChannelIdentification(running, other, decibels, bus, ring, automatic, dwell, marks, testedOn);
    }

    /** Returns a copy with automatic stepping on or off, and with another dwell time. */
    public ChannelIdentification withStepping(boolean byItself, double seconds) {
        return new ChannelIdentification(running, signal, levelDb, bus, ring, byItself, seconds, marks, testedOn);
    }

    /** Returns a copy that tests another bus. */
    public ChannelIdentification withBus(int otherBus) {
        return new ChannelIdentification(running, signal, levelDb, otherBus, ring, automatic, dwell, marks, testedOn);
    }

    /** Returns a copy at the first speaker of a ring, and confined to it. An empty name stands for all speakers. */
    public ChannelIdentification inRing(String name, Room room) {
        ChannelIdentification within =
                new ChannelIdentification(running, signal, levelDb, bus, name, automatic, dwell, marks, testedOn);
        return within.withBus(within.order(room).getFirst());
    }

    /** Returns a copy moved some speakers forward, or back if {@code steps} is negative. It wraps round at the ends. */
    public ChannelIdentification stepped(int steps, Room room) {
        List<Integer> order = order(room);
        return withBus(order.get(
                Math.floorMod(Math.max(order.indexOf(bus), steps > 0 ? -1 : 0) + steps, order.size())));
    }

    /**
     * Returns a copy that marks the bus under test as heard from a speaker, given by its bus, or as {@link #SILENT}.
     */
    public ChannelIdentification heardFrom(int speaker) {
        Map<Integer, Integer> all = new HashMap<>(marks);
        all.put(bus, speaker);
        Map<Integer, List<Integer>> older = new HashMap<>(testedOn);
        older.remove(bus);
        return new ChannelIdentification(running, signal, levelDb, bus, ring, automatic, dwell, all, older);
    }

    /** Returns a copy in which every mark knows its outputs, so that it stays true when this routing is replaced. */
    public ChannelIdentification beforeRerouting(Routing routing) {
        Map<Integer, List<Integer>> all = new HashMap<>(testedOn);
        marks.keySet().forEach(marked -> all.computeIfAbsent(marked, routing::outputs));
        return new ChannelIdentification(running, signal, levelDb, bus, ring, automatic, dwell, marks, all);
    }

    public ChannelIdentification withMarksOf(ChannelIdentification other) {
        return new ChannelIdentification(
                running, signal, levelDb, bus, ring, automatic, dwell, other.marks, other.testedOn);
    }

    public ChannelIdentification unmarked() {
        return new ChannelIdentification(running, signal, levelDb, bus, ring, automatic, dwell, Map.of(), Map.of());
    }

    /** Returns this test, or {@link #inAnotherRoom} if the tested bus or a mark names a bus that the room lacks. */
    public ChannelIdentification within(Room room) {
        int buses = room.layout().busCount();
        boolean marksFit = marks.entrySet().stream().allMatch(mark -> mark.getKey() < buses && mark.getValue() < buses);
        return bus < buses && marksFit ? this : inAnotherRoom();
    }

    /** Returns a copy without what depends on the layout: it is at bus 0, with no ring and no marks. */
    public ChannelIdentification inAnotherRoom() {
        return new ChannelIdentification(running, signal, levelDb, 0, "", automatic, dwell, Map.of(), Map.of());
    }

    /** Returns the buses that the test steps through, in the order of their device outputs. */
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
