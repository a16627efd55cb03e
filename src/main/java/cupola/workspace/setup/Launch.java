package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks of the window. Whatever it leaves open comes from the settings.
 *
 * @param mix gives the mix for the scene, once that is loaded
 * @param inputs live sources to add
 * @param phones the first headphone output, from 0
 */
public record Launch(
        @Nullable PieceRequest piece,
        @Nullable RoomRequest room,
        MixMaker mix,
        UnaryOperator<DeviceRequest> device,
        UnaryOperator<RemoteSettings> remote,
        @Nullable MonitorMode monitor,
        @Nullable Path hrtf,
        @Nullable Integer phones,
        boolean scanAudio,
        int inputs,
        NetSettings net,
        Map<String, Integer> assignments) {
    public Launch(@Nullable PieceRequest piece, UnaryOperator<DeviceRequest> device, RemoteSettings remote) {
        this(
                piece,
                null,
                (base, _) -> base,
                device,
                _ -> remote,
                null,
                null,
                null,
                false,
                0,
                NetSettings.OFF,
                Map.of());
    }

    /** Changes a mix as the flags ask. */
    public interface MixMaker {
        Mix mixFor(Mix base, Scene scene) throws BadInputException;
    }

    /** Shows the window, and returns when it is closed. */
    public interface Target {
        void show(Launch launch) throws BadInputException;
    }
}
