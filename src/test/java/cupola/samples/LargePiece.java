package cupola.samples;

import cupola.fixture.Signals;
import cupola.fixture.WaveBuilder;
import cupola.format.text.JsonOutput;
import cupola.geometry.Vec3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A piece of 128 tracks that is shaped like a real master: most tracks are silent most of the time. */
public final class LargePiece {
    private static final List<String> SECTIONS =
            List.of("Strings", "Choir", "Bells", "Rain", "Birds", "Drums", "Pad", "Voice");
    private static final int TRACKS = 128;
    private static final int SECONDS = 20;

    private LargePiece() {}

    /** Writes it as a LUSID package in a new folder, and returns that. */
    public static Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        Map<String, String> names = new TreeMap<>();
        for (int track = 0; track < TRACKS; track++) {
            names.put(id(track), SECTIONS.get(track / 16) + " " + (track % 16 + 1));
            double start = track * 7.31 % SECONDS;
            double length = 2 + track % 5;
            double level = 0.02 + 0.01 * (track * 5 % 13);
            double step = 0.01 + track * 0.0007;
            WaveBuilder.floats(folder.resolve(id(track) + ".wav"), Signals.of(SECONDS * Signals.RATE, i -> {
                double part = ((double) i / Signals.RATE - start) / length;
                return part < 0 || part > 1 ? 0 : level * Math.sin(Math.PI * Math.sqrt(part)) * Math.sin(step * i);
            }));
        }
        List<Object> frames = IntStream.rangeClosed(0, SECONDS)
                .<Object>mapToObj(time -> Map.of(
                        "time",
                        time,
                        "nodes",
                        IntStream.range(0, TRACKS)
                                .mapToObj(track -> node(track, time))
                                .toList()))
                .toList();
        Files.writeString(
                folder.resolve("scene.lusid.json"),
                JsonOutput.write(Map.of(
                        "version",
                        "1.0",
                        "sampleRate",
                        Signals.RATE,
                        "timeUnit",
                        "seconds",
                        "metadata",
                        Map.of("title", "Procession", "names", names),
                        "frames",
                        frames)));
        return folder;
    }

    private static String id(int track) {
        return track + 11 + ".1";
    }

    private static Object node(int track, int time) {
        Vec3 at = Vec3.polar(137.5 * track + (track % 7 - 3) * 5 * time, 30 + 30 * Math.sin(track + time / 6.0), 1);
        return Map.of("id", id(track), "type", "audio_object", "cart", List.of(at.x(), at.y(), at.z()));
    }
}
