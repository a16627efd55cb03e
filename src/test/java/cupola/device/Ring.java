package cupola.device;

import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A ring of speakers, and a piece that gives each of them the level that {@link CardProbe} would. */
final class Ring {
    private Ring() {}

    /** Writes both, and returns the words that play them in a loop. */
    static List<Object> play(Path folder, int speakers) throws IOException {
        Path piece = Files.createDirectory(folder.resolve("piece"));
        List<String> nodes = new ArrayList<>();
        List<String> places = new ArrayList<>();
        for (int i = 0; i < speakers; i++) {
            double angle = 2 * Math.PI * i / speakers;
            WaveBuilder.floats(
                    piece.resolve(i + 11 + ".1.wav"), Signals.steady(2 * Signals.RATE, CardProbe.level(i) / 128.0));
            nodes.add("{\"id\": \"%d.1\", \"type\": \"audio_object\", \"cart\": [%s, %s, 0]}"
                    .formatted(i + 11, -Math.sin(angle), Math.cos(angle)));
            places.add(
                    "{\"channel\": %d, \"az\": %s, \"el\": 0, \"radius\": 4}".formatted(i + 1, Math.toDegrees(angle)));
        }
        Files.writeString(
                piece.resolve("scene.lusid.json"),
                "{\"sampleRate\": 48000, \"timeUnit\": \"seconds\", \"frames\": [{\"time\": 0, \"nodes\": " + nodes
                        + "}]}");
        Path layout = Files.writeString(
                folder.resolve("ring.json"),
                "{\"cupolaLayout\": 1, \"angles\": \"degrees\", \"azimuth\": \"left\", \"firstChannel\": 1,"
                        + " \"speakers\": "
                        + places + "}");
        return new ArrayList<>(List.of(
                "play",
                piece,
                "--layout",
                layout,
                "--spatializer=vbap",
                "--gain-db=0",
                "--loop",
                "--buffer-size=2048",
                "--osc-port=0",
                "--adm-osc-port=0",
                "--spatgris-port=0"));
    }
}
