package cupola.samples;

import cupola.fixture.AdmBuilder;
import cupola.fixture.WaveBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Writes {@code sample-scenes/}. docs/development.md gives the command. */
public final class SampleScenes {
    private static final int RATE = Instruments.RATE;
    private static final double SECONDS = 24;
    private static final double BAR = 3;
    /** One a bar, as MIDI notes: Dm9, B flat maj7, F add9, C sus2, Gm9, B flat maj7, A sus4, Dm9. */
    private static final int[][] CHORDS = {
        {50, 57, 60, 64, 65},
        {46, 53, 57, 62, 65},
        {41, 53, 57, 60, 67},
        {48, 55, 60, 62, 67},
        {43, 53, 58, 62, 69},
        {46, 53, 57, 62, 65},
        {45, 52, 57, 62, 64},
        {50, 57, 60, 64, 65}
    };
    /** Start, length and note. */
    private static final double[][] MELODY = {
        {4.5, 1.5, 74},
        {6, 1.125, 77},
        {7.125, 0.375, 79},
        {7.5, 1.5, 81},
        {9, 2.25, 79},
        {12, 1.125, 82},
        {13.125, 0.375, 81},
        {13.5, 1.5, 77},
        {15, 1.5, 81},
        {16.5, 0.75, 77},
        {17.25, 0.75, 74},
        {18, 2.625, 76},
        {21, 2, 74}
    };

    private SampleScenes() {}

    public static void main(String[] arguments) throws IOException {
        write(Path.of(arguments[0]));
    }

    static void write(Path root) throws IOException {
        Path folder = Files.createDirectories(root.resolve("night-garden"));
        Map<String, float[]> stems = Map.of(
                "1.1",
                pad(0.0021),
                "2.1",
                pad(-0.0016),
                "LFE",
                drum(),
                "11.1",
                kalimba(),
                "12.1",
                flute(),
                "13.1",
                bells(),
                "14.1",
                shaker());
        for (Map.Entry<String, float[]> stem : stems.entrySet()) {
            new WaveBuilder().audio(RATE, 16, false, stem.getValue()).write(folder.resolve(stem.getKey() + ".wav"));
        }
        Files.writeString(folder.resolve("scene.lusid.json"), scene());
        adm(root.resolve("spiral-adm.wav"), stems);
    }

    private static String scene() {
        List<String> frames = new ArrayList<>();
        for (int step = 0; step <= SECONDS * 8; step++) {
            double t = step / 8.0;
            // The flute flies over from the front to the back, and returns along a lower arc.
            double flight = 180 * Instruments.smooth((t - 4) / 7.5) - 180 * Instruments.smooth((t - 12) / 10);
            double lean = 40 * Instruments.smooth(t - 11.25);
            List<String> nodes = new ArrayList<>(List.of(
                    node("11.1", "audio_object", 60 - 45 * t, 8),
                    node(
                            "12.1",
                            "audio_object",
                            Instruments.sine(lean / 360) * Instruments.sine(flight / 360),
                            Instruments.sine(flight / 360 + 0.25),
                            Instruments.sine(lean / 360 + 0.25) * Instruments.sine(flight / 360)),
                    node("13.1", "audio_object", -120 + 21 * t, 38 + 12 * Instruments.sine(t / 7)),
                    node("14.1", "audio_object", 180 + 75 * Instruments.sine(t / 6), -14)));
            if (step == 0) {
                nodes.addAll(
                        0,
                        List.of(
                                node("1.1", "direct_speaker", 50, 0),
                                node("2.1", "direct_speaker", -50, 0),
                                "{\"id\": \"4.1\", \"type\": \"LFE\"}"));
            }
            frames.add("    {\"time\": " + t + ", \"nodes\": [" + String.join(", ", nodes) + "]}");
        }
        return """
            {
              "version": "1.0", "sampleRate": 48000, "timeUnit": "seconds", "duration": 24,
              "metadata": {"title": "Night Garden", "names": {"1.1": "Pad left", "2.1": "Pad right", "4.1": "Drum",
                "11.1": "Kalimba", "12.1": "Flute", "13.1": "Bells", "14.1": "Shaker"}},
              "frames": [
            %s
              ]
            }
            """.formatted(String.join(",\n", frames));
    }

    private static String node(String id, String type, double azimuth, double elevation) {
        double level = Instruments.sine(elevation / 360 + 0.25);
        return node(
                id,
                type,
                -level * Instruments.sine(azimuth / 360),
                level * Instruments.sine(azimuth / 360 + 0.25),
                Instruments.sine(elevation / 360));
    }

    private static String node(String id, String type, double x, double y, double z) {
        return String.format(
                Locale.ROOT, "{\"id\": \"%s\", \"type\": \"%s\", \"cart\": [%.4f, %.4f, %.4f]}", id, type, x, y, z);
    }

    /** Three bars of three of the stems: a rising spiral, a source that widens, and an LFE. */
    private static void adm(Path file, Map<String, float[]> stems) throws IOException {
        StringBuilder spiral = new StringBuilder();
        for (int i = 0; i < 90; i++) {
            spiral.append(AdmBuilder.block(i / 10.0, 0.1, AdmBuilder.polar(Math.IEEEremainder(8 * i, 360), 0.7 * i)));
        }
        AdmBuilder adm = new AdmBuilder()
                .programme(1, "Spiral", "", 1, 2, 3)
                .object("Kalimba", spiral.toString())
                .object(
                        "Pad",
                        AdmBuilder.block(0, 2, AdmBuilder.polar(0, 0))
                                + AdmBuilder.block(2, 7, AdmBuilder.polar(0, 10) + "<width>240</width>"))
                .bed("Drum", AdmBuilder.block("<speakerLabel>LFE1</speakerLabel>" + AdmBuilder.polar(45, -30)));
        new WaveBuilder()
                .audio(
                        RATE,
                        16,
                        false,
                        Stream.of("11.1", "1.1", "LFE")
                                .map(id -> Instruments.finish(Arrays.copyOf(stems.get(id), 9 * RATE), 0.3))
                                .toArray(float[][]::new))
                .axml(adm.xml())
                .chna(adm.chna())
                .write(file);
    }

    private static float[] pad(double detune) {
        float[] track = silence();
        for (int bar = 0; bar < CHORDS.length; bar++) {
            for (int voice = detune > 0 ? 0 : 1; voice < 5; voice += 2) {
                Instruments.add(
                        track,
                        Math.max(0, bar * BAR - 0.4),
                        BAR + 1.2,
                        1.1,
                        1.3,
                        Instruments.pad(CHORDS[bar][voice], detune));
            }
        }
        return Instruments.finish(track, detune > 0 ? 0.3 : 0.24);
    }

    private static float[] kalimba() {
        float[] track = silence();
        int[] order = {1, 3, 2, 4, 1, 4, 3, 2};
        for (int step = 0; step < 59; step++) {
            Instruments.add(
                    track,
                    step * BAR / 8,
                    1.6,
                    0.002,
                    0.3,
                    Instruments.tine(CHORDS[step / 8][order[step % 8]] + 12, step % 8 % 3 == 0 ? 1 : 0.65));
        }
        Instruments.echo(track, 0.5625, 0.3);
        return Instruments.finish(track, 0.5);
    }

    private static float[] flute() {
        float[] track = silence();
        Random random = new Random(3);
        for (double[] note : MELODY) {
            Instruments.add(track, note[0], note[1] + 0.1, 0.12, 0.22, Instruments.flute(note[2], random));
        }
        Instruments.echo(track, 0.375, 0.25);
        return Instruments.finish(track, 0.3);
    }

    private static float[] bells() {
        float[] track = silence();
        for (int bar = 0; bar < 7; bar++) {
            Instruments.add(track, bar * BAR + 1.125, 4, 0.003, 1, Instruments.bell(CHORDS[bar][4] + 24));
            Instruments.add(track, bar * BAR + 2.25, 4, 0.003, 1, Instruments.bell(CHORDS[bar][2 + bar % 2] + 24));
        }
        return Instruments.finish(track, 0.2);
    }

    private static float[] shaker() {
        float[] track = silence();
        Random random = new Random(4);
        for (int step = 16; step < 112; step++) {
            double accent = switch (step % 4) {
                case 2 -> 1;
                case 0 -> 0.55;
                default -> 0.35;
            };
            double level = Instruments.smooth((step - 12) / 24.0) * accent;
            Instruments.add(track, step * BAR / 16, 0.18, 0.012, 0.03, Instruments.shaker(level, random));
        }
        return Instruments.finish(track, 0.25);
    }

    private static float[] drum() {
        float[] track = silence();
        for (int bar = 0; bar < CHORDS.length; bar++) {
            int root = 29 + (CHORDS[bar][0] - 29) % 12;
            Instruments.add(track, bar * BAR, 2.6, 0.008, 0.8, Instruments.drum(root));
            if (bar % 2 == 1 && bar < 7) {
                Instruments.add(track, bar * BAR + 1.875, 1.1, 0.02, 0.9, Instruments.drum(root));
            }
        }
        return Instruments.finish(track, 0.5);
    }

    private static float[] silence() {
        return new float[(int) (SECONDS * RATE)];
    }
}
