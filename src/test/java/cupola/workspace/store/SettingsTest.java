package cupola.workspace.store;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.device.Backend;
import cupola.device.DeviceRequest;
import cupola.fixture.Fixtures;
import cupola.layout.Conventions;
import cupola.mix.MonitorMode;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.room.RoomRequest;
import cupola.workspace.setup.RemoteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
    @TempDir
    Path folder;

    @Test
    void everythingIsRemembered() {
        PieceRequest piece = PieceRequest.of(folder.resolve("a \"b\" é "))
                .withAudio(folder)
                .relinking("1.1", folder.resolve("x.wav"));
        RoomRequest room = RoomRequest.of(folder.resolve("room.json").toString());
        DeviceRequest device = new DeviceRequest(Backend.PORTAUDIO, "Dante ", 96_000, 128, false);
        RemoteSettings remote = new RemoteSettings("::1", 1, 2, 3, 0, "localhost:5");
        Settings first = new Settings(folder);
        first.remember(piece);
        first.remember(room.withAzimuth(Conventions.Azimuth.LEFT));
        first.remember(RoomRequest.of("quad"));
        first.remember(device, MonitorMode.STEREO, 60);
        first.remember(remote);
        Settings second = new Settings(folder);
        assertEquals(
                List.of(
                        piece,
                        RoomRequest.of("quad"),
                        device,
                        MonitorMode.STEREO,
                        remote,
                        List.of(room.file(), piece.file())),
                List.of(
                        second.piece(),
                        second.room(),
                        second.device(),
                        second.monitor(),
                        second.remote(),
                        second.recent()));
        assertEquals(
                Conventions.Azimuth.LEFT, second.asLastRead(room).overrides().azimuth());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"version\": 2}", "{\"version\": 1, \"recent\": [", "{\"version\": 1, \"monitor\": \"loud\"}"})
    void aFileThatCannotBeReadIsLeftAlone(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("settings.json"), text);
        Settings settings = new Settings(folder);
        settings.remember(RemoteSettings.OFF);
        Fixtures.assertWarns("settings-unreadable", settings.warnings());
        assertEquals(text, Files.readString(file));
    }
}
