package cupola.workspace.playback;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.JackClient;
import cupola.device.Output;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ExternalLinks;
import cupola.engine.RenderPlan;
import cupola.engine.monitor.MonitorTap;
import cupola.engine.output.OutputConfig;
import cupola.engine.output.OutputDelay;
import cupola.engine.output.TestSignal;
import cupola.engine.relay.Relay;
import cupola.engine.relay.SourceFeed;
import cupola.engine.source.LiveInputs;
import cupola.mix.Decibels;
import cupola.mix.MonitorMode;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.net.StreamFormat;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.stream.AudioStream;
import cupola.workspace.nodes.NetJackLink;
import cupola.workspace.nodes.NetjuceLink;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.room.ChannelIdentification;
import cupola.workspace.room.IdentificationSignals;
import cupola.workspace.room.NetSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.AllocationWatch;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One open sound device with the engine that renders into it, the piece's audio stream and any feed to render nodes. It
 * supplies the device's audio callback, and turns each {@link Setup} into the engine's state.
 *
 * <p>The workspace's control thread opens it, builds its render plans and closes it, through {@link DeviceSupervisor}.
 * Any thread but the audio thread may push a set-up to it.
 */
public final class RunningDevice {
    private static final long STALL_NANOS = 3_000_000_000L;
    private static final long FADE_TIMEOUT_NANOS = 500_000_000;

    public final Output output;
    public final Engine engine;

    /** Carries the monitor mix to the loudness meter; null if loudness is not measured. */
    final @Nullable MonitorTap monitorTap;
    /** The recorder to which the callback copies the outputs, or null. */
    volatile @Nullable OutputRecorder recorder;

    private final ExternalLinks links;
    private final CueBank cueBank;
    /** The set-up that the device was opened for. */
    private final Setup opened;
    /** Holds the position at which the device took over, and the count of seeks at that time. */
    private final Transport startTransport;

    private final boolean standIn;
    private Planned planned;
    private float[] testClip = new float[0];
    private List<Object> testClipKey = List.of();
    private float @Nullable [] preview;
    final AllocationWatch allocationWatch = new AllocationWatch();
    /** Carries the sources to the netjuce sender; null unless netjuce is in use. */
    private final @Nullable SourceFeed feed;
    /** Delays the local outputs to match the NetJACK2 nodes; null unless NetJACK2 is in use. */
    private final @Nullable OutputDelay delay;

    private long seenCallbacks;
    private long seenAt = System.nanoTime();

    /** A render plan, with the set-up, audio stream and output configuration that it was built from. */
    private record Planned(Setup setup, AudioStream stream, RenderPlan plan, OutputConfig outputs) {}

    /**
     * Builds the engine for an opened device. It waits for the cues' sounds to load, and does not start the device.
     *
     * @param seconds the position to start at, unless a seek is asked for later
     * @param standIn true for the silent stand-in for a lost device, which never plays the piece
     * @param metered whether to tap the monitor mix for the loudness meter
     */
    RunningDevice(Output output, Setup setup, double seconds, boolean standIn, CueBank cueBank, boolean metered) {
        this.cueBank = cueBank;
        monitorTap = metered ? new MonitorTap() : null;
        this.output = output;
        this.standIn = standIn;
        NetSettings net = setup.net();
        float[][] sends = output instanceof JackClient jack ? jack.sends() : new float[0][];
        feed = net.protocol() == NetSettings.Protocol.NETJUCE && !standIn
                ? new SourceFeed(net.format(setup.scene(), output.sampleRate()).channels(), output.sampleRate())
                : null;
        delay = sends.length == 0 ? null : new OutputDelay(output.info().channels(), latency(net, output));
        links = new ExternalLinks(
                output.inputs().length == 0 ? null : new LiveInputs(output.inputs().length),
                feed == null && sends.length == 0 ? null : new Relay(net.reservedSources(setup.scene()), sends, feed));
        opened = setup;
        startTransport = setup.transport().withSeek(seconds, setup.transport().seek(), false);
        planned = buildPlan(
                setup,
                AudioStream.prefetching(
                        setup.scene(), output.sampleRate(), setup.piece().media()));
        // Wait for the cues' sounds, or a cue that is timed for the first moments would be missed.
        cueBank.allClips(setup.rehearsal().cues(), output.sampleRate());
        engine = new Engine(engineState(setup), output.sampleRate());
    }

    /** Starts the device. The callback given to it here runs on the audio thread, and must not allocate or lock. */
    void start() throws BadInputException {
        LiveInputs live = links.inputs();
        float[][] inputs = output.inputs();
        output.start((out, frames) -> {
            long began = System.nanoTime();
            if (live != null) {
                live.push(inputs, frames);
            }
            engine.callback(out, frames);
            OutputRecorder recording = recorder;
            if (recording != null) {
                recording.capture(out, frames);
            }
            if (feed != null) {
                feed.updateOrigin(began);
            }
            if (delay != null) {
                delay.process(out, frames);
            }
            allocationWatch.count();
        });
    }

    /** Starts feeding the render nodes, if the set-up uses any. Throws if they cannot be fed from this device. */
    void startNodeLink(Nodes nodes, Supplier<Setup> setups, MeterFeed.Tap meters) throws BadInputException {
        NetSettings net = opened.net();
        Relay relay = links.relay();
        if (feed != null) {
            StreamFormat format = net.format(opened.scene(), output.sampleRate());
            nodes.start(
                    new NetjuceLink(net, format, feed, output.bufferSize(), meters),
                    Words.format(
                            "Sending %s in packets of %d frames at %d Hz.",
                            Words.count(format.channels(), "channel"), format.frames(), format.rate()),
                    setups);
        } else if (output instanceof JackClient jack && relay != null) {
            int frames = latency(net, output);
            nodes.start(
                    new NetJackLink(jack, relay, net.targets().getFirst()),
                    Words.format(
                            "Feeding NetJACK2 nodes; the local outputs wait %d frames (%.1f ms) for them.",
                            frames, 1000.0 * frames / output.sampleRate()),
                    setups);
        } else if (net.protocol() == NetSettings.Protocol.NETJACK && !standIn) {
            throw new BadInputException("NetJACK2", "it needs a running JACK server as the device");
        }
    }

    /**
     * Returns the frames by which to delay the local outputs. The default is one period, which is the latency that JACK
     * states for the path to a node.
     */
    private static int latency(NetSettings net, Output output) {
        return net.latency() < 0 ? output.bufferSize() : net.latency();
    }

    /** Returns true if the device, as it was opened, can play a set-up. That may still need a new render plan. */
    boolean canPlayWithoutReopening(Setup next) {
        // JACK sets its own rate, so the rate that a set-up asks for does not matter there.
        boolean sameRate = output.info().backend() == Backend.JACK || next.sampleRate() == opened.sampleRate();
        boolean sameNodePorts = links.relay() == null || nodeSources(next) == nodeSources(opened);
        boolean samePackets = feed == null || packetFormat(next).equals(packetFormat(opened));
        return sameDeviceRequest(next) && sameRate && sameNodePorts && samePackets;
    }

    private boolean sameDeviceRequest(Setup next) {
        return next.device().equals(opened.device())
                && next.restarts() == opened.restarts()
                && next.ports().equals(opened.ports())
                && next.net().equals(opened.net());
    }

    private static int nodeSources(Setup setup) {
        return setup.net().reservedSources(setup.scene());
    }

    private static StreamFormat packetFormat(Setup setup) {
        return setup.net().format(setup.scene(), 0);
    }

    /** Hands a set-up to the engine and returns true, or returns false if the set-up needs a new render plan first. */
    synchronized boolean push(Setup setup) {
        boolean fits = isPlanned(setup);
        if (fits) {
            planned.plan().setTrajectories(setup.scene());
            engine.set(engineState(setup));
        }
        return fits;
    }

    /** Returns true if the present render plan fits a set-up's audio, layout, routing and monitoring. */
    synchronized boolean isPlanned(Setup setup) {
        Setup old = planned.setup();
        boolean sameRoom = old.layout() == setup.layout()
                && old.room().routing() == setup.room().routing();
        boolean sameMonitoring = old.monitor() == setup.monitor()
                && old.headphones().hrtf() == setup.headphones().hrtf()
                && old.headphones().output() == setup.headphones().output();
        return haveSameAudio(old, setup) && sameRoom && sameMonitoring;
    }

    private static boolean haveSameAudio(Setup old, Setup next) {
        return old.scene().hasSameAudio(next.scene())
                && old.piece().original() == next.piece().original()
                && old.piece().media() == next.piece().media();
    }

    /** Builds the render plan for another scene, layout or routing. The next push hands it to the engine. */
    void replan(Setup setup) {
        Planned old = current();
        boolean sameAudio = haveSameAudio(old.setup(), setup);
        Planned fresh = buildPlan(
                setup,
                sameAudio
                        ? old.stream()
                        : AudioStream.prefetching(
                                setup.scene(),
                                output.sampleRate(),
                                setup.piece().media()));
        synchronized (this) {
            planned = fresh;
        }
        if (!sameAudio) {
            old.stream().close();
        }
    }

    /** Returns what the user should know about how this device plays the room. */
    List<Warning> warnings() {
        Planned now = current();
        DeviceInfo device = output.info();
        String mix = device.channels() == 1 ? "mono" : "binaural, for headphones";
        return !isFolded() || standIn
                ? List.of()
                : List.of(new Warning(
                        "device-folded",
                        device.title() + ": too few channels for the "
                                + now.setup().channels() + " outputs of "
                                + now.setup().layout().name() + ", so all speakers are folded down to "
                                + mix));
    }

    /** Builds what the set-up's mix needs and the plan lacks, such as a panner. Only the control thread calls it. */
    void prepare(Setup setup) {
        push(setup);
    }

    long planId() {
        return current().plan().id();
    }

    /** Returns true if the output is a binaural or stereo downmix because the device has too few channels. */
    boolean isFolded() {
        return current().outputs().monitor() != current().setup().monitor();
    }

    /** Returns true if any outputs carry the monitor mix, either instead of the speakers or beside them. */
    public boolean hasPhones() {
        return current().outputs().monitor() != MonitorMode.SPEAKERS
                || current().outputs().phones() >= 0;
    }

    /** Sets a mono clip to play once on the monitor outputs, from the next push on. Null ends the preview. */
    public synchronized void preview(float @Nullable [] samples) {
        preview = samples;
    }

    /** Returns the stream of the piece that is playing. A new piece, or a new reading of its files, gets another. */
    public AudioStream stream() {
        return current().stream();
    }

    /**
     * Returns why the device can no longer be used, or an empty string. Three seconds without a callback is a fault.
     */
    String fault() {
        long now = System.nanoTime();
        if (allocationWatch.callbacks() != seenCallbacks) {
            seenCallbacks = allocationWatch.callbacks();
            seenAt = now;
        }
        String fault = output.fault();
        return fault.isEmpty() && now - seenAt > STALL_NANOS ? "it has stopped asking for audio" : fault;
    }

    /** Fades the engine out, and returns when it is silent, the device no longer runs, or half a second has passed. */
    void fadeOut() {
        engine.fadeOut();
        long start = System.nanoTime();
        while (allocationWatch.callbacks() > 0
                && !engine.isFadedOut()
                && System.nanoTime() - start < FADE_TIMEOUT_NANOS
                && fault().isEmpty()) {
            LockSupport.parkNanos(2_000_000);
        }
    }

    void close() {
        fadeOut();
        output.close();
        stream().close();
    }

    private synchronized Planned current() {
        return planned;
    }

    private Planned buildPlan(Setup setup, AudioStream stream) {
        int channels = output.info().channels();
        boolean fits = setup.monitor() == MonitorMode.SPEAKERS
                ? setup.room().routing().width() <= channels || (delay != null && channels > 2)
                : channels > 1;
        MonitorMode fallback = channels > 1 ? MonitorMode.BINAURAL : MonitorMode.STEREO;
        OutputConfig outputs = new OutputConfig(
                setup.room().routing(),
                fits ? setup.monitor() : fallback,
                channels,
                setup.channels() <= channels ? setup.phonesOutput() : -1,
                setup.headphones().hrtf(),
                monitorTap);
        return new Planned(
                setup,
                stream,
                new RenderPlan(setup.scene(), stream, setup.layout(), outputs, links, output.sampleRate()),
                outputs);
    }

    private EngineState engineState(Setup setup) {
        Transport wanted = setup.transport();
        Transport transport = (wanted.seek() == startTransport.seek()
                        ? wanted.withSeek(startTransport.target(), wanted.seek(), false)
                        : wanted)
                .withPlaying(wanted.playing() && !standIn);
        double master = setup.mix().isOn(Parameter.MUTE_ALL)
                ? 0
                : Decibels.toGain(setup.mix().get(Parameter.GAIN_DB));
        return new EngineState(
                planned.plan(),
                setup.mix(),
                transport,
                setup.room().calibration(),
                testSignal(setup),
                setup.selected(),
                cueBank.clips(setup.rehearsal().cues(), output.sampleRate()),
                preview == null ? null : new TestSignal(0, preview, master * Math.sqrt(0.5), false));
    }

    /** Returns the channel test's signal, or null if no test runs. The clip is reused while it stays the same. */
    private @Nullable TestSignal testSignal(Setup setup) {
        ChannelIdentification test = setup.identification();
        if (!test.running()) {
            return null;
        }
        boolean sub = setup.layout().isSubwoofer(test.bus());
        int number = test.signal() == ChannelIdentification.Signal.BEEPS
                ? setup.room().routing().firstOutput(test.bus(), -1) + 1
                : 0;
        List<Object> key = List.of(test.signal(), sub, number);
        if (!key.equals(testClipKey)) {
            testClipKey = key;
            testClip = IdentificationSignals.make(test.signal(), sub, number, output.sampleRate());
        }
        return new TestSignal(test.bus(), testClip, Decibels.toGain(test.levelDb()), true);
    }
}
