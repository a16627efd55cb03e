package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.DeviceRequest;
import cupola.device.Output;
import cupola.device.Ports;
import cupola.device.choice.CardFinder.Found;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Opens the card that a request means, and then keeps to it. Once a card has played, the same request finds that card
 * or fails, so a lost one is never replaced by another. The same goes for the device that the inputs come from. One
 * control thread uses it.
 */
public final class CardKeeper {
    /**
     * Cards, and the channels of one card, appear one after another as a system starts. So a card that comes late or
     * comes back, and is too small, is taken only when nothing better has come in this time.
     */
    static final long SETTLE_NANOS = 10_000_000_000L;

    private final Drivers drivers;
    private final CardFinder finder;
    private final LongSupplier clock;

    private DeviceRequest asked = DeviceRequest.AUTOMATIC;
    private @Nullable DeviceInfo card;
    private @Nullable DeviceInfo source;
    /** What the last call of {@link #open} opened, or null if that was no card. */
    private @Nullable Opening opened;

    /** True if the last look found no card. */
    private boolean missed;
    /** When a card that is too small was first seen, or null if there is none now. */
    private @Nullable Long smallSince;

    private List<Warning> cardGuesses = List.of();
    private List<Warning> sourceGuesses = List.of();

    public CardKeeper() {
        this(Devices::driver, System::nanoTime);
    }

    CardKeeper(Drivers drivers, LongSupplier clock) {
        this.drivers = drivers;
        this.clock = clock;
        finder = new CardFinder(drivers);
    }

    /** Opens the silent clock, which has any channels and rate. */
    public static Output openSilent(DeviceRequest request, Ports ports, int rate) {
        return SilentOutput.open(ports.outputs(), rate, request.bufferSize());
    }

    /**
     * Opens a device, without starting it. It may have fewer ports or another sample rate than were asked for, so check
     * {@link Output#info}. An automatic request gets the silent clock while no card is found; any other request fails.
     */
    public Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException {
        follow(request);
        opened = null;
        try {
            Output output = openCard(request, ports, rate);
            missed = false;
            return output;
        } catch (BadInputException absent) {
            missed = true;
            if (card == null && request.isAutomatic()) {
                return openSilent(request, ports, rate);
            }
            throw absent;
        }
    }

    /** Keeps to what {@link #open} last opened, from now on. Call it once that has started. */
    public void keep() {
        Opening started = opened;
        if (started != null) {
            card = started.card();
            source = started.source() == null ? source : started.source();
        }
    }

    /** Lets the next opening choose afresh if the card has fewer outputs than these, as for a larger room. */
    public void releaseIfSmallerThan(int outputs) {
        if (card != null && card.channels() < outputs && asked.name().isEmpty()) {
            forgetCard();
        }
    }

    /** Returns what the user should know about how the card and its inputs were chosen. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(cardGuesses);
        Opening now = opened;
        if (now != null && now.outputs() > now.card().sureChannels()) {
            warnings.add(new Warning(
                    "device-unsure",
                    now.card().title() + ": it does not say which card is behind it, so outputs above "
                            + now.card().sureChannels() + " may lead nowhere; choose the card itself"));
        }
        if (now != null && now.source() != null) {
            warnings.addAll(sourceGuesses);
        }
        return warnings;
    }

    /** Forgets whichever of the card and the source the user has now chosen anew. */
    private void follow(DeviceRequest request) {
        if (request.backend() != asked.backend() || !request.name().equals(asked.name())) {
            forgetCard();
        } else if (!request.input().equals(asked.input())) {
            source = null;
        }
        asked = request;
    }

    private void forgetCard() {
        card = null;
        source = null;
        missed = false;
        smallSince = null;
        cardGuesses = List.of();
    }

    /** Opens the best card that can be opened, or throws why the best of all cannot. */
    private Output openCard(DeviceRequest request, Ports ports, int rate) throws BadInputException {
        DeviceInfo kept = card;
        Found found;
        try {
            found = kept == null ? finder.find(request, ports) : finder.findAgain(kept);
        } catch (BadInputException absent) {
            smallSince = null;
            throw absent;
        }
        awaitSettling(found.cards().getFirst(), ports);
        List<String> refusals = new ArrayList<>();
        for (DeviceInfo next : found.cards()) {
            try {
                Output output = drivers.use(next.backend(), driver -> {
                    DeviceInfo from = ports.inputs() == 0 ? null : sourceFor(next, found, driver, ports);
                    Opening opening = new Opening(next, from, request, ports, rate);
                    Output fresh = driver.open(opening);
                    opened = opening;
                    return fresh;
                });
                cardGuesses = kept == null ? guesses(next, found, ports, refusals) : cardGuesses;
                return output;
            } catch (BadInputException refused) {
                refusals.add(String.valueOf(refused.getMessage()));
            }
        }
        if (kept == null && request.isAutomatic()) {
            cardGuesses = List.of(new Warning("device-refused", refusals.getFirst()));
        }
        throw BadInputException.worded(refusals.getFirst());
    }

    /** Throws while it is too early to settle for a card that is too small. A JACK server is whole when it answers. */
    private void awaitSettling(DeviceInfo best, Ports ports) throws BadInputException {
        DeviceInfo kept = card;
        boolean small = kept == null
                ? missed && asked.name().isEmpty() && best.sureChannels() < ports.outputs()
                : best.channels() < Math.min(kept.channels(), ports.outputs());
        if (!small || best.backend() == Backend.JACK) {
            smallSince = null;
            return;
        }
        long since = smallSince == null ? clock.getAsLong() : smallSince;
        smallSince = since;
        if (clock.getAsLong() - since < SETTLE_NANOS) {
            throw new BadInputException(best.title(), "it has only " + Words.count(best.channels(), "output"));
        }
    }

    private @Nullable DeviceInfo sourceFor(DeviceInfo output, Found found, Driver driver, Ports ports)
            throws BadInputException {
        List<DeviceInfo> sources = found.devices().stream()
                .filter(one -> one.backend() == output.backend() && one.inputs() > 0)
                .filter(one -> one.backend().takesOtherInputs() || one.id().equals(output.id()))
                .toList();
        DeviceInfo kept = source;
        if (kept != null) {
            return sources.stream()
                    .filter(one -> one.id().equals(kept.id()))
                    .findFirst()
                    .or(() -> Optional.of(kept).filter(_ -> driver.outlivesItsInputs()))
                    .orElseThrow(() -> new BadInputException(kept.title(), "its inputs are gone"));
        }
        sourceGuesses = List.of();
        if (!asked.input().isEmpty()) {
            DeviceInfo named = CardChoice.named(sources, asked.input());
            if (named == null) {
                throw new BadInputException(
                        asked.input(), "no input device of this name can be used with " + output.title());
            }
            return named;
        }
        DeviceInfo chosen = CardChoice.source(sources, output, ports.inputs());
        if (chosen != null && !chosen.isSameHardware(output)) {
            sourceGuesses = List.of(new Warning(
                    "input-guessed",
                    output.title() + ": it has no inputs, so they are taken from " + Words.line(chosen.name())));
        }
        return chosen;
    }

    /** Returns a warning if a better card could not be opened, or if another would have served as well. */
    private static List<Warning> guesses(DeviceInfo taken, Found found, Ports ports, List<String> refusals) {
        if (!refusals.isEmpty()) {
            return List.of(
                    new Warning("device-refused", refusals.getFirst() + "; " + taken.title() + " plays in its place"));
        }
        List<String> rivals = found.cards().stream()
                .filter(one -> one.backend() == taken.backend() && !one.equals(taken))
                .filter(one -> one.sureChannels() >= ports.outputs())
                .map(one -> Words.line(one.name()))
                .toList();
        return rivals.isEmpty() || taken.has(Trait.DEFAULT_OUTPUT)
                ? List.of()
                : List.of(new Warning(
                        "device-guessed",
                        taken.title() + ": no card was chosen, so the largest plays; large enough too: "
                                + Words.some(rivals)));
    }
}
