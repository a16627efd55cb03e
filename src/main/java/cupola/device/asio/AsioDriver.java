package cupola.device.asio;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.Output;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.device.windows.Registry;
import cupola.device.windows.Windows;
import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * The driver for ASIO. A device is one of the ASIO drivers in the registry, and its id is the name of its key there.
 * Such a driver stays registered without its card, so each has to be loaded and asked.
 */
public final class AsioDriver implements Driver {
    private static final String KEY = "SOFTWARE\\ASIO";
    /** Loading a driver can take seconds, so a listing trusts what one said within this time. */
    private static final long TRUSTED_NANOS = 10_000_000_000L;
    /** Loading these wrappers opens a window or ends the process. PortAudio's pa_asio.cpp leaves them out too. */
    private static final List<String> HARMFUL =
            List.of("ASIO DirectX Full Duplex Driver", "ASIO Multimedia Driver", "Premiere", "Adobe");

    private static final Map<String, AsioCard> CARDS = new ConcurrentHashMap<>();

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        List<DeviceInfo> devices = new ArrayList<>();
        for (AsioCard card : registered()) {
            try {
                if (HARMFUL.stream().anyMatch(card.name::startsWith)) {
                    throw new BadInputException(
                            card.title, "it is known to upset its host, so it is used only by name");
                }
                devices.add(card.describe(TRUSTED_NANOS));
            } catch (BadInputException unusable) {
                problems.accept(String.valueOf(unusable.getMessage()));
            }
        }
        return devices;
    }

    @Override
    public List<DeviceInfo> devicesFor(String name) throws BadInputException {
        List<DeviceInfo> devices = new ArrayList<>();
        for (AsioCard card : registered()) {
            if (card.id.equals(name) || card.name.equals(name)) {
                devices.add(card.describe(0));
            }
        }
        return devices;
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        return cardOf(opening.card()).open(opening);
    }

    @Override
    public void showControlPanel(DeviceInfo card) throws BadInputException {
        cardOf(card).showControlPanel();
    }

    private static AsioCard cardOf(DeviceInfo device) {
        return Objects.requireNonNull(CARDS.get(device.id()));
    }

    private static List<AsioCard> registered() throws BadInputException {
        Windows.require(Backend.ASIO);
        List<AsioCard> cards = Registry.subkeys(KEY).stream()
                .map(id -> CARDS.computeIfAbsent(id, _ -> {
                    String name = Registry.text(KEY + "\\" + id, "Description");
                    return new AsioCard(id, name.isBlank() ? id : name, KEY + "\\" + id);
                }))
                .toList();
        if (cards.isEmpty()) {
            throw new BadInputException("ASIO", "no 64-bit driver is installed; get one from the maker of the card");
        }
        return cards;
    }
}
