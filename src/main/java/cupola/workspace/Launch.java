package cupola.workspace;

import cupola.device.DeviceRequest;
import cupola.mix.Mix;
import cupola.mix.Monitor;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What the command line asks of the window. Whatever it leaves open comes from the settings.
 *
 * @param mix gives the mix for the scene, once that is loaded
 */
public record Launch(@Nullable PieceRequest piece, @Nullable RoomRequest room, MixMaker mix,
        UnaryOperator<DeviceRequest> device, UnaryOperator<RemoteSettings> remote, @Nullable Monitor monitor,
        boolean scanAudio) {
    public static final Launch PLAIN = new Launch(null, null, _ -> Mix.DEFAULT, UnaryOperator.identity(),
            UnaryOperator.identity(), null, false);

    /** Makes the mix that the flags ask for. */
    public interface MixMaker {
        Mix mixFor(Scene scene) throws BadInputException;
    }

    /** Shows the window, and returns when it is closed. */
    public interface Target {
        void show(Launch launch) throws BadInputException;
    }
}
