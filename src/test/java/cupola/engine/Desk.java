package cupola.engine;

import cupola.fixture.Await;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.AudioReader;
import cupola.layout.Head;
import cupola.mix.Mix;
import cupola.mix.Monitor;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.mix.Voicing;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import cupola.stream.AudioStream;
import cupola.stream.StemOpener;
import cupola.workspace.Room;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** An engine with audio in memory, which a test turns by hand. */
final class Desk {
    final Scene scene;
    final StemOpener audio;
    Mix mix = Mix.DEFAULT.with(Parameter.GAIN_DB, 0);
    Transport transport = Transport.STOPPED.withPlaying(true);
    Room room;
    Monitor monitor = Monitor.SPEAKERS;
    int phones = -1;
    Head head;
    List<CueClip> cues = List.of();
    TestSignal audition;
    TestSignal test;
    Links links = Links.NONE;
    AudioStream stream;
    RenderPlan plan;
    Engine engine;
    /** While it is set, reading blocks. */
    volatile boolean stalled;

    private final List<float[][]> heard = new ArrayList<>();

    /** Source i plays track i. */
    Desk(String layout, List<Source> sources, float[]... tracks) throws IOException {
        room = Fixtures.room(layout);
        scene = new Scene(
                "test",
                Signals.RATE,
                tracks.length,
                tracks[0].length,
                IntStream.range(0, sources.size())
                        .mapToObj(i -> sources.get(i).withStem(new Stem(Path.of("memory"), i)))
                        .toList());
        audio = _ -> new AudioReader() {
            @Override
            public AudioInfo info() {
                return new AudioInfo(Signals.RATE, tracks.length, tracks[0].length);
            }

            @Override
            public int read(long first, int frames, float[][] channels, int at) {
                Await.until("the disk is back", () -> !stalled);
                int count = Math.clamp(tracks[0].length - first, 0, frames);
                for (int i = 0; i < channels.length && count > 0; i++) {
                    if (channels[i] != null) {
                        System.arraycopy(tracks[i], (int) first, channels[i], at, count);
                    }
                }
                return count;
            }

            @Override
            public void close() {}
        };
        stream = AudioStream.onDemand(scene, Signals.RATE, audio);
    }

    static Source at(double azimuth, double elevation) {
        return Source.object(1, "still", Trajectory.fixed(Position.polar(azimuth, elevation, 1)), null);
    }

    static Source along(Keyframe... keys) {
        return Source.object(1, "moving", new Trajectory(List.of(keys)), null);
    }

    static Source of(SourceKind kind, String label, double azimuth) {
        return new Source("4.1", label, kind, 4, label, Trajectory.fixed(Position.polar(azimuth, 0, 1)), null, null);
    }

    /** Every source is a constant 0.5, for four seconds. */
    static Desk steady(String layout, Source... sources) throws IOException {
        return new Desk(
                layout,
                List.of(sources),
                Stream.of(sources)
                        .map(_ -> Signals.steady(4 * Signals.RATE, 0.5))
                        .toArray(float[][]::new));
    }

    Desk set(Parameter parameter, double value) {
        mix = mix.with(parameter, value);
        return this;
    }

    Desk voice(int source, UnaryOperator<Voicing> change) {
        mix = mix.withStrip(source, strip -> strip.voiced(change));
        return this;
    }

    int channels() {
        return monitor == Monitor.SPEAKERS ? Math.max(room.routing().width(), phones + 2) : 2;
    }

    /** Hands the fields to the engine; a plan of null is built afresh. */
    EngineState state() {
        if (plan == null) {
            plan = new RenderPlan(
                    scene,
                    stream,
                    room.layout(),
                    new Outputs(room.routing(), monitor, channels(), phones, head, null),
                    links,
                    Signals.RATE);
        }
        EngineState state = new EngineState(plan, mix, transport, room.calibration(), test, 0, cues, audition);
        engine = engine == null ? new Engine(state, Signals.RATE) : engine;
        engine.set(state);
        return state;
    }

    float[][] play(int frames) {
        state();
        float[][] out = new float[channels()][frames];
        engine.render(out, frames);
        heard.add(out);
        return out;
    }

    /** The output once every ramp has ended. */
    float[] settled() {
        return Signals.last(play(9600));
    }

    /** All that has been played. */
    float[][] heard() {
        return IntStream.range(0, heard.getFirst().length)
                .mapToObj(channel -> {
                    FloatBuffer all = FloatBuffer.allocate(
                            heard.stream().mapToInt(part -> part[0].length).sum());
                    heard.forEach(part -> all.put(part[channel]));
                    return all.array();
                })
                .toArray(float[][]::new);
    }
}
