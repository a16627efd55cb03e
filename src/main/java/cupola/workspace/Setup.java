package cupola.workspace;

import cupola.device.DeviceRequest;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.mix.Monitor;
import cupola.mix.Transport;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.scene.Scene;
import java.util.List;
import java.util.stream.Stream;

/**
 * Everything that the user has chosen, as one immutable value.
 *
 * @param selected the source whose speaker gains are shown, or -1
 * @param restarts counts the requests to restart the engine
 */
public record Setup(Piece piece, Room room, Mix mix, Transport transport, DeviceRequest device, Monitor monitor,
        ChannelTest test, int selected, int restarts) {
    public Setup(Piece piece, Room room, Mix mix, DeviceRequest device, Monitor monitor) {
        this(piece, room, mix, Transport.STOPPED, device, monitor, ChannelTest.OFF, -1, 0);
    }

    public Scene scene() {
        return piece.scene();
    }

    public Layout layout() {
        return room.layout();
    }

    /** The channels that the device should have. */
    public int channels() {
        return monitor == Monitor.SPEAKERS ? room.routing().width() : 2;
    }

    /** The same piece read again keeps its place and its strips; another starts afresh. */
    public Setup with(Piece other) {
        PieceRequest before = piece.request();
        PieceRequest after = other.request();
        boolean same = before != null && after != null && before.files().equals(after.files());
        return new Setup(other, room, mix.carriedOver(same ? scene() : Scene.EMPTY, other.scene()),
                same ? transport : transport.within(0, Limits.SECONDS).seekTo(0), device, monitor, test, -1, restarts);
    }

    public Setup with(Room other) {
        return new Setup(piece, other, mix, transport, device, monitor,
                other.layout() != layout() ? test.inAnotherRoom()
                        : other.routing() != room.routing() ? test.unmarked() : test, selected, restarts);
    }

    public Setup with(Mix other) {
        return new Setup(piece, room, other, transport, device, monitor, test, selected, restarts);
    }

    /** Playing ends the channel test. */
    public Setup with(Transport other) {
        return new Setup(piece, room, mix, other, device, monitor, other.playing() ? test.withRunning(false) : test,
                selected, restarts);
    }

    public Setup with(DeviceRequest other) {
        return new Setup(piece, room, mix, transport, other, monitor, test, selected, restarts);
    }

    public Setup with(Monitor other) {
        return new Setup(piece, room, mix, transport, device, other, test, selected, restarts);
    }

    /** The channel test pauses the piece. */
    public Setup with(ChannelTest other) {
        return new Setup(piece, room, mix, other.running() ? transport.withPlaying(false) : transport, device,
                monitor, other, selected, restarts);
    }

    public Setup selecting(int source) {
        return new Setup(piece, room, mix, transport, device, monitor, test, source, restarts);
    }

    public Setup restarted() {
        return new Setup(piece, room, mix, transport, device, monitor, test, selected, restarts + 1);
    }

    /** What is wrong with the files, and with this scene in this room. */
    public List<Warning> warnings() {
        return Stream.of(piece.warnings(), room.warnings(), room.shortcomings(scene(), mix)).flatMap(List::stream)
                .toList();
    }
}
