package cupola.ui.room;

import cupola.device.DeviceInfo;
import cupola.device.DeviceRequest;
import cupola.device.Devices;
import cupola.mix.MonitorMode;
import cupola.report.Faults;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.LiveTable;
import cupola.ui.kit.Picker;
import cupola.ui.kit.WindowContext;
import cupola.workspace.room.Headphones;
import cupola.workspace.setup.RemoteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.control.TextFormatter;
import javafx.scene.layout.HBox;

/**
 * The dialog that chooses the output device with its rate and buffer size, the monitoring and headphones, and the OSC
 * ports. Nothing changes until the user presses OK, which also saves the choices in the settings. Create a new one each
 * time, since it reads the present values only when it is constructed.
 */
public final class SettingsDialog {
    private static final List<Integer> RATES = List.of(0, 44_100, 48_000, 88_200, 96_000, 176_400, 192_000);
    private static final List<Integer> BUFFERS = List.of(16, 32, 64, 128, 256, 512, 1024, 2048, 4096);

    private final WindowContext context;
    private final Dialog<ButtonType> dialog;
    private final LiveTable table = Controls.withId(new LiveTable(), "devices");
    private final Label unavailable = Controls.note("Looking for devices…");
    private final Picker<Integer> rate = new Picker<>(RATES, one -> one == 0 ? "The piece's" : one + " Hz", _ -> {});
    private final Picker<Integer> buffer =
            Controls.withId(new Picker<>(BUFFERS, one -> one + " frames", _ -> {}), "buffer");
    private final Picker<MonitorMode> monitor =
            Controls.withId(new Picker<>(List.of(MonitorMode.values()), Words::of, _ -> {}), "monitor");
    private final TextField phones = Controls.withId(new TextField(), "phones");
    private final Picker<Optional<Path>> head = Controls.withId(
            new Picker<>(List.of(), file -> file.map(Words::baseName).orElse("Built-in model"), _ -> {}), "head");
    private final CheckBox connect = new CheckBox("Connect JACK ports to playback");
    private final CheckBox dither = Controls.withId(new CheckBox("Dither a 16-bit device"), "dither");
    private final CheckBox cube = Controls.withId(new CheckBox("ADM-OSC x, y, z as in a file"), "adm-cube");
    private final TextField bind = new TextField();
    private final TextField send = new TextField();
    private final List<TextField> ports =
            Stream.generate(TextField::new).limit(4).toList();
    /** The devices that were found. The table's first row is the automatic choice, so device i is in row i + 1. */
    private List<DeviceInfo> devices = List.of();

    public SettingsDialog(WindowContext context) {
        this.context = context;
        dialog = context.prepareDialog(new Dialog<>(), "Output and OSC");
        column("Back end", 96, "Automatic", device -> device.backend().title());
        column("Name", 230, "The first that works", DeviceInfo::name);
        column("Channels", 70, "", device -> String.valueOf(device.channels()));
        column("Rates (kHz)", 190, "", DeviceInfo::ratesText);
        column("Latency", 70, "", DeviceInfo::latencyText);
        table.setPrefSize(680, 180);
        table.show(1);
        DeviceRequest device = context.setup().device();
        RemoteSettings remote = context.remote.settings();
        rate.display(device.sampleRate());
        buffer.display(device.bufferSize());
        monitor.display(context.setup().monitor());
        connect.setSelected(device.connect());
        dither.setSelected(device.dither());
        cube.setSelected(remote.admCube());
        Headphones headphones = context.setup().headphones();
        head.display(
                Stream.concat(
                                Stream.of(Optional.<Path>empty(), Optional.ofNullable(headphones.file())),
                                Headphones.installed().stream().map(Optional::of))
                        .distinct()
                        .toList(),
                Optional.ofNullable(headphones.file()));
        phones.setText(headphones.output() < 0 ? "" : String.valueOf(headphones.output() + 1));
        phones.setPromptText("first of two spare outputs");
        limitToNumber(phones, Limits.OUTPUTS - 1);
        bind.setText(remote.bind());
        send.setText(remote.admSend());
        send.setPromptText("HOST:PORT");
        int[] numbers = {remote.controlPort(), remote.admPort(), remote.admReplyPort(), remote.spatGrisPort()};
        for (int i = 0; i < numbers.length; i++) {
            ports.get(i).setText(String.valueOf(numbers[i]));
            limitToNumber(ports.get(i), RemoteSettings.MAX_PORT);
        }

        unavailable.setMaxWidth(680);
        unavailable.setMinHeight(48);
        dialog.getDialogPane().setContent(Controls.column(Controls.growing(table), unavailable, fields()));
        dialog.getDialogPane().getButtonTypes().addAll(ButtonType.CANCEL, ButtonType.OK);
        dialog.setResizable(true);
        dialog.setOnHidden(_ -> {
            if (dialog.getResult() == ButtonType.OK) {
                apply();
            }
        });
    }

    private HBox fields() {
        return new HBox(
                28,
                Controls.growing(Controls.column(
                        Controls.heading("Device"),
                        Controls.field("Rate", "The sample rate; JACK sets its own", rate),
                        Controls.field("Buffer", "Smaller is quicker, and larger is safer", buffer),
                        Controls.field("Monitor", "Speaker feeds, or a fold-down", monitor),
                        Controls.field("Phones", "A binaural mix beside the room", phones),
                        Controls.field(
                                "Head", Controls.withTooltip(head, "For binaural; drop any SOFA file on the window")),
                        Controls.withTooltip(connect, "And the inputs to capture"),
                        Controls.withTooltip(
                                dither, "Faint noise instead of distortion, where the device takes only 16 bits"))),
                Controls.growing(Controls.column(
                        Controls.heading("OSC (port 0 is off)"),
                        Controls.field("Listen on", "127.0.0.1 for this machine alone, 0.0.0.0 for any", bind),
                        Controls.field("Control", "The port for /cupola and /realtime", ports.get(0)),
                        Controls.field("ADM-OSC", "The port for /adm", ports.get(1)),
                        Controls.field("Replies", "Where ADM-OSC queries are answered", ports.get(2)),
                        Controls.field("SpatGRIS", "The port for ControlGRIS", ports.get(3)),
                        Controls.field("Send to", "Another renderer to drive by ADM-OSC", send),
                        Controls.withTooltip(cube, "The corner (1, 1, 0) is then at 30° to the right, not at 45°"))));
    }

    /** Shows the dialog at once, and looks for devices on a background thread. */
    public void show() {
        dialog.show();
        Faults.start("cupola-devices", () -> {
            List<String> reasons = new ArrayList<>();
            List<DeviceInfo> found = Devices.listAll(reasons::add);
            Platform.runLater(() -> showDevices(found, reasons));
        });
    }

    /** Lists the devices, selects the one that is asked for at present, and shows why any back end is unavailable. */
    private void showDevices(List<DeviceInfo> found, List<String> reasons) {
        DeviceRequest now = context.setup().device();
        devices = found;
        table.show(found.size() + 1);
        unavailable.setText(String.join("\n", reasons));
        IntStream.rangeClosed(0, found.size())
                .filter(row -> row == 0 ? now.isAutomatic() : satisfies(found.get(row - 1), now))
                .findFirst()
                .ifPresent(table.getSelectionModel()::select);
    }

    /** Returns true if a device has the request's back end and, unless the request names none, its name. */
    private static boolean satisfies(DeviceInfo device, DeviceRequest request) {
        boolean nameMatches = request.name().isEmpty() || device.name().equals(request.name());
        return device.backend() == request.backend() && nameMatches;
    }

    private void column(String title, double width, String automatic, Function<DeviceInfo, String> value) {
        table.text(title, width, row -> row == 0 ? automatic : Words.line(value.apply(devices.get(row - 1))));
    }

    /** Applies the dialog's values to the workspace and the remote control, and saves them in the settings. */
    private void apply() {
        int row = table.getSelectionModel().getSelectedIndex();
        DeviceRequest old = context.setup().device();
        DeviceRequest sameDevice = new DeviceRequest(
                old.backend(),
                old.name(),
                rate.getValue(),
                buffer.getValue(),
                connect.isSelected(),
                dither.isSelected());
        DeviceRequest device = onDeviceOfRow(sameDevice, row);
        MonitorMode monitorMode = monitor.getValue();
        int[] numbers =
                ports.stream().mapToInt(field -> parseOrZero(field.getText())).toArray();
        RemoteSettings remote = new RemoteSettings(
                bind.getText().isBlank()
                        ? RemoteSettings.DEFAULT.bind()
                        : bind.getText().strip(),
                numbers[0],
                numbers[1],
                numbers[2],
                numbers[3],
                send.getText().strip(),
                cube.isSelected());
        int phonesOutput = parseOrZero(phones.getText()) - 1;
        context.workspace.change(
                now -> now.with(device).with(monitorMode).with(now.headphones().withOutput(phonesOutput)));
        if (!head.getValue()
                .equals(Optional.ofNullable(context.setup().headphones().file()))) {
            context.opener.openHrtf(head.getValue().orElse(null));
        }
        context.jobs.start("", "Applying the settings", _ -> {
            context.settings.remember(device, monitorMode, phonesOutput);
            if (!remote.equals(context.remote.settings())) {
                context.remote.apply(remote);
                context.settings.remember(remote);
            }
        });
    }

    /**
     * Returns the request for the device in a row of the table. With no row selected (-1), as when the device is
     * unplugged, the device stays the one that was asked for.
     */
    private DeviceRequest onDeviceOfRow(DeviceRequest request, int row) {
        if (row < 0) {
            return request;
        }
        if (row == 0) {
            return request.on(null, "");
        }
        DeviceInfo device = devices.get(row - 1);
        return request.on(device.backend(), device.name());
    }

    /** Makes a field refuse typing that would give anything but a whole number up to {@code most}, or no text. */
    private static void limitToNumber(TextField field, int most) {
        field.setTextFormatter(new TextFormatter<>(edit -> {
            String digits = edit.getControlNewText();
            if (!digits.matches("\\d{0,5}") || parseOrZero(digits) > most) {
                edit.setText("");
            }
            return edit;
        }));
    }

    private static int parseOrZero(String digits) {
        return digits.isEmpty() ? 0 : Integer.parseInt(digits);
    }
}
