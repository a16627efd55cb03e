package cupola.ui.room;

import cupola.device.DeviceRequest;
import cupola.mix.MonitorMode;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.ui.kit.Controls;
import cupola.ui.kit.Picker;
import cupola.ui.kit.Titles;
import cupola.ui.kit.WindowContext;
import cupola.workspace.room.Headphones;
import cupola.workspace.setup.RemoteSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Dialog;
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
    private final DeviceList devices;
    private final Picker<Integer> rate = new Picker<>(RATES, one -> one == 0 ? "Automatic" : one + " Hz", _ -> {});
    private final Picker<Integer> buffer =
            Controls.withId(new Picker<>(BUFFERS, one -> one + " frames", _ -> {}), "buffer");
    private final Picker<MonitorMode> monitor =
            Controls.withId(Titles.picker(MonitorMode.values(), _ -> {}), "monitor");
    private final TextField phones = Controls.withId(new TextField(), "phones");
    private final Picker<Optional<Path>> head = Controls.withId(
            new Picker<>(List.of(), file -> file.map(Words::baseName).orElse("Built-in (KEMAR)"), _ -> {}), "head");
    private final CheckBox connect = new CheckBox("Connect JACK or PipeWire ports to the card");
    private final CheckBox dither = Controls.withId(new CheckBox("Dither a 16-bit device"), "dither");
    private final CheckBox cube = Controls.withId(new CheckBox("ADM-OSC x, y, z as in a file"), "adm-cube");
    private final TextField bind = new TextField();
    private final TextField send = new TextField();
    private final List<TextField> ports =
            Stream.generate(TextField::new).limit(4).toList();

    public SettingsDialog(WindowContext context) {
        this.context = context;
        dialog = context.prepareDialog(new Dialog<>(), "Output and OSC");
        devices = new DeviceList(context);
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

        dialog.getDialogPane().setContent(Controls.column(devices.view(), fields()));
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
                        Controls.field("Inputs", "Where live inputs come from", devices.input),
                        Controls.field("Rate", "The sample rate; JACK and WASAPI keep their own", rate),
                        Controls.field(
                                "Buffer",
                                "Smaller is quicker, and larger is safer; JACK and ASIO keep their own",
                                buffer),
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
        devices.watch();
    }

    /** Applies the dialog's values to the workspace and the remote control, and saves them in the settings. */
    private void apply() {
        DeviceRequest device =
                devices.applyTo(new DeviceRequest(null, "", rate.getValue(), buffer.getValue(), connect.isSelected())
                        .withDither(dither.isSelected()));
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
