package cupola.workspace.playback;

import cupola.device.Output;
import cupola.device.jack.JackClient;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.ExternalLinks;
import cupola.engine.monitor.MonitorTap;
import cupola.engine.output.OutputDelay;
import cupola.engine.output.Quantiser;
import cupola.engine.relay.Relay;
import cupola.engine.relay.SourceFeed;
import cupola.engine.source.LiveInputs;
import cupola.engine.warmup.WarmUp;
import cupola.mix.MonitorMode;
import cupola.mix.Transport;
import cupola.net.StreamFormat;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.stream.AudioStream;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.nodes.NetJackLink;
import cupola.workspace.nodes.NetjuceLink;
import cupola.workspace.nodes.Nodes;
import cupola.workspace.room.NetSettings;
import cupola.workspace.room.TimecodeSettings;
import cupola.workspace.setup.Setup;
import cupola.workspace.tap.AllocationWatch;
import cupola.workspace.tap.InputTap;
import cupola.workspace.tap.MeterFeed;
import cupola.workspace.tap.OutputRecorder;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One open sound device with the engine that renders into it, the piece's audio stream and any feed to render nodes. It
 * supplies the device's audio callback, and turns each {@link Setup} into the engine's state.
 *
 * <p>The workspace's control thread opens it, builds its render plans and closes it, through {@link DeviceSupervisor}.
 * Any thread but the audio thread may push a set-up to it. Nothing is built under its lock, so a push never waits.
 */
public final class RunningDevice {
    private static final long STALL_NANOS = 3_000_000_000L;
    private static final long FADE_TIMEOUT_NANOS = 500_000_000;

    public final Output output;
    public final Engine engine;

    /** Reads the timecode that comes in while this device is open. */
    public final TimecodeReceiver timecode;

    /** Carries the monitor mix to the loudness meter; null if loudness is not measured. */
    final @Nullable MonitorTap monitorTap;
    /** The recorder to which the callback copies the outputs, or null. */
    volatile @Nullable OutputRecorder recorder;

    /** The tap to which the callback copies a microphone's inputs, or null. */
    public volatile @Nullable InputTap inputTap;

    private final ExternalLinks links;
    private final Planner planner;
    /** The set-up that the device was opened for. */
    private final Setup opened;
    /** Holds the position at which the device took over, and the count of seeks at that time. */
    private final Transport startTransport;

    private final boolean standIn;
    private float @Nullable [] preview;
    final AllocationWatch allocationWatch = new AllocationWatch();
    /** Carries the sources to the netjuce sender; null unless netjuce is in use. */
    private final @Nullable SourceFeed feed;
    /** Delays the local outputs to match the NetJACK2 nodes; null unless NetJACK2 is in use. */
    private final @Nullable OutputDelay delay;

    private long seenCallbacks;
    private long seenAt = System.nanoTime();

    /**
     * Builds the engine for an opened device. It waits for the cues' sounds to load, and does not start the device.
     *
     * @param seconds the position to start at, unless a seek is asked for later
     * @param standIn true for the silent stand-in for a lost device, which never plays the piece
     * @param metered whether to tap the monitor mix for the loudness meter
     */
    RunningDevice(Output output, Setup setup, double seconds, boolean standIn, CueBank cueBank, boolean metered) {
        timecode = new TimecodeReceiver(output.sampleRate());
        monitorTap = metered ? new MonitorTap() : null;
        this.output = output;
        this.standIn = standIn;
        NetSettings net = setup.net();
        float[][] sends = output instanceof JackClient jack ? jack.sends() : new float[0][];
        feed = net.protocol() == NetSettings.Protocol.NETJUCE && !standIn
                ? new SourceFeed(packetFormat(setup).channels(), output.sampleRate())
                : null;
        delay = sends.length == 0 ? null : new OutputDelay(output.info().channels(), latency(net, output));
        links = new ExternalLinks(
                output.inputs().length == 0 ? null : new LiveInputs(output.inputs().length),
                feed == null && sends.length == 0 ? null : new Relay(nodeSources(setup), sends, feed));
        opened = setup;
        startTransport = setup.transport().withSeek(seconds, setup.transport().seek(), false);
        // Wait for the cues' sounds, or a cue that is timed for the first moments would be missed.
        cueBank.allClips(setup.rehearsal().cues(), output.sampleRate());
        planner = new Planner(output, setup, links, monitorTap, cueBank, timecode);
        try {
            engine = new Engine(engineState(setup), output.sampleRate());
        } catch (RuntimeException | Error fault) {
            planner.close();
            throw fault;
        }
    }

    /** Starts the device. The callback given to it here runs on the audio thread, and must not allocate or lock. */
    void start() throws BadInputException {
        LiveInputs live = links.inputs();
        float[][] inputs = output.inputs();
        Quantiser quantiser = new Quantiser(
                output.info().channels(), output.bits(), opened.device().dither(), 0, output.sampleRate());
        output.start((out, frames) -> {
            long began = System.nanoTime();
            if (live != null) {
                live.push(inputs, frames);
            }
            InputTap microphone = inputTap;
            if (microphone != null) {
                microphone.capture(inputs, frames);
            }
            timecode.process(inputs, frames, began);
            engine.callback(out, frames);
            OutputRecorder recording = recorder;
            if (recording != null) {
                recording.capture(out, frames);
            }
            if (feed != null) {
                feed.updateOrigin(began);
            }
            engine.quantise(quantiser, out, frames);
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
            StreamFormat format = net.format(opened.needs().placed(), output.sampleRate());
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
        boolean sameRate = output.info().backend().keepsItsRate() || next.sampleRate() == opened.sampleRate();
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
        return setup.net().reservedSources(setup.needs().sources());
    }

    private static StreamFormat packetFormat(Setup setup) {
        return setup.net().format(setup.needs().placed(), 0);
    }

    /**
     * Hands the engine all of a set-up that it can play now. Returns false if the rest needs {@link #replan} or
     * {@link #prepare} first, and then another push.
     */
    synchronized boolean push(Setup setup) {
        engine.set(engineState(setup));
        return isPlanned(setup) && current().plan().isPrepared(setup.mix());
    }

    /** Returns true if the present render plan fits a set-up's audio, layout, routing, dead speakers and monitoring. */
    boolean isPlanned(Setup setup) {
        return current().fits(setup);
    }

    /**
     * Builds the render plan for another scene, layout or routing. The next push hands it to the engine. If this
     * throws, the present plan plays on.
     */
    void replan(Setup setup) {
        planner.replan(setup);
    }

    /** Takes a step towards having a concert's next piece ready. Only the control thread calls it. */
    void loadAhead(Setup setup) {
        planner.loadAhead(setup);
    }

    /** Returns true if a set-up's next piece could start at once. */
    public boolean isNextReady(Setup setup) {
        return planner.isNextReady(setup);
    }

    /** Returns true if the engine could not be made ready for a set-up's next piece, as when memory runs out. */
    public boolean isNextRefused(Setup setup) {
        return planner.isNextRefused(setup);
    }

    /** Returns true if {@link #stream} is that of a set-up's piece. */
    public boolean isPlaying(Setup setup) {
        return current().hasAudioOf(setup);
    }

    /** Returns true if a set-up's next piece has followed by itself, and the set-up does not say so yet. */
    public boolean hasFollowed(Setup setup) {
        return planner.isNext(engine.planId(), setup);
    }

    /** Tells the timecode receiver how late the device's inputs and outputs are. Only the control thread calls it. */
    public void measureLatency() {
        Output.Latency late = output.latency();
        timecode.setLatency(late.input(), late.output() + (delay == null ? 0 : latency(opened.net(), output)));
    }

    /** Returns what the user should know about how this device plays the room, and about the engine's readiness. */
    List<Warning> warnings() {
        return Stream.concat(standIn ? Stream.empty() : current().warnings().stream(), WarmUp.warnings().stream())
                .toList();
    }

    /**
     * Builds what the set-up's mix needs and the plan lacks, such as a panner, for the next push. If this throws, the
     * engine plays on with what it has. Only the control thread calls it.
     */
    void prepare(Setup setup) {
        DevicePlan now = current();
        if (now.fits(setup)) {
            now.plan().prepare(setup.mix());
        }
    }

    /** Returns true if the outputs carry the speakers' feeds, and not a monitor mix of them. */
    public boolean playsSpeakers() {
        return current().outputs().monitor() == MonitorMode.SPEAKERS;
    }

    public long planId() {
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
        planner.close();
    }

    private DevicePlan current() {
        return planner.present();
    }

    private EngineState engineState(Setup setup) {
        Transport wanted = setup.transport();
        Transport transport = wanted.seek() == startTransport.seek()
                ? wanted.withSeek(startTransport.target(), wanted.seek(), false)
                : wanted;
        listen(setup.connections().timecode());
        return planner.stateFor(setup, transport.withPlaying(wanted.playing() && !standIn), preview);
    }

    private void listen(TimecodeSettings settings) {
        int input = settings.inputs() - 1;
        timecode.listen(
                !settings.hasSource() || standIn
                        ? null
                        : new TimecodeReceiver.Listening(input, settings.rate(), settings.freewheelSeconds()));
        LiveInputs live = links.inputs();
        if (live != null) {
            live.silence(input);
        }
    }
}
