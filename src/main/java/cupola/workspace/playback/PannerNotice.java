package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.pan.PannerChoice;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import java.util.Set;

/** Tells the front ends which panner is really playing, when the user has left the choice to Cupola. */
public final class PannerNotice {
    private PannerNotice() {}

    /** Returns the choice that the engine makes for a set-up, without the speakers that are dead or out of reach. */
    public static PannerChoice choice(Setup setup, OutputStatus status) {
        DeviceInfo device = status.device();
        Set<Integer> leftOut = device == null
                ? setup.room().dead()
                : SpeakerChoice.forDevice(setup, device, setup.net().protocol() == NetSettings.Protocol.NETJACK)
                        .leftOut();
        return PannerChoice.of(setup.scene(), setup.layout().without(leftOut));
    }
}
