package cupola.device.choice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.DeviceRequest;
import cupola.device.Output;
import cupola.device.Ports;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.fixture.Fixtures;
import cupola.report.BadInputException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The one rule by which a card is chosen, lost and regained, with cards that are only descriptions. */
class CardKeeperTest {
    private static final Ports ROOM = new Ports(60, 0, 0);
    private static final DeviceInfo SMALL = card(Backend.PIPEWIRE, "small", 2, 0, Trait.DEFAULT_OUTPUT);
    private static final DeviceInfo LARGE = card(Backend.PIPEWIRE, "large", 64, 0);

    private final List<DeviceInfo> present = new ArrayList<>();
    private final Set<String> busy = new HashSet<>();
    private final List<Backend> asked = new ArrayList<>();
    private final CardKeeper keeper = new CardKeeper(Listed::new, () -> this.now);
    private Opening opened;
    private long now;

    private final class Listed implements Driver {
        private final Backend backend;

        Listed(Backend backend) {
            this.backend = backend;
        }

        @Override
        public List<DeviceInfo> devices(Consumer<String> problems) {
            asked.add(backend);
            return present.stream().filter(card -> card.backend() == backend).toList();
        }

        @Override
        public Output open(Opening opening) throws BadInputException {
            if (busy.contains(opening.card().id())) {
                throw new BadInputException(opening.card().title(), "it is busy");
            }
            opened = opening;
            return CardKeeper.openSilent(opening.request(), opening.ports(), opening.rate());
        }
    }

    @ParameterizedTest
    @CsvSource({"2,small", "3,large", "60,large", "100,large", "200,small"})
    void theDefaultIsTakenIfItIsLargeEnoughOrNoneReachesHalfTheRoom(int outputs, String id) throws Exception {
        present.addAll(List.of(LARGE, SMALL));
        assertEquals(id, play(DeviceRequest.AUTOMATIC, new Ports(outputs, 0, 0)));
        assertEquals(List.of(), codes());
    }

    @Test
    void aLostCardIsNeverReplacedEvenByItsTwin() throws Exception {
        present.addAll(List.of(SMALL, LARGE));
        play(DeviceRequest.AUTOMATIC, ROOM);
        present.set(1, new DeviceInfo(Backend.PIPEWIRE, "twin", LARGE.name(), 64, 0, List.of(), 0, "", Set.of()));
        assertRefused("it is gone", DeviceRequest.AUTOMATIC, ROOM);
        present.add(LARGE);
        assertEquals("large", play(DeviceRequest.AUTOMATIC, ROOM));
        assertRefused("give one's id: twin, large", named(LARGE.name()), ROOM);
        assertEquals("twin", play(named("twin"), ROOM));
    }

    @Test
    void aCardThatReturnsWithFewerChannelsIsGivenTimeToGrow() throws Exception {
        present.add(LARGE);
        play(DeviceRequest.AUTOMATIC, ROOM);
        present.set(0, card(Backend.PIPEWIRE, "large", 8, 0));
        assertRefused("it has only 8 outputs", DeviceRequest.AUTOMATIC, ROOM);
        now += CardKeeper.SETTLE_NANOS;
        assertEquals("large", play(DeviceRequest.AUTOMATIC, ROOM));
    }

    @Test
    void whenTheSystemStartsLateItsFirstSmallCardIsNotSeized() throws Exception {
        assertEquals("", play(DeviceRequest.AUTOMATIC, ROOM));
        present.add(SMALL);
        assertEquals("", play(DeviceRequest.AUTOMATIC, ROOM));
        present.add(LARGE);
        assertEquals("large", play(DeviceRequest.AUTOMATIC, ROOM));
    }

    @Test
    void aChoiceAmongEqualsAndABusyCardAreWarnedOf() throws Exception {
        present.addAll(List.of(SMALL, LARGE, card(Backend.PIPEWIRE, "other", 60, 0)));
        assertEquals("large", play(DeviceRequest.AUTOMATIC, ROOM));
        assertEquals(List.of("device-guessed"), codes());
        busy.add("large");
        assertEquals("other", play(DeviceRequest.AUTOMATIC.on(Backend.PIPEWIRE, ""), ROOM));
        assertEquals(List.of("device-refused"), codes());
        assertRefused("it is busy", named("large"), ROOM);
    }

    @Test
    void anAliasIsNotBelievedAndWarnsIfItIsNamed() throws Exception {
        present.add(card(Backend.PORTAUDIO, "alias", 128, 0, Trait.ALIAS, Trait.DEFAULT_OUTPUT));
        present.add(card(Backend.PORTAUDIO, "real", 64, 0));
        assertEquals("real", play(DeviceRequest.AUTOMATIC, ROOM));
        assertEquals("alias", play(named("alias"), ROOM));
        assertEquals(List.of("device-unsure"), codes());
    }

    @Test
    void aSoundServerIsNotGoneRoundButAnotherBackEndIs() throws Exception {
        present.addAll(List.of(SMALL, card(Backend.ASIO, "asio", 2, 0), card(Backend.PORTAUDIO, "real", 64, 0)));
        assertEquals("small", play(DeviceRequest.AUTOMATIC, ROOM));
        assertEquals(List.of(Backend.JACK, Backend.PIPEWIRE), asked);
        present.remove(SMALL);
        keeper.releaseIfSmallerThan(60);
        assertEquals("real", play(DeviceRequest.AUTOMATIC, ROOM));
    }

    @Test
    void inputsKeepToTheirDeviceToo() throws Exception {
        Ports live = new Ports(60, 8, 0);
        DeviceInfo desk = card(Backend.PIPEWIRE, "desk", 0, 16);
        present.addAll(List.of(LARGE, card(Backend.PIPEWIRE, "webcam", 0, 1, Trait.DEFAULT_INPUT), desk));
        play(DeviceRequest.AUTOMATIC, live);
        assertEquals(desk, opened.source());
        assertEquals(List.of("input-guessed"), codes());
        present.remove(desk);
        assertRefused("its inputs are gone", DeviceRequest.AUTOMATIC, live);
        play(DeviceRequest.AUTOMATIC.withInput("webcam"), live);
        assertEquals(1, opened.inputs());
        assertRefused("no input device of this name", DeviceRequest.AUTOMATIC.withInput("large"), live);
    }

    /** Returns the id of the card that was opened and kept, or an empty string for the silent clock. */
    private String play(DeviceRequest request, Ports ports) throws BadInputException {
        opened = null;
        keeper.open(request, ports, 48_000).close();
        keeper.keep();
        return opened == null ? "" : opened.card().id();
    }

    private void assertRefused(String words, DeviceRequest request, Ports ports) {
        Fixtures.assertSays(
                words,
                assertThrows(BadInputException.class, () -> play(request, ports))
                        .getMessage());
    }

    private List<String> codes() {
        return Fixtures.codes(keeper.warnings());
    }

    private static DeviceRequest named(String name) {
        return DeviceRequest.AUTOMATIC.on(null, name);
    }

    private static DeviceInfo card(Backend backend, String id, int outputs, int inputs, Trait... traits) {
        return new DeviceInfo(backend, id, "The " + id + " card", outputs, inputs, List.of(), 0, "", Set.of(traits));
    }
}
