package cupola.engine.warmup;

import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.pan.bs2127.StandardRoom;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.stream.StemOpener;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a scene, a layout and audio that need no files, for the warm-up and the benchmark. Every source moves and
 * sounds all the time, so none is cheap to render. The results are the same on every run.
 */
public final class SyntheticScene {
    private static final double KEY_SECONDS = 0.1;

    private SyntheticScene() {}

    /** Returns a scene whose sources orbit the listener at different speeds. Open its stems with {@link #noise}. */
    public static Scene of(int sources, long frames, int rate) {
        List<Source> all = new ArrayList<>();
        for (int i = 0; i < sources; i++) {
            List<Keyframe> keys = new ArrayList<>();
            for (int key = 0; key <= frames / (KEY_SECONDS * rate) + 1; key++) {
                double time = key * KEY_SECONDS;
                keys.add(new Keyframe(
                        time,
                        Position.direction(
                                Vec3.polar(137.5 * i + (40 + i % 50) * time, 25 + 30 * Math.sin(i + time), 1))));
            }
            all.add(Source.object(i + 1, "Source " + (i + 1), new Trajectory(keys), new Stem(Path.of("noise"), i)));
        }
        return new Scene("Synthetic", rate, sources, frames, all);
    }

    /** Returns a layout with a number of main speakers on a spiral over a dome, and one subwoofer. */
    public static Layout dome(int speakers) {
        return new Layout(
                "Synthetic",
                IntStream.range(0, speakers)
                        .mapToObj(i -> new Speaker(
                                i, Vec3.polar(137.5 * i, Math.toDegrees(Math.asin(1.2 * i / speakers - 0.3)), 5)))
                        .toList(),
                List.of(new Speaker(speakers, Vec3.ORIGIN)));
    }

    /** Returns the standard layout with the most speakers that does not have more than this many; at least stereo. */
    public static Layout standardRoom(int speakers) {
        List<Vec3> directions = StandardRoom.largestWithin(speakers);
        return new Layout(
                "Synthetic",
                IntStream.range(0, directions.size())
                        .mapToObj(i -> new Speaker(i, directions.get(i).times(3)))
                        .toList(),
                List.of(new Speaker(directions.size(), Vec3.ORIGIN)));
    }

    /** Returns an opener that gives every stem of a scene quiet noise, instead of reading a file. */
    public static StemOpener noise(Scene scene) {
        return (_, _) -> new AudioReader() {
            @Override
            public AudioInfo info() {
                return new AudioInfo(scene.sampleRate(), scene.channels(), scene.frames());
            }

            @Override
            public int read(long first, int frames, float[] @Nullable [] channels, int at) {
                int count = Math.clamp(scene.frames() - first, 0, frames);
                for (int channel = 0; channel < channels.length; channel++) {
                    float[] samples = channels[channel];
                    for (int i = 0; samples != null && i < count; i++) {
                        long seed = (first + i) * 1031 + channel;
                        samples[at + i] = (float) ((seed * seed * 0x9E3779B97F4A7C15L) >> 40) * 0x1p-28f;
                    }
                }
                return count;
            }

            @Override
            public void close() {}
        };
    }
}
