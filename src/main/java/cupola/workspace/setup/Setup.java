package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.device.Ports;
import cupola.edit.SourceEdits;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Layout;
import cupola.mix.Lists;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.net.StreamFormat;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Everything that the user has chosen, as one immutable value.
 *
 * @param selected the source whose speaker gains are shown, or -1
 * @param restarts counts the requests to restart the engine
 */
public record Setup(
        Piece piece,
        Room room,
        Mix mix,
        Transport transport,
        Rehearsal rehearsal,
        DeviceRequest device,
        MonitorMode monitor,
        Headphones headphones,
        ChannelIdentification identification,
        int selected,
        int restarts,
        NetSettings net) {
    public Setup(Piece piece, Room room, Mix mix, DeviceRequest device, MonitorMode monitor) {
        this(
                piece,
                room,
                mix,
                Transport.STOPPED,
                Rehearsal.EMPTY,
                device,
                monitor,
                Headphones.PLAIN,
                ChannelIdentification.OFF,
                -1,
                0,
                NetSettings.OFF);
    }

    /** With the default mix and device. */
    public static Setup of(Piece piece, Room room) {
        return new Setup(piece, room, Mix.DEFAULT, DeviceRequest.AUTOMATIC, MonitorMode.SPEAKERS);
    }

    public Scene scene() {
        return piece.scene();
    }

    public Layout layout() {
        return room.layout();
    }

    /** Returns the rate to ask the device for: the one that stock nodes need, else the user's, else the scene's. */
    public int sampleRate() {
        if (net.stock() && net.protocol() == NetSettings.Protocol.NETJUCE) {
            return StreamFormat.STOCK.rate();
        }
        return device.sampleRate() > 0 ? device.sampleRate() : scene().sampleRate();
    }

    /** The channels that the device should have. */
    public int channels() {
        if (monitor != MonitorMode.SPEAKERS) {
            return 2;
        }
        return Math.max(room.routing().width(), phonesOutput() < 0 ? 0 : phonesOutput() + 2);
    }

    /** Inputs come in eights, so that one more seldom means opening the device again. */
    public Ports ports() {
        return new Ports(
                channels(),
                Math.ceilDiv(scene().inputs(), 8) * 8,
                net.protocol() == NetSettings.Protocol.NETJACK
                        ? RelayFormat.ports(RelayFormat.CUE_ROWS + net.sources(scene()))
                        : 0);
    }

    /** The first headphone output beside the room, or -1 if there is none or a speaker has it. */
    public int phonesOutput() {
        int left = headphones.output();
        return room.routing().routes().stream().anyMatch(route -> route.output() == left || route.output() == left + 1)
                ? -1
                : left;
    }

    /** The same piece read again keeps its place, its edits, its strips and its rehearsal; another starts afresh. */
    public Setup with(Piece read) {
        PieceRequest before = piece.request();
        PieceRequest after = read.request();
        boolean same = before != null && after != null && before.files().equals(after.files());
        return opening(same ? read.with(piece.edits()) : read, same);
    }

    /** With an edit of its scene. */
    public Setup editing(Scene edited) {
        Piece changed =
                piece.with(edited == piece.original() ? edited : SourceEdits.measured(edited, piece.original()));
        if (!changed.scene().soundsLike(scene())) {
            String selectedId =
                    selected < 0 ? "" : scene().sources().get(selected).id();
            return opening(changed, true)
                    .selecting(
                            edited.sources().stream().map(Source::id).toList().indexOf(selectedId));
        }
        return edited == scene() ? this : copy().piece(changed).build();
    }

    /** With an earlier set-up's scene. Sources that come back with it bring their strips, in the snapshots too. */
    public Setup restoring(Setup earlier) {
        Setup restored = editing(earlier.scene());
        Set<String> present = scene().sources().stream().map(Source::id).collect(Collectors.toSet());
        List<Integer> returned = IntStream.range(0, restored.scene().sources().size())
                .filter(i -> !present.contains(restored.scene().sources().get(i).id()))
                .boxed()
                .toList();
        List<Rehearsal.MixSnapshot> snapshots = restored.rehearsal.snapshots().stream()
                .map(one -> new Rehearsal.MixSnapshot(
                        one.name(),
                        one.mix()
                                .withStripsOf(
                                        earlier.rehearsal.snapshots().stream()
                                                .filter(old -> old.name().equals(one.name()))
                                                .findFirst()
                                                .orElse(one)
                                                .mix(),
                                        returned)))
                .toList();
        return restored.with(restored.mix.withStripsOf(earlier.mix, returned))
                .with(restored.rehearsal.withSnapshots(snapshots));
    }

    /** With a piece as it is; if that is not the {@code same} one, nothing is carried over. */
    public Setup opening(Piece other, boolean same) {
        return copy().piece(other)
                .mix(mix.carriedOver(same ? scene() : Scene.EMPTY, other.scene()))
                .transport(
                        same
                                ? transport
                                : transport
                                        .within(0, Limits.SECONDS)
                                        .withoutRegion()
                                        .seekTo(0))
                .rehearsal(same ? rehearsal.withMixes(one -> one.carriedOver(scene(), other.scene())) : Rehearsal.EMPTY)
                .selected(-1)
                .build();
    }

    public Setup with(Room other) {
        return copy().room(other).identification(identificationFor(other)).build();
    }

    public Setup with(Mix other) {
        return copy().mix(other).build();
    }

    /** Playing ends the channel test. */
    public Setup with(Transport other) {
        return copy().transport(other)
                .identification(other.playing() ? identification.withRunning(false) : identification)
                .build();
    }

    public Setup with(Rehearsal other) {
        return copy().rehearsal(other).build();
    }

    public Setup with(DeviceRequest other) {
        return copy().device(other).build();
    }

    public Setup with(MonitorMode other) {
        return copy().monitor(other).build();
    }

    public Setup with(NetSettings other) {
        return copy().net(other).build();
    }

    public Setup with(Headphones other) {
        return copy().headphones(other).build();
    }

    /** The channel test pauses the piece. */
    public Setup with(ChannelIdentification other) {
        return copy().transport(other.running() ? transport.withPlaying(false) : transport)
                .identification(other)
                .build();
    }

    public Setup selecting(int source) {
        return copy().selected(source < scene().sources().size() ? source : -1).build();
    }

    public Setup restarted() {
        return copy().restarts(restarts + 1).build();
    }

    /** Cross-fades to a snapshot; the A/B key then goes back. One that is not there is ignored. */
    public Setup recalling(int snapshot) {
        return snapshot < 0 || snapshot >= rehearsal.snapshots().size()
                ? this
                : with(mix.recalling(rehearsal.snapshots().get(snapshot).mix(), rehearsal.crossFade()))
                        .with(rehearsal.comparing(mix));
    }

    /** Exchanges the mix with the one from before the last recall, with no cross-fade. */
    public Setup compared() {
        Mix other = rehearsal.compared();
        return other == null ? this : with(mix.recalling(other, 0)).with(rehearsal.comparing(mix));
    }

    /** Also from the snapshots and the cues. */
    public Setup withoutGroup(int group) {
        return with(mix.withoutGroup(group))
                .with(rehearsal
                        .withMixes(one -> one.withoutGroup(group))
                        .withCues(rehearsal.cues().stream()
                                .map(cue -> cue.inGroup(Lists.placeWithout(cue.group(), group)))
                                .toList()));
    }

    /** What is wrong with the files, and with this scene in this room. */
    public List<Warning> warnings() {
        List<Warning> phonesTaken = phonesOutput() == headphones.output() || monitor != MonitorMode.SPEAKERS
                ? List.of()
                : List.of(new Warning(
                        "phones-taken",
                        layout().name() + " has a speaker on output " + (headphones.output() + 1) + " or "
                                + (headphones.output() + 2) + ", so the headphones are off"));
        return Stream.of(piece.warnings(), room.warnings(), room.shortcomings(scene(), mix), phonesTaken)
                .flatMap(List::stream)
                .toList();
    }

    private ChannelIdentification identificationFor(Room other) {
        if (other.layout() != layout()) {
            return identification.inAnotherRoom();
        }
        return other.routing() != room.routing() ? identification.unmarked() : identification;
    }

    private SetupCopy copy() {
        return new SetupCopy(this);
    }
}
