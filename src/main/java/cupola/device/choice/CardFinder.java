package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Ports;
import cupola.device.driver.Driver;
import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Asks the back ends for the cards that a request may mean. It keeps nothing, so each answer is up to date. */
record CardFinder(Drivers drivers) {
    /**
     * The answer to a request.
     *
     * @param cards the cards to try, the best first; there is at least one
     * @param devices all that the back ends listed on the way, among which the inputs are found
     */
    record Found(List<DeviceInfo> cards, List<DeviceInfo> devices) {}

    /** Finds the cards for a request. It throws if there is none. */
    Found find(DeviceRequest request, Ports wanted) throws BadInputException {
        Backend backend = request.backend();
        if (!request.name().isEmpty() && backend != Backend.SILENT) {
            return named(backend, request.name(), wanted);
        }
        List<DeviceInfo> devices =
                backend == null ? unasked(wanted) : drivers.use(backend, driver -> driver.devices(_ -> {}));
        List<DeviceInfo> cards = CardChoice.ranked(devices, wanted);
        if (cards.isEmpty()) {
            throw new BadInputException(
                    backend == null ? "Every sound system" : backend.title(), "there is no output device");
        }
        return new Found(cards, devices);
    }

    /** Finds a card that has played before, by its id alone, so that its twin is never taken for it. */
    Found findAgain(DeviceInfo card) throws BadInputException {
        List<DeviceInfo> devices = drivers.use(card.backend(), driver -> driver.devicesFor(card.id()));
        return new Found(
                List.of(outputs(devices).stream()
                        .filter(one -> one.id().equals(card.id()))
                        .findFirst()
                        .orElseThrow(() -> new BadInputException(card.title(), "it is gone"))),
                devices);
    }

    /** Finds a card by its name, on one back end or on the first that has it. */
    private Found named(@Nullable Backend only, String name, Ports wanted) throws BadInputException {
        for (Backend backend : only == null ? List.of(Backend.values()) : List.of(only)) {
            Driver driver;
            List<DeviceInfo> devices;
            try {
                driver = drivers.of(backend);
                boolean asked = only != null || driver.whyOnlyByName().isEmpty() || driver.namesEveryCard(name);
                devices = asked ? drivers.use(backend, one -> one.devicesFor(name)) : List.of();
            } catch (BadInputException unusable) {
                if (only != null) {
                    throw unusable;
                }
                continue;
            }
            DeviceInfo card = CardChoice.named(outputs(devices), name);
            if (card != null) {
                return new Found(List.of(card), devices);
            } else if (driver.namesEveryCard(name) && !devices.isEmpty()) {
                return new Found(CardChoice.ranked(devices, wanted), devices);
            }
        }
        throw new BadInputException(name, "no output device has this name; \"cupola devices\" lists them");
    }

    /**
     * Lists the back ends that may be used unasked, in their order. It stops at a sound server that has a card, and
     * once a card is found that has all the channels wanted, since asking the others takes time and may disturb them.
     */
    private List<DeviceInfo> unasked(Ports wanted) {
        List<DeviceInfo> devices = new ArrayList<>();
        for (Backend backend : Backend.values()) {
            List<DeviceInfo> listed = backend == Backend.SILENT ? List.of() : unasked(backend);
            devices.addAll(listed);
            boolean hasInputs = wanted.inputs() == 0 || listed.stream().anyMatch(one -> one.inputs() > 0);
            if (outputs(listed).stream()
                    .anyMatch(card -> backend.isServer() || (hasInputs && card.sureChannels() >= wanted.outputs()))) {
                break;
            }
        }
        return devices;
    }

    private List<DeviceInfo> unasked(Backend backend) {
        try {
            return drivers.use(
                    backend, driver -> driver.whyOnlyByName().isEmpty() ? driver.devices(_ -> {}) : List.of());
        } catch (BadInputException unusable) {
            return List.of();
        }
    }

    private static List<DeviceInfo> outputs(List<DeviceInfo> devices) {
        return devices.stream().filter(DeviceInfo::isOutput).toList();
    }
}
