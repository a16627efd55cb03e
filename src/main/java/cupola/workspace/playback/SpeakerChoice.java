package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.MonitorMode;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.workspace.setup.Setup;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Says how a room is played: on which of its speakers, or folded down to a monitor mix. Speakers that are dead, or that
 * the device cannot reach, are left out, and the panners go round them. It is immutable.
 *
 * @param monitor what the outputs carry, which is not what the user chose if the device has too few of them
 * @param leftOut the buses that are dead or out of reach
 * @param warnings what the user should know about this choice
 */
public record SpeakerChoice(MonitorMode monitor, Set<Integer> leftOut, List<Warning> warnings) {
    /** Returns the choice for a render, which has every output. */
    public static SpeakerChoice forRender(Setup setup) {
        return of(setup, setup.monitor(), setup.room().dead(), List.of());
    }

    /**
     * Returns the choice for a device. It is folded down if it reaches fewer than half of the routed buses, or no main
     * speaker. With NetJACK2 nodes, the outputs beyond the device's are theirs, and a stereo device is a monitor.
     */
    static SpeakerChoice forDevice(Setup setup, DeviceInfo device, boolean hasNodes) {
        int channels = device.channels();
        Routing routing = setup.room().routing();
        Set<Integer> dead = deadBuses(setup);
        if (setup.monitor() != MonitorMode.SPEAKERS) {
            return channels > 1 || setup.monitor() == MonitorMode.STEREO
                    ? of(setup, setup.monitor(), dead, List.of())
                    : folded(setup, device);
        }
        if (hasNodes) {
            return channels > 2 || routing.width() <= channels
                    ? of(setup, MonitorMode.SPEAKERS, dead, List.of())
                    : folded(setup, device);
        }
        Set<Integer> routed = busesOf(routing.routes().stream());
        Set<Integer> reached = busesOf(routing.routes().stream().filter(route -> route.output() < channels));
        List<Integer> unreached =
                routed.stream().filter(bus -> !reached.contains(bus)).sorted().toList();
        Layout layout = setup.layout();
        boolean losesEveryMain = reached.stream().allMatch(layout::isSubwoofer)
                && !unreached.stream().allMatch(layout::isSubwoofer);
        if (2 * reached.size() < routed.size() || losesEveryMain) {
            return folded(setup, device);
        }
        return of(
                setup,
                MonitorMode.SPEAKERS,
                Stream.concat(dead.stream(), unreached.stream()).collect(Collectors.toUnmodifiableSet()),
                shortage(setup, device, unreached));
    }

    /**
     * Returns the dead buses that are left out live. There are none during a test or a measurement, which tries them.
     */
    static Set<Integer> deadBuses(Setup setup) {
        return setup.isTesting() ? Set.of() : setup.room().dead();
    }

    private static Set<Integer> busesOf(Stream<Routing.Route> routes) {
        return routes.map(Routing.Route::bus).collect(Collectors.toSet());
    }

    private static SpeakerChoice folded(Setup setup, DeviceInfo device) {
        boolean mono = device.channels() == 1;
        Warning warning = new Warning(
                "device-folded",
                device.title() + ": too few channels for the " + setup.soundChannels() + " outputs of "
                        + setup.layout().name() + ", so all speakers are folded down to "
                        + (mono ? "mono" : "binaural, for headphones") + advice(device));
        return of(setup, mono ? MonitorMode.STEREO : MonitorMode.BINAURAL, deadBuses(setup), List.of(warning));
    }

    /** Returns a warning that names the outputs which a device lacks and the speakers that this silences, if any. */
    private static List<Warning> shortage(Setup setup, DeviceInfo device, List<Integer> unreached) {
        List<Integer> lacking = setup.room().routing().routes().stream()
                .map(route -> route.output() + 1)
                .filter(output -> output > device.channels())
                .distinct()
                .sorted()
                .toList();
        if (lacking.isEmpty()) {
            return List.of();
        }
        String result = unreached.isEmpty()
                ? "whose speakers also have other outputs"
                : "so the other speakers play the share of "
                        + Words.some(
                                unreached.stream().map(setup.layout()::title).toList());
        return List.of(new Warning(
                "device-short",
                Words.format(
                        "%s: it has %s, and lacks the output%s %s of %s, %s%s",
                        device.title(),
                        Words.count(device.channels(), "output"),
                        lacking.size() == 1 ? "" : "s",
                        Words.some(lacking),
                        setup.layout().name(),
                        result,
                        advice(device))));
    }

    /** Returns how to get more channels from a card that may have more than its sound system shows, if that can be. */
    private static String advice(DeviceInfo device) {
        return switch (device.backend()) {
            case PIPEWIRE -> "; a large card shows all its channels only in its Pro Audio profile";
            case WASAPI -> "; a large card shows all its channels only through its ASIO driver";
            default -> "";
        };
    }

    /** Returns a choice, with a further warning if it leaves no main speaker or no subwoofer. */
    private static SpeakerChoice of(Setup setup, MonitorMode monitor, Set<Integer> leftOut, List<Warning> first) {
        Layout layout = setup.layout();
        int mains = layout.speakers().size();
        Warnings found = new Warnings(layout.name());
        if (IntStream.range(0, mains).allMatch(leftOut::contains)) {
            found.add("speakers-none", "every main speaker is dead or out of reach, so nothing is played");
        } else if (mains < layout.busCount()
                && IntStream.range(mains, layout.busCount()).allMatch(leftOut::contains)) {
            found.add(
                    "subs-none",
                    "every subwoofer is dead or out of reach, so the mains keep their bass, and the LFE is silent "
                            + "unless LFE to mains (--lfe-to-mains) is on");
        }
        return new SpeakerChoice(
                monitor,
                leftOut,
                Stream.concat(first.stream(), found.list().stream()).toList());
    }
}
