package cupola.ui.room;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.choice.Devices;
import cupola.report.Faults;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Picker;
import cupola.ui.kit.WindowContext;
import cupola.workspace.setup.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.Region;
import org.jspecify.annotations.Nullable;

/**
 * The part of the settings dialog that chooses a card and the device for its inputs. It lists the devices again every
 * two seconds while it shows. A chosen card that is not there keeps its row, so that the choice is never lost.
 */
final class DeviceList {
    private static final int REFRESH_SECONDS = 2;

    final Picker<String> input = Controls.withId(new Picker<>(List.of(""), this::inputName, _ -> {}), "input-device");
    private final WindowContext context;
    private final LiveTable table = Controls.withId(new LiveTable(), "devices");
    private final Label unavailable = Controls.note("Looking for devices…");
    private final Button panel = Controls.withId(
            Controls.button("Control Panel", "The settings of an ASIO card's own driver", this::showControlPanel),
            "control-panel");
    private final ScheduledExecutorService lister =
            Executors.newSingleThreadScheduledExecutor(Faults.threads("cupola-devices"));

    /** All devices that were found, including those that have only inputs. */
    private List<DeviceInfo> found = List.of();
    /** The table's cards. Its first row is the automatic choice, so card i is in row i + 1. */
    private List<DeviceInfo> cards = List.of();
    /** Holds the chosen back end and card. */
    private DeviceRequest chosen;

    private boolean filling;

    DeviceList(WindowContext context) {
        this.context = context;
        chosen = context.setup().device();
        column("Back end", 86, "Automatic", card -> card.backend().title());
        column("Name", 250, "A card that is large enough", this::cardName);
        column("Outputs", 62, "", card -> found.contains(card) ? String.valueOf(card.channels()) : "");
        column("Inputs", 54, "", card -> found.contains(card) ? String.valueOf(inputsOf(card)) : "");
        column("Rates (kHz)", 150, "", card -> found.contains(card) ? card.ratesText() : "");
        column("Latency", 62, "", card -> found.contains(card) ? card.latencyText() : "");
        table.setPrefSize(680, 156);
        table.show(1);
        input.display(Stream.of("", chosen.input()).distinct().toList(), chosen.input());
        panel.setDisable(true);
        table.getSelectionModel().selectedIndexProperty().addListener((_, _, row) -> choose(row.intValue()));
    }

    Region view() {
        ScrollPane reasons = Controls.scrolling(unavailable);
        reasons.setPrefSize(500, 104);
        Button rescan = Controls.button(
                "Rescan",
                "PortAudio finds new cards only while it is closed, so the sound stops for a moment",
                () -> context.workspace.change(Setup::restarted));
        DeviceInfo playing = context.workspace.status().device();
        Controls.setShown(rescan, playing != null && playing.backend() == Backend.PORTAUDIO);
        return Controls.growing(Controls.column(
                Controls.growing(table), Controls.row(Controls.growing(reasons), Controls.column(panel, rescan))));
    }

    /** Lists the devices on a background thread, for as long as the list's window is showing. */
    @SuppressWarnings("FutureReturnValueIgnored") // the task ends when the executor is shut down
    void watch() {
        Runnable list = () -> {
            List<String> reasons = new ArrayList<>();
            List<DeviceInfo> devices = Devices.listAll(reasons::add);
            Platform.runLater(() -> show(devices, reasons));
        };
        lister.scheduleWithFixedDelay(
                () -> Faults.survive("Listing the devices", list), 0, REFRESH_SECONDS, TimeUnit.SECONDS);
    }

    /** Returns a request with the chosen card and input device. */
    DeviceRequest applyTo(DeviceRequest request) {
        return request.on(chosen.backend(), chosen.name()).withInput(input.getValue());
    }

    private void show(List<DeviceInfo> devices, List<String> reasons) {
        if (table.getScene() == null || !table.getScene().getWindow().isShowing()) {
            lister.shutdown();
            return;
        }
        unavailable.setText(String.join("\n", reasons.stream().map(Words::line).toList()));
        // A card that Cupola holds may be too busy to be listed.
        DeviceInfo playing = context.workspace.status().device();
        boolean unlisted = playing != null && devices.stream().noneMatch(one -> isSame(one, playing));
        List<DeviceInfo> all = Stream.concat(Stream.ofNullable(unlisted ? playing : null), devices.stream())
                .toList();
        if (all.equals(found)) {
            return;
        }
        found = all;
        cards = new ArrayList<>(all.stream().filter(DeviceInfo::isOutput).toList());
        Backend backend = chosen.backend();
        if (chosenRow() < 0 && backend != null && !chosen.name().isEmpty()) {
            cards.add(new DeviceInfo(backend, chosen.name(), 0, List.of(), 0));
        }
        filling = true;
        table.show(cards.size() + 1);
        table.getSelectionModel().clearSelection();
        if (chosenRow() >= 0) {
            table.getSelectionModel().select(chosenRow());
        }
        filling = false;
        showChoice();
    }

    private void choose(int row) {
        if (filling || row < 0) {
            return;
        }
        DeviceRequest before = chosen;
        chosen = row == 0
                ? chosen.on(null, "")
                : chosen.on(cards.get(row - 1).backend(), cards.get(row - 1).id());
        if (chosen.backend() != before.backend()) {
            input.display("");
        }
        showChoice();
    }

    private void showChoice() {
        DeviceInfo card = chosenCard();
        panel.setDisable(card == null || !card.has(DeviceInfo.Trait.CONTROL_PANEL));
        Stream<String> sources = found.stream()
                .filter(one -> one.inputs() > 0 && card != null && one.backend() == card.backend())
                .filter(one -> one.backend().takesOtherInputs())
                .map(DeviceInfo::id);
        input.display(
                Stream.concat(Stream.of("", input.getValue()), sources)
                        .distinct()
                        .toList(),
                input.getValue());
    }

    /**
     * Returns the row of the chosen card, or -1 if it has none. A request that names no card gets the one that plays.
     */
    private int chosenRow() {
        if (chosen.isAutomatic()) {
            return 0;
        }
        DeviceInfo playing = context.workspace.status().device();
        return IntStream.rangeClosed(1, cards.size())
                .filter(row -> {
                    DeviceInfo card = cards.get(row - 1);
                    boolean named = chosen.name().isEmpty()
                            ? playing != null && isSame(card, playing)
                            : card.id().equals(chosen.name()) || card.name().equals(chosen.name());
                    return named && (chosen.backend() == null || chosen.backend() == card.backend());
                })
                .findFirst()
                .orElse(-1);
    }

    /** Returns the chosen card or, for the automatic choice, the one that plays. */
    private @Nullable DeviceInfo chosenCard() {
        return chosenRow() > 0
                ? cards.get(chosenRow() - 1)
                : context.workspace.status().device();
    }

    private void showControlPanel() {
        DeviceInfo card = chosenCard();
        if (card != null) {
            context.jobs.start("", "Opening the control panel", _ -> Devices.showControlPanel(card));
        }
    }

    /** Returns a card's inputs, which its sound system may list as a device of their own. */
    private int inputsOf(DeviceInfo card) {
        return found.stream()
                .filter(one -> one.backend() == card.backend() && one.isSameHardware(card))
                .mapToInt(DeviceInfo::inputs)
                .max()
                .orElse(0);
    }

    /** Returns a card's name, with its id if it has a twin. */
    private String cardName(DeviceInfo card) {
        if (!found.contains(card)) {
            return "Not found: " + card.name();
        }
        boolean twin = found.stream()
                .anyMatch(one ->
                        one.title().equals(card.title()) && one.isOutput() == card.isOutput() && !isSame(one, card));
        return twin ? card.name() + " (" + card.id() + ")" : card.name();
    }

    private String inputName(String id) {
        return id.isEmpty()
                ? "The card's own"
                : Words.line(found.stream()
                        .filter(one -> one.id().equals(id) && one.inputs() > 0)
                        .map(this::cardName)
                        .findFirst()
                        .orElse(id));
    }

    private static boolean isSame(DeviceInfo one, DeviceInfo other) {
        return one.backend() == other.backend() && one.id().equals(other.id());
    }

    private void column(String title, double width, String automatic, Function<DeviceInfo, String> value) {
        table.text(title, width, row -> row == 0 ? automatic : Words.line(value.apply(cards.get(row - 1))));
    }
}
