package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.device.Ports;
import cupola.edit.SourceEdits;
import cupola.engine.relay.RelayFormat;
import cupola.layout.Layout;
import cupola.mix.BassSettings;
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
import cupola.workspace.room.Connections;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.Measuring;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the user has chosen, as one immutable value that any thread may read. Each change gives a new set-up
 * that shares its unchanged parts with the old one, so other code finds what has changed by comparing references.
 *
 * @param identification the state of the channel test
 * @param measuring the state of a live measurement
 * @param selected the index of the source whose speaker gains are shown, or -1 for none
 * @param restarts how often the user has asked to restart the engine; each increase reopens the device
 * @param madeFor the room that the open project was made for, or null if that is the present one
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
        Measuring measuring,
        int selected,
        int restarts,
        NetSettings net,
        @Nullable RoomProfile madeFor,
        Connections connections,
        Show show) {
    /** Creates a stopped set-up with no rehearsal data, headphone outputs, selection or render nodes. */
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
                Measuring.OFF,
                -1,
                0,
                NetSettings.OFF,
                null,
                Connections.NONE,
                Show.NONE);
    }

    /** Returns a set-up that plays on the speakers with the default mix and device. */
    public static Setup of(Piece piece, Room room) {
        return new Setup(piece, room, Mix.DEFAULT, DeviceRequest.AUTOMATIC, MonitorMode.SPEAKERS);
    }

    public Scene scene() {
        return piece.scene();
    }

    public Layout layout() {
        return room.layout();
    }

    /**
     * Returns the rate to ask the device for: the one that stock nodes need, the user's, the concert's or the scene's.
     */
    public int sampleRate() {
        if (net.stock() && net.protocol() == NetSettings.Protocol.NETJUCE) {
            return StreamFormat.STOCK.rate();
        }
        return device.sampleRate() > 0 ? device.sampleRate() : needs().rate();
    }

    /** Returns what the device must provide for the piece and, in a concert, for all the others. */
    public Show.Reserve needs() {
        return show.reserve().including(Show.Reserve.of(scene()));
    }

    public TimecodePatch timecode() {
        return new TimecodePatch(this);
    }

    /** Returns how many outputs carry sound: the room's and the headphones', or two for a downmix. */
    public int soundChannels() {
        if (monitor != MonitorMode.SPEAKERS) {
            return 2;
        }
        return Math.max(room.routing().width(), phonesOutput() < 0 ? 0 : phonesOutput() + 2);
    }

    /** Returns how many outputs the device should have, with the one for timecode. */
    public int channels() {
        return Math.max(soundChannels(), timecode().output() + 1);
    }

    /**
     * Returns the outputs, inputs and NetJACK2 send ports to open the device with. Inputs are rounded up to a multiple
     * of eight, so that adding one seldom means reopening the device.
     */
    public Ports ports() {
        int others = Math.max(measuring.inputs(), connections.timecode().inputs());
        return new Ports(
                channels(),
                Math.ceilDiv(Math.max(needs().inputs(), others), 8) * 8,
                net.protocol() == NetSettings.Protocol.NETJACK
                        ? RelayFormat.portCount(RelayFormat.CUE_ROWS + net.reservedSources(needs().sources()))
                        : 0);
    }

    /**
     * Returns the first of the two headphone outputs that play beside the speakers, counted from 0. Returns -1 if none
     * were chosen, or if a speaker is routed to either of them.
     */
    public int phonesOutput() {
        int left = headphones.output();
        return room.routing().routes().stream().anyMatch(route -> route.output() == left || route.output() == left + 1)
                ? -1
                : left;
    }

    /**
     * Returns a copy with a piece that has just been read. If the piece came from the same files as the present one,
     * the transport position, scene edits, channel strips and rehearsal data carry over. Any other piece starts afresh.
     */
    public Setup with(Piece read) {
        PieceRequest before = piece.request();
        PieceRequest after = read.request();
        boolean same = before != null && after != null && before.files().equals(after.files());
        return same ? Reload.of(this, read) : opening(read, false);
    }

    /**
     * Returns a copy with an edited version of the scene, or this set-up if the scene is the present one. If the edit
     * changes the sources or their audio, the channel strips and the selection follow their sources by id.
     */
    public Setup editing(Scene edited) {
        Piece changed = piece.with(
                edited == piece.original() ? edited : SourceEdits.withUpdatedLength(edited, piece.original()));
        if (!changed.scene().hasSameAudio(scene())) {
            String selectedId =
                    selected < 0 ? "" : scene().sources().get(selected).id();
            return opening(changed, true)
                    .selecting(
                            edited.sources().stream().map(Source::id).toList().indexOf(selectedId));
        }
        return edited == scene() ? this : copy().piece(changed).build();
    }

    /**
     * Returns a copy with an earlier set-up's scene, for undo and redo. Sources that come back with that scene get
     * their earlier channel strips again, both in the mix and in the snapshots.
     */
    public Setup restoring(Setup earlier) {
        Setup restored = editing(earlier.scene());
        Set<String> present = scene().sources().stream().map(Source::id).collect(Collectors.toSet());
        List<Integer> returned = IntStream.range(0, restored.scene().sources().size())
                .filter(i -> !present.contains(restored.scene().sources().get(i).id()))
                .boxed()
                .toList();
        return restored.withStripsOf(earlier, returned);
    }

    /** Returns a copy in which some sources have another set-up's strips, in the mix and in like-named snapshots. */
    Setup withStripsOf(Setup earlier, List<Integer> returned) {
        List<Rehearsal.MixSnapshot> snapshots = rehearsal.snapshots().stream()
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
        return with(mix.withStripsOf(earlier.mix, returned)).with(rehearsal.withSnapshots(snapshots));
    }

    /**
     * Returns a copy with a piece exactly as given, and no source selected.
     *
     * @param same true if it is a version of the present piece, so that the channel strips, the transport and the
     *     rehearsal data carry over; false to reset them
     */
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
                .madeFor(same ? madeFor : null)
                .show(same ? show : show.setAside())
                .build();
    }

    /** Returns a copy with another reading of the same piece, whose sources are those of the present one. */
    public Setup withReading(Piece other) {
        return copy().piece(other).build();
    }

    /**
     * Returns a copy whose project is made for another room than the present one or, with null, for the present one.
     */
    public Setup madeFor(@Nullable RoomProfile other) {
        return copy().madeFor(other).build();
    }

    /** Returns a copy in another room. If that room's ceiling is higher, the piece and the channel test stop. */
    public Setup movedInto(RoomProfile other) {
        Setup moved = other.applyTo(this);
        return other.room().ceilingDb() > room.ceilingDb() ? moved.silenced() : moved;
    }

    /** Returns a copy in which neither the piece nor a test signal plays. */
    Setup silenced() {
        return with(transport.withPlaying(false))
                .with(identification.withRunning(false))
                .with(measuring.stopped());
    }

    /** Returns a copy in another room. A new layout discards the channel test's marks, and a new routing keeps them. */
    public Setup with(Room other) {
        return copy().room(other).identification(identificationFor(other)).build();
    }

    public Setup with(Mix other) {
        return copy().mix(other).build();
    }

    /**
     * Returns a copy with another transport state. Playing stops the test signals, and starting to play ends Stop's
     * fade.
     */
    public Setup with(Transport other) {
        return copy().transport(other)
                .show(other.playing() && !transport.playing() ? show.stoppingOver(0) : show)
                .identification(other.playing() ? identification.withRunning(false) : identification)
                .measuring(other.playing() ? measuring.stopped() : measuring)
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

    public Setup with(Connections other) {
        return copy().connections(other).build();
    }

    public Setup with(Show other) {
        return copy().show(other).build();
    }

    public Setup with(Headphones other) {
        return copy().headphones(other).build();
    }

    /** Returns a copy with another state of the channel test. A running test stops the piece and the sweeps. */
    public Setup with(ChannelIdentification other) {
        return copy().transport(other.running() ? transport.withPlaying(false) : transport)
                .identification(other)
                .measuring(other.running() ? measuring.stopped() : measuring)
                .build();
    }

    /** Returns a copy with another state of a live measurement. Its sweeps stop the piece and the channel test. */
    public Setup with(Measuring other) {
        return (other.isRunning() ? silenced() : this).copy().measuring(other).build();
    }

    /** Returns true while the channel test or a measurement plays its signal. */
    public boolean isTesting() {
        return identification.running() || measuring.isRunning();
    }

    /** Returns a copy with a source selected. An index of -1, or one past the last source, selects none. */
    public Setup selecting(int source) {
        return copy().selected(source < scene().sources().size() ? source : -1).build();
    }

    /** Returns a copy that makes the device reopen with a new engine. */
    public Setup restarted() {
        return copy().restarts(restarts + 1).build();
    }

    /**
     * Returns a copy that cross-fades to the mix snapshot at an index, and keeps the present mix for the A/B
     * comparison. Returns this set-up if there is no such snapshot.
     */
    public Setup recalling(int snapshot) {
        return snapshot < 0 || snapshot >= rehearsal.snapshots().size()
                ? this
                : with(recalled(rehearsal.snapshots().get(snapshot).mix(), rehearsal.crossFade()))
                        .with(rehearsal.comparing(mix));
    }

    /**
     * Returns a copy in which the mix is exchanged, without a cross-fade, for the one from before the last recall. This
     * is the A/B comparison. Returns this set-up if nothing has been recalled.
     */
    public Setup compared() {
        Mix other = rehearsal.compared();
        return other == null ? this : with(recalled(other, 0)).with(rehearsal.comparing(mix));
    }

    /** Returns a copy with a group removed from the mix, the snapshots and the cues. */
    public Setup withoutGroup(int group) {
        return with(mix.withoutGroup(group))
                .with(rehearsal
                        .withMixes(one -> one.withoutGroup(group))
                        .withCues(rehearsal.cues().stream()
                                .map(cue -> cue.inGroup(Lists.indexAfterRemoval(cue.group(), group)))
                                .toList()));
    }

    /** Returns the problems found in the piece's and the room's files, and those of playing this scene in this room. */
    public List<Warning> warnings() {
        return SetupWarnings.of(this);
    }

    /** Returns the mix after a recall, which leaves alone the seat and the bass management of the user's own room. */
    private Mix recalled(Mix other, double seconds) {
        return mix.recalling(room.isNamed() ? BassSettings.of(mix).applyTo(other) : other, seconds)
                .withSeat(mix.seat());
    }

    private ChannelIdentification identificationFor(Room other) {
        if (other.layout() != layout()) {
            return identification.inAnotherRoom();
        }
        return other.routing() != room.routing() ? identification.beforeRerouting(room.routing()) : identification;
    }

    private SetupCopy copy() {
        return new SetupCopy(this);
    }
}
