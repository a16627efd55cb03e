package cupola.device.driver;

import cupola.device.DeviceInfo;
import cupola.device.Output;
import cupola.report.BadInputException;
import java.util.List;
import java.util.function.Consumer;

/** Lists and opens the devices of one back end. It never chooses among them. Only control threads call it. */
public interface Driver {
    /**
     * Returns the back end's devices as they are now, or throws with the reason if the back end cannot be used.
     *
     * @param problems is told why each device that is known but left out cannot be used
     */
    List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException;

    /**
     * Returns the devices among which a name is to be looked up. A driver overrides it if asking all of its devices
     * would disturb them, or if it can reach some that it cannot list.
     */
    default List<DeviceInfo> devicesFor(String name) throws BadInputException {
        return devices(_ -> {});
    }

    /** Returns true if a name is that of a server with several cards, and so leaves the choice among them open. */
    default boolean namesEveryCard(String name) {
        return false;
    }

    /** Opens a card, without starting it. It runs at the rate that is asked for if it can. */
    Output open(Opening opening) throws BadInputException;

    /** Returns true if an output plays on while its input device is away, and takes that back by itself. */
    default boolean outlivesItsInputs() {
        return false;
    }

    /** Returns why the back end is used only when it is named, or an empty string if it may be chosen unasked. */
    default String whyOnlyByName() {
        return "";
    }

    /** Shows the settings window of a card that {@link DeviceInfo#has} one, and returns without waiting for it. */
    default void showControlPanel(DeviceInfo card) throws BadInputException {
        throw new BadInputException(card.title(), "it has no control panel");
    }
}
