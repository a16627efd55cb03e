package cupola.workspace.setup;

import cupola.device.DeviceRequest;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.Room;
import cupola.workspace.room.RoomRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The command line's options for opening the window. Whatever is null, or left unchanged by a function here, comes from
 * the saved settings.
 *
 * @param room a layout or a room file
 * @param roomFlags each applies a flag such as {@code --ceiling}, and throws if that does not suit the room
 * @param mix applies the mix flags, once the scene has been loaded
 * @param device applies the device flags to the room's device request
 * @param remote applies the OSC flags to the saved OSC settings
 * @param hrtf a SOFA file for the binaural mix
 * @param phones the first of the two headphone outputs, counted from 0
 * @param scanAudio whether to search the audio for silent sources
 * @param inputs how many device inputs to add as live sources
 * @param inputsFor the layout whose speakers those inputs feed, or empty
 * @param assignments the first output of each render node, counted from 0, by the node's address
 * @param timecode applies the timecode flags, and throws if they do not suit the room
 */
public record Launch(
        @Nullable PieceRequest piece,
        @Nullable RoomRequest room,
        List<UnaryOperator<Room>> roomFlags,
        MixMaker mix,
        UnaryOperator<DeviceRequest> device,
        UnaryOperator<RemoteSettings> remote,
        @Nullable MonitorMode monitor,
        @Nullable Path hrtf,
        @Nullable Integer phones,
        boolean scanAudio,
        int inputs,
        String inputsFor,
        NetSettings net,
        Map<String, Integer> assignments,
        UnaryOperator<Setup> timecode) {
    /** Creates a launch that gives only the piece, the device and the OSC settings. */
    public Launch(@Nullable PieceRequest piece, UnaryOperator<DeviceRequest> device, RemoteSettings remote) {
        this(
                piece,
                null,
                List.of(),
                (base, _) -> base,
                device,
                _ -> remote,
                null,
                null,
                null,
                false,
                0,
                "",
                NetSettings.OFF,
                Map.of(),
                UnaryOperator.identity());
    }

    /** Applies the command line's mix flags to a mix. It needs the scene because some flags name sources. */
    public interface MixMaker {
        Mix mixFor(Mix base, Scene scene) throws BadInputException;
    }

    /** The window, as the command line sees it. It lets the command line start JavaFX without depending on it. */
    public interface Target {
        /** Shows the window, and returns when it is closed. */
        void show(Launch launch) throws BadInputException;
    }
}
