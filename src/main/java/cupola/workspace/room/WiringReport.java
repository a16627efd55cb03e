package cupola.workspace.room;

import cupola.format.StagedFile;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Interprets the marks of a {@link ChannelIdentification}. It finds the speakers that are wired to the wrong output,
 * recognises a mirrored room or a constant offset, and proposes a corrected routing. It never changes the room.
 */
public final class WiringReport {
    /** The distance between unit vectors within which a speaker counts as another's mirror image. */
    private static final double MIRROR_CHORD = 0.3;

    private final Room room;
    private final Layout layout;
    private final ChannelIdentification test;

    /** For each bus, what was heard on the outputs that it has now. */
    private final Map<Integer, Integer> marks;

    private final List<Map.Entry<Integer, Integer>> misplaced;
    private final boolean mirrored;
    /** Each speaker's true output minus its routed output, if that is the same for all that were heard; else 0. */
    private final int shift;

    /** What a mark comes to under the present routing. */
    private enum Result {
        RIGHT,
        /** The sound came from another speaker, and the output that was tested has since been given to that speaker. */
        MENDED,
        MISPLACED,
        SILENT
    }

    /** Analyses a test's marks, of which some may have been made under an earlier routing. */
    public WiringReport(Room room, ChannelIdentification test) {
        this.room = room;
        this.test = test;
        marks = underPresentRouting(test, room.routing());
        layout = room.layout();
        misplaced = marks.entrySet().stream()
                .filter(mark -> mark.getValue() != ChannelIdentification.SILENT
                        && !mark.getKey().equals(mark.getValue())
                        && output(mark.getKey()) >= 0)
                .toList();
        // Two misplaced speakers could be one swapped pair, so it takes three to call the room mirrored.
        boolean several = misplaced.size() > 2;
        mirrored = several
                && marks.entrySet().stream()
                        .allMatch(mark -> mark.getValue() == ChannelIdentification.SILENT
                                || layout.isSubwoofer(mark.getKey())
                                || mark.getValue() == mirrorOf(mark.getKey()));
        Set<Integer> shifts = marks.entrySet().stream()
                .filter(mark -> mark.getValue() != ChannelIdentification.SILENT)
                .map(mark -> output(mark.getKey()) - output(mark.getValue()))
                .collect(Collectors.toSet());
        shift = misplaced.size() > 1 && shifts.size() == 1 ? shifts.iterator().next() : 0;
    }

    /** Returns true if a speaker is misplaced, so that the marks call for another routing. */
    public boolean hasCorrection() {
        return !misplaced.isEmpty();
    }

    /** Returns a summary for the user: how many speakers are right, misplaced and silent, and any pattern in that. */
    public String verdict() {
        Map<Result, Long> results =
                test.marks().keySet().stream().collect(Collectors.groupingBy(this::resultOf, Collectors.counting()));
        String counts = test.marks().size() + " of " + layout.busCount() + " checked: "
                + results.getOrDefault(Result.RIGHT, 0L) + " right, "
                + (results.containsKey(Result.MENDED) ? results.get(Result.MENDED) + " mended, " : "")
                + results.getOrDefault(Result.MISPLACED, 0L) + " misplaced, "
                + results.getOrDefault(Result.SILENT, 0L) + " silent.";
        if (mirrored) {
            return counts + " The room is mirrored: left and right are exchanged.";
        }
        if (shift == 0) {
            return counts;
        }
        return counts + " The room is off by " + (Math.abs(shift) == 1 ? "one" : Math.abs(shift))
                + ": each speaker is wired to a " + (shift < 0 ? "lower" : "higher") + " output than the routing says.";
    }

    /**
     * Returns routes that put each speaker on the output that it was heard from. A speaker that was not heard follows
     * the mirror or offset pattern if there is one, and otherwise gets an output that is still free.
     */
    public List<Routing.Route> corrected() {
        Map<Integer, Integer> busOfOutput = new TreeMap<>();
        marks.forEach((bus, heard) -> {
            if (heard != ChannelIdentification.SILENT) {
                room.routing().outputs(bus).forEach(output -> busOfOutput.put(output, heard));
            }
        });
        Set<Integer> placed = new HashSet<>(busOfOutput.values());
        List<Routing.Route> routes = new ArrayList<>();
        busOfOutput.forEach((output, bus) -> routes.add(new Routing.Route(bus, output)));
        for (int bus = 0; bus < layout.busCount(); bus++) {
            for (int output : placed.contains(bus) ? List.<Integer>of() : inferOutputs(bus)) {
                if (output >= 0 && output < Limits.OUTPUTS && !busOfOutput.containsKey(output)) {
                    routes.add(new Routing.Route(bus, output));
                }
            }
        }
        return routes;
    }

    /** Returns, in words, what the user heard when a bus was tested. */
    public String mark(int bus) {
        Integer heard = test.marks().get(bus);
        if (heard == null) {
            return "not checked";
        }
        return switch (resultOf(bus)) {
            case SILENT -> "silent";
            case RIGHT -> "right";
            case MENDED -> "mended: came from " + layout.title(heard);
            case MISPLACED ->
                heard == bus
                        ? "was right before the routing changed"
                        : "came from " + layout.title(heard) + " (output "
                                + room.routing().label(heard) + ")";
        };
    }

    /** Returns {@link #mark} in a word or two, for a narrow column. */
    public String shortMark(int bus) {
        Integer heard = test.marks().get(bus);
        if (heard == null) {
            return "";
        }
        return switch (resultOf(bus)) {
            case MISPLACED ->
                heard == bus ? "test again" : "from output " + room.routing().label(heard);
            case SILENT, RIGHT, MENDED -> Words.of(resultOf(bus));
        };
    }

    /** Returns the report as plain text, with a line for each speaker. The device's name goes in its heading. */
    public String report(String device) {
        Routing corrected = new Routing(corrected(), room.routing().width());
        StringBuilder text = new StringBuilder(Words.format(
                "Wiring report%n%nLayout: %s%nDevice: %s%nDate:   %s%n%n%s%n%n%-7s %-22s %8s %6s  %-10s %s%n",
                Words.line(layout.name()),
                Words.line(device),
                LocalDate.now(ZoneId.systemDefault()),
                verdict(),
                "Output",
                "Speaker",
                "Azimuth",
                "Elev.",
                "Corrected",
                "Result"));
        for (int bus : ChannelIdentification.OFF.order(room)) {
            Vec3 place = layout.bus(bus).position();
            boolean moved = !corrected.outputs(bus).equals(room.routing().outputs(bus));
            String inferred = marks.containsValue(bus) ? "" : " ?";
            text.append(Words.format(
                    "%-7s %-22s %8.1f %6.1f  %-10s %s%n",
                    room.routing().label(bus),
                    Words.line(layout.title(bus)),
                    place.azimuth(),
                    place.elevation(),
                    moved ? corrected.label(bus) + inferred : "",
                    Words.line(mark(bus))));
        }
        return text.append(Words.format("%nAzimuth is positive to the left. A corrected output with \"?\" was inferred "
                        + "and not heard: check it.%n"))
                .toString();
    }

    public void saveReport(Path file, String device) throws BadInputException {
        StagedFile.write(file, report(device));
    }

    /** Gives each mark to the bus that now has the output on which it was made. A newer mark wins. */
    private static Map<Integer, Integer> underPresentRouting(ChannelIdentification test, Routing routing) {
        Map<Integer, Integer> present = new TreeMap<>();
        new TreeMap<>(test.testedOn()).forEach((bus, outputs) -> routing.routes().stream()
                .filter(route -> outputs.contains(route.output()))
                .forEach(route -> present.put(route.bus(), test.marks().getOrDefault(bus, route.bus()))));
        test.marks().forEach((bus, heard) -> {
            if (!test.testedOn().containsKey(bus)) {
                present.put(bus, heard);
            }
        });
        return present;
    }

    private Result resultOf(int bus) {
        int heard = test.marks().getOrDefault(bus, bus);
        if (heard == ChannelIdentification.SILENT) {
            return Result.SILENT;
        }
        List<Integer> tested = test.testedOn().getOrDefault(bus, room.routing().outputs(bus));
        if (tested.isEmpty() || !room.routing().outputs(heard).containsAll(tested)) {
            return Result.MISPLACED;
        }
        if (heard == bus) {
            return Result.RIGHT;
        }
        return test.testedOn().containsKey(bus) ? Result.MENDED : Result.MISPLACED;
    }

    /** Returns the likely outputs of a speaker that was never heard. */
    private List<Integer> inferOutputs(int bus) {
        if (mirrored || shift != 0) {
            return room.routing().outputs(mirrored ? mirrorOf(bus) : bus).stream()
                    .map(output -> output + shift)
                    .toList();
        }
        // If this bus's output feeds another speaker, follow the chain of such marks to an output that has come free.
        int last = bus;
        for (int step = 0; step < marks.size() && marks.getOrDefault(last, ChannelIdentification.SILENT) >= 0; step++) {
            last = marks.getOrDefault(last, last);
        }
        return room.routing().outputs(last);
    }

    private int mirrorOf(int bus) {
        if (layout.isSubwoofer(bus)) {
            return bus;
        }
        Vec3 image = layout.bus(bus).position().unit().mirrored();
        ToDoubleFunction<Integer> apart =
                other -> layout.bus(other).position().unit().minus(image).length();
        return IntStream.range(0, layout.speakers().size())
                .boxed()
                .min(Comparator.comparingDouble(apart))
                .filter(other -> apart.applyAsDouble(other) < MIRROR_CHORD)
                .orElse(bus);
    }

    private int output(int bus) {
        return room.routing().firstOutput(bus, -1);
    }
}
