package cupola.engine.warmup;

import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ExternalLinks;
import cupola.engine.RenderPlan;
import cupola.engine.cue.CueClip;
import cupola.engine.cue.CueCommand;
import cupola.engine.cue.CuePlayer;
import cupola.engine.monitor.MonitorTap;
import cupola.engine.node.LineArrayRenderer;
import cupola.engine.node.NetJackRenderer;
import cupola.engine.node.NodeOutput;
import cupola.engine.node.NodeRenderer;
import cupola.engine.output.ClipSequence;
import cupola.engine.output.OutputConfig;
import cupola.engine.output.Quantiser;
import cupola.engine.output.TestSignal;
import cupola.engine.relay.Relay;
import cupola.engine.relay.RelayFormat;
import cupola.engine.relay.SourceFeed;
import cupola.engine.source.LiveInputs;
import cupola.layout.Band;
import cupola.layout.Calibration;
import cupola.layout.Equaliser;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.ChannelStrip;
import cupola.mix.Cue;
import cupola.mix.Group;
import cupola.mix.Mix;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.RemoteOverride;
import cupola.mix.SourcePanSettings;
import cupola.mix.Transport;
import cupola.pan.Spatializer;
import cupola.scene.Scene;
import cupola.stream.AudioStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The work of the {@link WarmUp}: rounds that run every path of the engine on synthetic scenes. Each round plays one
 * plan through a fixed script of steps, which between them switch on every feature. A new audio path must be added to
 * that script. One thread at a time plays it, which must not be the audio thread.
 */
final class WarmUpScript implements AutoCloseable {
    private static final int RATE = Scene.DEFAULT_RATE;

    /** A round waits for at most this many half milliseconds for its audio to be loaded again. */
    private static final int MOST_WAITS = 2000;

    /** The number of steps in a round. */
    private static final int STEPS = 24;

    /** How many times each round plays the heavy plan. */
    private static final int HEAVY_PLAYS = 3;

    /** The device buffer sizes that the steps use in turn, in frames. */
    private static final int[] BUFFERS = {64, 256, 441, 16};

    /** The mix's panner, for two steps each. Steps 21 and 22 are paused. */
    private static final List<Spatializer> PANNERS = Stream.of(
                    "DBAP DBAP BS2127 BS2127 VBAP LBAP AMBISONICS AUTO WFS WFS_LIGHT WFS_LIGHT DBAP".split(" "))
            .map(Spatializer::valueOf)
            .toList();

    private final Scene scene = WarmUpScene.create(RATE);
    private final float[][] out = new float[8][441];
    private final com.sun.management.ThreadMXBean threads =
            (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    private final ShowWarmUp show = new ShowWarmUp(threads::getCurrentThreadAllocatedBytes);
    private final LiveInputs inputs = new LiveInputs(1);
    private final MonitorTap tap = new MonitorTap();
    private final List<CueClip> cues = Stream.of(false, true)
            .map(loop -> new CueClip(
                    Cue.of(Path.of("cue"), "")
                            .withFileAndLoop(Path.of("cue"), loop)
                            .inGroup(0)
                            .with(Cue.Setting.AT, loop ? -1 : 0.01),
                    new float[900],
                    RATE))
            .toList();

    private final float[][] sends = new float
            [RelayFormat.portCount(RelayFormat.CUE_ROWS + scene.sources().size())][441];
    private final @Nullable Relay relay;
    private final NodeOutput node = new NodeOutput(4, RATE);

    private final Quantiser[] quantisers = {
        new Quantiser(out.length, 16, true, 0, RATE), new Quantiser(out.length, 24, false, 0, RATE)
    };

    private final AudioStream stream = AudioStream.prefetching(scene, RATE, SyntheticScene.noise(scene));
    private final AudioStream orbitStream;
    private final RenderPlan heavy;
    private final Engine heavyEngine;
    private final RenderPlan[] plans;
    private final Engine engine;
    private final List<NodeRenderer> renderers;
    private Transport transport = Transport.STOPPED;

    /** Creates the script. If {@code relayed}, it also sends sources to a node and renders them there. */
    WarmUpScript(boolean relayed) {
        relay = relayed ? new Relay(scene.sources().size(), sends, new SourceFeed(2, RATE)) : null;
        Scene orbits = SyntheticScene.of(128, 8192, RATE);
        orbitStream = AudioStream.prefetching(orbits, RATE, SyntheticScene.noise(orbits));
        heavy = heavyPlan(orbits, orbitStream);
        heavyEngine = new Engine(heavyState(heavy, 0, 0), RATE);
        plans = new RenderPlan[] {
            plan(7, MonitorMode.SPEAKERS),
            plan(20, MonitorMode.STEREO),
            plan(54, MonitorMode.SPEAKERS),
            plan(5, MonitorMode.BINAURAL)
        };
        engine = new Engine(new EngineState(plans[0], Mix.DEFAULT, Transport.STOPPED), RATE);
        renderers = relayed ? nodeRenderers(plans[0].layout) : List.of();
    }

    /** Plays a round, counted from 0, and returns the bytes that the audio path allocated in it. */
    long playRound(int round) {
        // The first rounds use a small plan, since the large ones are too slow until the kernels are compiled.
        RenderPlan plan = plans[round < 2 ? 3 : round % plans.length];
        // The NetJACK2 renderer was built for the first plan's layout, and is silent on the others.
        int renderer = round % plans.length == 0 ? 0 : 1;
        node.play(renderers.isEmpty() ? null : renderers.get(renderer));
        long allocated = 0;
        for (int step = 0; step < STEPS; step++) {
            transport = nextTransport(transport, round, step);
            engine.set(state(plan, transport, step));
            submitCueCommands(engine.cues(), step);
            engine.governor().forceLevel(step >= 12 && step < 16 ? step - 11 : 0);
            allocated += play(engine, BUFFERS[step % BUFFERS.length], step);
        }
        for (int i = 0; round >= 3 && i < HEAVY_PLAYS; i++) {
            if (i < 2) {
                heavyEngine.set(heavyState(heavy, round, i));
            }
            allocated += play(heavyEngine, 64, i);
        }
        allocated += round >= 3 ? show.playRound(round) : 0;
        awaitLoader(stream);
        return allocated;
    }

    /** Waits until a stream that has jumped has its start loaded again. */
    static void awaitLoader(AudioStream jumped) {
        for (int i = 0; i < MOST_WAITS && !jumped.isLoaded(0); i++) {
            LockSupport.parkNanos(500_000);
        }
    }

    @Override
    public void close() {
        stream.close();
        orbitStream.close();
        show.close();
    }

    /** Returns a NetJACK2 renderer for a layout of seven speakers, and then a netjuce renderer. */
    private List<NodeRenderer> nodeRenderers(Layout layout) {
        LineArrayRenderer.Placement placement = new LineArrayRenderer.Placement(new double[4], -1, false);
        return List.of(
                new NetJackRenderer(layout, routing(7), 0, 4, 4, scene.sources().size(), RATE),
                new LineArrayRenderer(16, 0.2, new int[] {0, 1, 2, 3}, Spatializer.WFS_LIGHT, placement, RATE, -60));
    }

    /** Returns the transport for a step. Over a round it loops two regions, plays unlooped, pauses and seeks. */
    private static Transport nextTransport(Transport last, int round, int step) {
        Transport next = last.withPlaying(step != 21 && step != 22)
                .withLoop(step != 19 && step != 20)
                .withRegion(0, step == 17 || step < 4 ? 0.05 : 1);
        return step == 22 ? next.withSeek(round % 2 * 0.03, next.seek() + 1, round % 3 == 0) : next;
    }

    /** Returns a plan with the usual heavy load, many moving sources, so that the JIT lays the code out for that. */
    private static RenderPlan heavyPlan(Scene orbits, AudioStream stream) {
        return new RenderPlan(
                orbits,
                stream,
                SyntheticScene.dome(54),
                new OutputConfig(routing(54), MonitorMode.SPEAKERS, 56, -1, null, null),
                RATE);
    }

    /**
     * Returns a state for the heavy plan. One round in four solos a source briefly, and another seeks while playing.
     */
    private static EngineState heavyState(RenderPlan plan, int round, int play) {
        boolean solo = round % 4 == 3 && play == 0;
        return new EngineState(
                plan,
                Mix.DEFAULT.withStrip(0, strip -> strip.withSolo(solo)),
                false,
                Transport.STOPPED.withLoop(true).withPlaying(true).withSeek(0, (round + 3) / 4, false),
                Collections.nCopies(plan.layout.busCount(), Calibration.NONE),
                0,
                null,
                round % 2,
                List.of(),
                null,
                null);
    }

    /**
     * Runs callbacks of {@code buffer} frames for one step, and returns the bytes that they allocated. It holds the
     * safety level, which the slow early callbacks would otherwise raise.
     */
    private long play(Engine played, int buffer, int step) {
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int frames = 0; frames < 1500; frames += buffer) {
            int level = played.governor().level();
            inputs.push(out, buffer);
            played.callback(out, buffer);
            played.governor().forceLevel(level);
            if (step % 4 == 3) {
                played.quantise(quantisers[step / 4 % 2], out, buffer);
            }
            if (relay != null) {
                node.render(relay.heldPorts(), 0);
            }
        }
        long allocated = threads.getCurrentThreadAllocatedBytes() - before;
        played.takeReadout();
        return allocated;
    }

    /** Fires and stops cues as a step requires, often enough that voices are stolen. */
    private void submitCueCommands(CuePlayer player, int step) {
        for (int i = 0; i < 3 && step < 3; i++) {
            player.submit(new CueCommand.Fire(cues.get(step % 2), i));
        }
        CueClip looped = cues.getLast();
        if (step == 3) {
            player.submit(new CueCommand.Fire(looped, 0));
        } else if (step == 4) {
            player.submit(new CueCommand.Stop(looped.cue()));
        } else if (step == 5) {
            player.submit(new CueCommand.Cut(looped.cue()));
        } else {
            player.submit(new CueCommand.StopAll());
        }
        player.drain((_, _) -> {});
    }

    /**
     * Returns the state for a step. The arithmetic on {@code step} means nothing in itself; it only varies the settings
     * so that each branch of the audio path is taken in some step.
     */
    private EngineState state(RenderPlan plan, Transport moving, int step) {
        SourcePanSettings panSettings = step % 3 > 0
                ? SourcePanSettings.PLAIN
                : new SourcePanSettings(
                        2,
                        step,
                        SourcePanSettings.Attenuation.LINEAR,
                        9,
                        true,
                        true,
                        Spatializer.values()[step / 3 % Spatializer.values().length],
                        step == 12);
        ChannelStrip strip = new ChannelStrip(
                12,
                step == 4,
                step == 3,
                false,
                step % 3 - 1,
                panSettings,
                step % 8 < 5 ? RemoteOverride.NONE.at(step, 0, 1).spread(step, 0) : RemoteOverride.NONE);
        boolean small = plan.layout.speakers().size() == 7;
        Mix mix = Mix.DEFAULT
                .with(Parameter.FOCUS, 1 + step / 6.0 % 2)
                .with(Parameter.DBAP_LAW, Math.floorDiv(step, 6))
                .with(Parameter.ELEVATION_MODE, (step >> 1) % 4)
                .with(Parameter.AUTO_COMPENSATION, step % 2)
                .with(Parameter.BASS_MANAGEMENT, step < 9 ? step % 3 : 0)
                .with(Parameter.ALLOW_THINNING, step % 2)
                .with(Parameter.GAIN_DB, step == 5 ? 12 : -6)
                .with(Parameter.MUTE_ALL, step == 10 ? 1 : 0)
                .with(Parameter.SPATIALIZER, spatializer(step, small).ordinal())
                .with(Parameter.AMBISONIC_ORDER, small ? 1 : 0)
                .with(Parameter.HULL_PROJECTION, step == 2 ? 1 : 0)
                .with(Parameter.FIELD_YAW, step < 20 ? 0 : 9)
                .with(Parameter.HEAD_YAW, step / 8 * 40)
                .with(Parameter.SEAT_Y, step % 12 < 6 ? 0 : -1.5)
                .withGroups(List.of(new Group("")))
                .withStrip(step % 7, _ -> strip);
        List<Calibration> calibration = plan.layout.buses().stream()
                .map(speaker -> Calibration.NONE
                        .withGainAndDelay(step == 5 ? 24 : 0, speaker.channel() % 2 * (step % 3))
                        .with(equaliser(speaker.channel(), step)))
                .toList();
        TestSignal test = step > 5 && step < 9 ? new TestSignal(step % 2, new float[100], 1, step < 8) : null;
        plan.prepare(mix);
        return new EngineState(
                plan,
                mix,
                step == 16,
                moving,
                calibration,
                step < 17 ? 0 : -50,
                test,
                step % 9 - 1,
                cues,
                step % 2 == 0 ? test : null,
                step == 13 ? new ClipSequence(List.of(new ClipSequence.Clip(4, 100, new float[700]))) : null);
    }

    /** Returns an EQ that changes with the step, and is off in a third of them. */
    private static Equaliser equaliser(int channel, int step) {
        Band.Type type = Band.Type.values()[(step + channel) % Band.Type.values().length];
        return step % 12 >= 8 || channel == 2
                ? Equaliser.FLAT
                : new Equaliser(80, step % 2 == 0, List.of(new Band(type, 300 + 50 * step, -3, 1)));
    }

    /** Returns the mix's panner for a step. Wave field synthesis is too slow for any but a small plan. */
    private static Spatializer spatializer(int step, boolean small) {
        Spatializer next = PANNERS.get(step / 2);
        return next.isWaveField() && !small ? Spatializer.DBAP : next;
    }

    /** Returns a routing for a dome's buses in which some outputs have one bus, some have two and some have none. */
    private static Routing routing(int speakers) {
        return new Routing(
                IntStream.rangeClosed(0, speakers)
                        .mapToObj(bus -> new Routing.Route(bus, bus < 3 ? bus : bus + bus % 2))
                        .toList(),
                speakers + 2);
    }

    /**
     * Returns a plan for the mixed scene on a dome or, with few speakers, in a standard room. The largest dome has the
     * monitor tap and a dead speaker, and the others live inputs.
     */
    private RenderPlan plan(int speakers, MonitorMode monitor) {
        return new RenderPlan(
                scene,
                stream,
                speakers > 9 ? SyntheticScene.dome(speakers) : SyntheticScene.standardRoom(speakers),
                new OutputConfig(
                        routing(speakers),
                        monitor,
                        out.length,
                        -1,
                        null,
                        speakers > 20 ? tap : null,
                        speakers > 20 ? Set.of(1) : Set.of()),
                new ExternalLinks(speakers > 20 ? null : inputs, relay),
                RATE);
    }
}
