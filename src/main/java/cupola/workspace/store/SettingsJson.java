package cupola.workspace.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.format.text.Located;
import cupola.format.text.Verbatim;
import cupola.layout.Conventions;
import cupola.mix.MonitorMode;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.RemoteSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Mirrors {@code settings.json}. Every part that can be wrong is bound only when it is asked for, so that {@link
 * Settings} keeps what comes before a damaged part.
 *
 * @param azimuths for each layout that the user has mirrored, the side on which its azimuth is positive
 * @param layout the layout that was opened last, which is used only until there is a {@code room}
 * @param room the name of the stored room in use, or empty for none
 * @param phones the first headphone output, counted from 1
 * @param window the window's size, dividers and open tabs
 * @param networks the address that was last typed for each node protocol
 * @param nodes the first output of each node, counted from 1
 */
record SettingsJson(
        @JsonProperty(required = true) Located<Integer> version,
        List<Located<String>> recent,
        List<Located<AzimuthJson>> azimuths,
        @Nullable Located<PieceRequestJson> scene,
        @Nullable Located<RoomRequestJson> layout,
        @Nullable Located<String> room,
        @Nullable Located<MonitorMode> monitor,
        @Nullable Located<String> hrtf,
        @Nullable Located<Integer> phones,
        @Nullable Located<Integer> scalePercent,
        @Nullable Map<String, Located<Double>> window,
        List<Located<NetworkJson>> networks,
        List<Located<NodeJson>> nodes,
        @Nullable Located<DeviceJson> device,
        @Nullable Located<OscJson> osc) {
    static final int VERSION = 1;

    record AzimuthJson(@Verbatim String layout, Conventions.@Nullable Azimuth positive) {}

    record NetworkJson(NetSettings.@Nullable Protocol protocol, String address) {}

    record NodeJson(
            String address, @JsonProperty(required = true) Located<Integer> output) {}

    /** The sound device. A sample rate of 0, or none, follows the piece. */
    record DeviceJson(
            @Nullable Backend backend,
            @Verbatim String name,
            @Nullable Double sampleRate,
            @JsonProperty(required = true) Located<Integer> bufferSize,
            boolean connect,
            @Nullable Boolean dither,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Verbatim @Nullable
            String input) {
        static DeviceJson of(DeviceRequest device) {
            return new DeviceJson(
                    device.backend(),
                    device.name(),
                    (double) device.sampleRate(),
                    Located.of(device.bufferSize()),
                    device.connect(),
                    device.dither(),
                    device.input().isEmpty() ? null : device.input());
        }

        DeviceRequest toRequest(Path file) throws BadInputException {
            int rate = sampleRate == null || sampleRate == 0 ? 0 : Limits.sampleRate(file, sampleRate);
            return new DeviceRequest(
                    backend,
                    name,
                    input == null ? "" : input,
                    rate,
                    bufferSize.integer(Limits.MIN_BUFFER, Limits.MAX_BUFFER),
                    connect,
                    dither == null || dither);
        }
    }

    /** The OSC ports, as {@link RemoteSettings} describes them. */
    record OscJson(
            @JsonProperty(required = true) String bind,
            @JsonProperty(required = true) Located<Integer> port,
            @JsonProperty(required = true) Located<Integer> admPort,
            @JsonProperty(required = true) Located<Integer> admReplyPort,
            @JsonProperty(required = true) Located<Integer> spatGrisPort,
            String admSend,
            boolean admCube) {
        static OscJson of(RemoteSettings remote) {
            return new OscJson(
                    remote.bind(),
                    Located.of(remote.controlPort()),
                    Located.of(remote.admPort()),
                    Located.of(remote.admReplyPort()),
                    Located.of(remote.spatGrisPort()),
                    remote.admSend(),
                    remote.admCube());
        }

        RemoteSettings toSettings() throws BadInputException {
            return new RemoteSettings(
                    bind,
                    checked(port),
                    checked(admPort),
                    checked(admReplyPort),
                    checked(spatGrisPort),
                    admSend,
                    admCube);
        }

        private static int checked(Located<Integer> port) throws BadInputException {
            return port.integer(0, RemoteSettings.MAX_PORT);
        }
    }
}
