package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.Connections;
import cupola.workspace.room.Headphones;
import cupola.workspace.room.Measuring;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import org.jspecify.annotations.Nullable;

/**
 * A mutable copy of a {@link Setup}'s components, with which {@code Setup} changes a few and keeps the rest, as in
 * {@code copy().mix(other).build()}. It applies no rules of its own, and lives only within one method call.
 */
final class SetupCopy {
    private Piece piece;
    private Room room;
    private Mix mix;
    private Transport transport;
    private Rehearsal rehearsal;
    private DeviceRequest device;
    private MonitorMode monitor;
    private Headphones headphones;
    private ChannelIdentification identification;
    private Measuring measuring;
    private int selected;
    private int restarts;
    private NetSettings net;
    private @Nullable RoomProfile madeFor;
    private Connections connections;
    private Show show;

    SetupCopy(Setup original) {
        piece = original.piece();
        room = original.room();
        mix = original.mix();
        transport = original.transport();
        rehearsal = original.rehearsal();
        device = original.device();
        monitor = original.monitor();
        headphones = original.headphones();
        identification = original.identification();
        measuring = original.measuring();
        selected = original.selected();
        restarts = original.restarts();
        net = original.net();
        madeFor = original.madeFor();
        connections = original.connections();
        show = original.show();
    }

    SetupCopy piece(Piece value) {
        piece = value;
        return this;
    }

    SetupCopy room(Room value) {
        room = value;
        return this;
    }

    SetupCopy mix(Mix value) {
        mix = value;
        return this;
    }

    SetupCopy transport(Transport value) {
        transport = value;
        return this;
    }

    SetupCopy rehearsal(Rehearsal value) {
        rehearsal = value;
        return this;
    }

    SetupCopy device(DeviceRequest value) {
        device = value;
        return this;
    }

    SetupCopy monitor(MonitorMode value) {
        monitor = value;
        return this;
    }

    SetupCopy headphones(Headphones value) {
        headphones = value;
        return this;
    }

    SetupCopy identification(ChannelIdentification value) {
        identification = value;
        return this;
    }

    SetupCopy measuring(Measuring value) {
        measuring = value;
        return this;
    }

    SetupCopy selected(int value) {
        selected = value;
        return this;
    }

    SetupCopy restarts(int value) {
        restarts = value;
        return this;
    }

    SetupCopy net(NetSettings value) {
        net = value;
        return this;
    }

    SetupCopy madeFor(@Nullable RoomProfile value) {
        madeFor = value;
        return this;
    }

    SetupCopy connections(Connections value) {
        connections = value;
        return this;
    }

    SetupCopy show(Show value) {
        show = value;
        return this;
    }

    Setup build() {
        return new Setup(
                piece,
                room,
                mix,
                transport,
                rehearsal,
                device,
                monitor,
                headphones,
                identification,
                measuring,
                selected,
                restarts,
                net,
                madeFor,
                connections,
                show);
    }
}
