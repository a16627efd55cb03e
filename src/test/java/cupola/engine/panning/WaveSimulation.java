package cupola.engine.panning;

import cupola.fixture.EngineHarness;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.workspace.offline.Bitmap;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The free field that the engine's speaker feeds make of a low pulse. Its main method draws the manual's figure. */
public final class WaveSimulation {
    private static final int PULSE_AT = 2400;
    private final Layout layout;
    private final float[][] feeds;

    /** The source is in metres. */
    WaveSimulation(String room, Vec3 source, boolean plane) throws IOException {
        layout = Fixtures.room(room).layout();
        float[] pulse = Signals.of(
                9600,
                i -> 0.3
                        * Math.exp(-Math.pow((i - PULSE_AT) / 110.0, 2))
                        * Math.cos(2 * Math.PI * 400 * (i - PULSE_AT) / Signals.RATE));
        feeds = new EngineHarness(
                        room,
                        List.of(EngineHarness.along(new Keyframe(
                                0, Position.polar(source.azimuth(), 0, source.length() / layout.radius())))),
                        pulse)
                .set(Parameter.SPATIALIZER, Spatializer.WFS.ordinal())
                .voice(0, old -> old.pannedBy(null, plane))
                .play(9600);
    }

    double pressure(Vec3 place, int frame) {
        double sum = 0;
        for (int speaker = 0; speaker < feeds.length; speaker++) {
            double metres = layout.bus(speaker).position().minus(place).length();
            sum += feeds[speaker][(int) Math.max(0, Math.round(frame - metres / 343 * Signals.RATE))]
                    / Math.max(0.1, metres);
        }
        return sum;
    }

    /** The frame of the pulse's peak. */
    int arrival(Vec3 place) {
        return IntStream.range(PULSE_AT, 6000)
                .boxed()
                .max(Comparator.comparingDouble(frame -> pressure(place, frame)))
                .orElseThrow();
    }

    /** A point source, a focused one and a plane wave, each with its ideal front in white. */
    public static void main(String[] arguments) throws IOException {
        int side = 300;
        int[] pixels = new int[3 * side * side];
        List<Vec3> sources = List.of(new Vec3(-1, 3.2, 0), new Vec3(0.4, 1.2, 0), Vec3.polar(-25, 0, 1000));
        for (int panel = 0; panel < 3; panel++) {
            Vec3 source = sources.get(panel);
            WaveSimulation field = new WaveSimulation("square-64", panel == 2 ? source.unit() : source, panel == 2);
            int frame = field.arrival(Vec3.ORIGIN);
            double peak = field.pressure(Vec3.ORIGIN, frame);
            for (int i = 0; i < side * side; i++) {
                Vec3 place = new Vec3((i % side - side / 2.0) * 7.2 / side, (side / 2.0 - i / side) * 7.2 / side, 0);
                double level = Math.max(Math.abs(place.x()), Math.abs(place.y())) > 2
                        ? 0
                        : Math.clamp(field.pressure(place, frame) / peak, -1, 1);
                int tint = level > 0 ? 0xffc15e : 0x4cc9f0;
                int colour = IntStream.of(0, 8, 16)
                        .map(shift -> (int) ((0x0b0e14 >> shift & 255) * (1 - Math.abs(level))
                                        + (tint >> shift & 255) * Math.abs(level))
                                << shift)
                        .sum();
                boolean marked = Math.abs(place.minus(source).length() - source.length()) < 0.014
                        || place.minus(source).length() < 0.08;
                boolean onSpeaker = field.layout.speakers().stream()
                        .anyMatch(one -> one.position().minus(place).length() < 0.05);
                int unmarked = onSpeaker ? 0x8d9bb1 : colour;
                pixels[i / side * 3 * side + panel * side + i % side] = marked ? 0xffffff : unmarked;
            }
        }
        new Bitmap(3 * side, side, pixels).savePng(Path.of(arguments[0]));
    }
}
