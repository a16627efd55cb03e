package cupola.workspace.setup;

import cupola.layout.Calibration;
import cupola.mix.ChannelStrip;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.Words;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.room.Room;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The difference between two set-ups in what the user can undo, apart from the scene: the mix, the snapshots, markers
 * and cues, the loop region, the room, the device, the timecode, the MIDI and the marks of the channel test. Playing,
 * seeking, selecting, monitoring and a remote control's steering are left out.
 */
public record SetupDiff(Setup from, Setup to) {
    /**
     * How a change is called in the Edit menu.
     *
     * @param continuous whether it is a move of a fader or the like, of which many in a row make one gesture
     */
    public record Title(String text, boolean continuous) {
        static Title single(String text) {
            return new Title(text, false);
        }

        static Title moving(String text) {
            return new Title(text, true);
        }
    }

    /** Returns the name of the change, or null if nothing differs that can be undone. */
    public @Nullable Title title() {
        return Stream.<Supplier<@Nullable Title>>of(
                        this::roomTitle, this::mixTitle, this::rehearsalTitle, this::otherTitle)
                .map(Supplier::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns true if the two set-ups would measure differently, having another scene, mix or room. */
    public boolean changesSound() {
        return from.scene() != to.scene() || mixTitle() != null || roomTitle() != null;
    }

    /** Returns a set-up in which the parts that differ are as they were before, and all others are left alone. */
    public Setup reverted(Setup now) {
        Setup back = now;
        boolean otherRoom = !from.room().name().equals(to.room().name());
        if (otherRoom || roomTitle() != null) {
            // A room may have been given its name, or another one, since the change.
            back = back.with(
                    otherRoom ? from.room() : from.room().named(now.room().name()));
            back = back.room().ceilingDb() > now.room().ceilingDb() ? back.silenced() : back;
        }
        if (!from.identification().marks().equals(to.identification().marks()) || back.room() != now.room()) {
            back = back.with(
                    back.identification().withMarksOf(from.identification()).within(back.room()));
        }
        back = mixTitle() == null ? back : back.with(now.mix().reverting(from.mix(), to.mix()));
        back = from.rehearsal() == to.rehearsal() ? back : back.with(from.rehearsal());
        back = from.device().equals(to.device()) ? back : back.with(from.device());
        back = from.connections().equals(to.connections()) ? back : back.with(from.connections());
        back = from.madeFor() == to.madeFor() ? back : back.madeFor(from.madeFor());
        return hasSameRegion()
                ? back
                : back.with(back.transport()
                        .withRegion(
                                from.transport().loopStart(), from.transport().loopEnd()));
    }

    private @Nullable Title roomTitle() {
        Room old = from.room();
        Room now = to.room();
        if (old == now) {
            return null;
        } else if (old.layout() != now.layout()) {
            return Title.single("Layout");
        } else if (!old.hasSameRoutes(now)) {
            return Title.single("Routing");
        } else if (!old.calibration().equals(now.calibration())) {
            return onlyEqDiffers(old.calibration(), now.calibration())
                    ? Title.moving("EQ")
                    : Title.single("Calibration");
        } else if (!old.dead().equals(now.dead())) {
            return Title.single("Dead Speaker");
        }
        return old.ceilingDb() == now.ceilingDb() ? null : Title.single("Ceiling");
    }

    private static boolean onlyEqDiffers(List<Calibration> before, List<Calibration> after) {
        return IntStream.range(0, before.size())
                .allMatch(
                        bus -> before.get(bus).with(after.get(bus).equaliser()).equals(after.get(bus)));
    }

    private @Nullable Title mixTitle() {
        Mix old = from.mix();
        Mix now = to.mix();
        if (old == now) {
            return null;
        }
        Title title = groupTitle(old.groups(), now.groups());
        List<Integer> strips = now.stripsThatDifferFrom(old);
        if (title == null && !strips.isEmpty()) {
            title = stripTitle(strips);
        }
        for (Parameter parameter : Parameter.values()) {
            if (title == null && !parameter.isMonitoring() && old.get(parameter) != now.get(parameter)) {
                title = new Title(
                        parameter.isSeat() ? "Seat" : parameter.label(), parameter.kind() == Parameter.Kind.NUMBER);
            }
        }
        return title != null && old.fade() != now.fade() ? Title.single("Recall") : title;
    }

    private Title stripTitle(List<Integer> sources) {
        int first = sources.getFirst();
        ChannelStrip old = from.mix().strip(first);
        ChannelStrip now = to.mix().strip(first);
        String whose = sources.size() == 1 && first < to.scene().sources().size()
                ? " of " + Words.quote(to.scene().sources().get(first).title())
                : " of " + Words.count(sources.size(), "Source");
        if (old.gainDb() != now.gainDb()) {
            return Title.moving("Fader" + whose);
        } else if (old.muted() != now.muted()) {
            return Title.single("Mute" + whose);
        } else if (old.solo() != now.solo() || old.soloSafe() != now.soloSafe()) {
            return Title.single("Solo" + whose);
        }
        return old.group() != now.group() ? Title.single("Group" + whose) : Title.moving("Panning" + whose);
    }

    private static @Nullable Title groupTitle(List<Group> before, List<Group> after) {
        if (before.size() != after.size()) {
            return listTitle("Group", before, after);
        }
        for (int i = 0; i < before.size(); i++) {
            Group old = before.get(i);
            Group now = after.get(i);
            String whose = " of " + Words.quote(now.name());
            if (old.gainDb() != now.gainDb()) {
                return Title.moving("Fader" + whose);
            } else if (old.muted() != now.muted() || old.solo() != now.solo()) {
                return Title.single((old.muted() != now.muted() ? "Mute" : "Solo") + whose);
            } else if (!old.equals(now)) {
                return Title.single("Rename Group");
            }
        }
        return null;
    }

    private @Nullable Title rehearsalTitle() {
        Rehearsal old = from.rehearsal();
        Rehearsal now = to.rehearsal();
        if (old == now) {
            return null;
        } else if (!old.snapshots().equals(now.snapshots())) {
            return listTitle("Snapshot", old.snapshots(), now.snapshots());
        } else if (!old.markers().equals(now.markers())) {
            return listTitle("Marker", old.markers(), now.markers());
        } else if (!old.cues().equals(now.cues())) {
            return new Title(
                    listTitle("Cue", old.cues(), now.cues()).text(),
                    old.cues().size() == now.cues().size());
        } else if (!old.timecode().equals(now.timecode())) {
            return Title.single("Start Timecode");
        }
        return old.crossFade() == now.crossFade() ? null : Title.moving("Cross-fade");
    }

    private @Nullable Title otherTitle() {
        if (!hasSameRegion()) {
            return Title.moving("Loop Region");
        } else if (!from.device().equals(to.device())) {
            return Title.single("Output Device");
        } else if (!from.connections().equals(to.connections())) {
            return Title.single(
                    from.connections().midi().equals(to.connections().midi()) ? "Timecode" : "MIDI");
        } else if (!from.identification().marks().equals(to.identification().marks())) {
            return Title.single(to.identification().marks().isEmpty() ? "Clear Marks" : "Mark Speaker");
        }
        return null;
    }

    private boolean hasSameRegion() {
        return from.transport().loopStart() == to.transport().loopStart()
                && from.transport().loopEnd() == to.transport().loopEnd();
    }

    private static Title listTitle(String thing, List<?> before, List<?> after) {
        if (before.size() == after.size()) {
            return Title.single("Edit " + thing);
        }
        return Title.single((before.size() < after.size() ? "Add " : "Remove ") + thing);
    }
}
