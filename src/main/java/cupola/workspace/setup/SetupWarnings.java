package cupola.workspace.setup;

import cupola.mix.MonitorMode;
import cupola.report.Warning;
import cupola.workspace.room.RoomWarnings;
import java.util.List;
import java.util.stream.Stream;

/** Collects the problems of a set-up: those of its files, and those of playing its piece in its room. */
final class SetupWarnings {
    private SetupWarnings() {}

    static List<Warning> of(Setup setup) {
        return Stream.of(
                        setup.piece().warnings(),
                        setup.room().warnings(),
                        RoomWarnings.of(setup.room(), setup.scene(), setup.mix()),
                        ofPhones(setup),
                        ofSeat(setup),
                        setup.timecode().warnings())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Warning> ofPhones(Setup setup) {
        int left = setup.headphones().output();
        return setup.phonesOutput() == left || setup.monitor() != MonitorMode.SPEAKERS
                ? List.of()
                : List.of(new Warning(
                        "phones-taken",
                        setup.layout().name() + " has a speaker on output " + (left + 1) + " or " + (left + 2)
                                + ", so the headphones are off"));
    }

    /** Warns of a seat beyond all the speakers, as when it was chosen in a larger room. */
    private static List<Warning> ofSeat(Setup setup) {
        double metres = setup.mix().seat().length();
        return metres == 0
                        || setup.layout().buses().stream()
                                .anyMatch(one -> one.position().length() >= metres)
                ? List.of()
                : List.of(new Warning(
                        "seat-outside",
                        setup.layout().name() + ": the seat is farther from the centre than every speaker, so the"
                                + " headphones play the room from outside"));
    }
}
