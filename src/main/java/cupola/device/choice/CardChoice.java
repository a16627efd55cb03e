package cupola.device.choice;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Ports;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that pick a card from a list: by its name or, if the user gave none, by its size. */
final class CardChoice {
    private CardChoice() {}

    /**
     * Returns the device that has a name as its id or else as its name, or null if there is none. It throws if several
     * share the name, since either could be the wrong one.
     */
    static @Nullable DeviceInfo named(List<DeviceInfo> devices, String name) throws BadInputException {
        List<Predicate<DeviceInfo>> tests = List.of(
                one -> one.id().equals(name),
                one -> one.name().equals(name),
                // The upstream renderer names a PortAudio device without the host API that follows in brackets.
                one -> one.backend() == Backend.PORTAUDIO && one.name().startsWith(name + " ("));
        for (Predicate<DeviceInfo> test : tests) {
            List<DeviceInfo> found = devices.stream().filter(test).toList();
            List<String> twins = found.stream()
                    .filter(one -> one.name().equals(name))
                    .map(one -> Words.line(one.id()))
                    .distinct()
                    .toList();
            if (twins.size() > 1) {
                throw new BadInputException(name, "several cards have this name; give one's id: " + Words.some(twins));
            } else if (!found.isEmpty()) {
                return found.getFirst();
            }
        }
        return null;
    }

    /**
     * Returns the cards that are worth trying when the user has named none, the best first. Those that are large enough
     * come first, in the order of their back ends, with each back end's default before its others. Then come those that
     * reach half of the outputs, the largest first, since the panners can go round the rest. Last is the default card,
     * on which the room is folded down.
     */
    static List<DeviceInfo> ranked(List<DeviceInfo> devices, Ports wanted) {
        Comparator<DeviceInfo> bySystem = Comparator.comparing(
                        (DeviceInfo card) -> wanted.inputs() > 0 && !hasInputs(devices, card.backend()))
                .thenComparing(DeviceInfo::backend);
        Comparator<DeviceInfo> defaultFirst = Comparator.comparing(card -> !card.has(Trait.DEFAULT_OUTPUT));
        Comparator<DeviceInfo> largestFirst = Comparator.comparingInt(card -> -card.sureChannels());
        List<DeviceInfo> cards = devices.stream().filter(DeviceInfo::isOutput).toList();
        Stream<DeviceInfo> large = cards.stream()
                .filter(card -> card.sureChannels() >= wanted.outputs())
                .sorted(bySystem.thenComparing(defaultFirst).thenComparing(largestFirst));
        Stream<DeviceInfo> nearly = cards.stream()
                .filter(card -> 2 * card.sureChannels() >= wanted.outputs())
                .sorted(largestFirst.thenComparing(bySystem).thenComparing(defaultFirst));
        Stream<DeviceInfo> rest = cards.stream().sorted(defaultFirst.thenComparing(bySystem));
        return Stream.of(large, nearly, rest).flatMap(some -> some).distinct().toList();
    }

    /**
     * Returns the device for a card's inputs when the user has named none, or null if there is none. It is the card's
     * own if it has any. Otherwise it is the default input if that is large enough, and else the largest.
     */
    static @Nullable DeviceInfo source(List<DeviceInfo> devices, DeviceInfo card, int inputs) {
        return devices.stream()
                .filter(one -> one.backend() == card.backend() && one.inputs() > 0)
                .min(Comparator.comparing((DeviceInfo one) -> !one.id().equals(card.id()))
                        .thenComparing(one -> !one.isSameHardware(card))
                        .thenComparing(one -> !(one.has(Trait.DEFAULT_INPUT) && one.inputs() >= inputs))
                        .thenComparingInt(one -> -one.inputs()))
                .orElse(null);
    }

    private static boolean hasInputs(List<DeviceInfo> devices, Backend backend) {
        return devices.stream().anyMatch(one -> one.backend() == backend && one.inputs() > 0);
    }
}
