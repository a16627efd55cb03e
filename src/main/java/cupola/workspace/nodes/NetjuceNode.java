package cupola.workspace.nodes;

import cupola.device.DeviceRequest;
import cupola.device.FaultStreak;
import cupola.device.Output;
import cupola.device.Ports;
import cupola.device.choice.CardKeeper;
import cupola.device.choice.Devices;
import cupola.dsp.Simd;
import cupola.engine.node.LineArrayRenderer;
import cupola.engine.node.NodeOutput;
import cupola.engine.warmup.StringConstants;
import cupola.engine.warmup.WarmUp;
import cupola.net.ControlMessages;
import cupola.net.JitterBuffer;
import cupola.net.Playout;
import cupola.net.Receiver;
import cupola.net.StreamFormat;
import cupola.pan.Spatializer;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.scene.Scene;
import cupola.workspace.tap.AllocationWatch;
import cupola.workspace.tap.OutputRecorder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A software render node for the netjuce protocol, which plays some speakers of the row on any sound device. It
 * receives the sources' audio and positions, plays the audio from a jitter buffer in step with the sender's clock, and
 * pans it. One control thread polls and closes it, and the device's audio thread renders.
 */
public final class NetjuceNode implements RenderNode {
    private static final int MOST_CHANNELS = 255;
    private static final long LOOK_NANOS = 2_000_000_000;
    private final Receiver receiver;
    private final Request request;
    private final AllocationWatch allocation = new AllocationWatch();
    private final float[][] inputs = new float[MOST_CHANNELS][Simd.BLOCK];
    private final CardKeeper keeper = new CardKeeper();
    private final FaultStreak streak = new FaultStreak();
    /** The open device, or null after closing and while the node waits to reopen it. */
    private @Nullable Output device;

    private @Nullable NodeOutput output;
    private long lookedAt = System.nanoTime();
    /** Why the card cannot be used, or empty while it works. */
    private String problem = "";

    private boolean closed;
    private int wantedRate = Scene.DEFAULT_RATE;
    private volatile @Nullable Playout playout;
    private volatile @Nullable OutputRecorder recorder;
    private @Nullable LineArrayRenderer renderer;
    private List<Object> rendererKey = List.of();
    /** How many frames of the last rendered block have gone to the device, whose buffer may be of any size. */
    private int delivered = Simd.BLOCK;

    /**
     * The speakers that a node plays, and where it gets and sends its audio.
     *
     * @param address the address and port on which the stream arrives
     * @param onInterface the address of the network interface to listen on
     * @param first the node's first speaker of the row, counted from 0, or -1 to wait until it is given a module
     * @param count how many consecutive speakers it plays
     * @param latency the seconds from a packet's mean arrival time to the device's callback
     * @param recording a file to record the outputs to, or null
     * @param ceilingDb the level that no output passes, in dBFS
     */
    public record Request(
            InetSocketAddress address,
            InetAddress onInterface,
            int first,
            int count,
            Spatializer panner,
            double latency,
            DeviceRequest device,
            @Nullable Path recording,
            double ceilingDb) {}

    /** Warms the engine up, which takes some seconds, then starts listening and opens the device. */
    public NetjuceNode(Request request) throws BadInputException {
        this.request = request;
        StringConstants.intern(Devices.class, NetjuceNode.class, OutputRecorder.class);
        WarmUp.ensureRelay();
        warmUp();
        receiver = new Receiver(request.address, request.onInterface);
        try {
            start(openDevice());
        } catch (BadInputException | RuntimeException | Error fault) {
            receiver.close();
            throw fault;
        }
    }

    @Override
    public String poll() throws BadInputException {
        JitterBuffer stream = receiver.stream();
        Output playing = maintainDevice(stream);
        int first = Math.min(
                ControlMessages.SPEAKERS - request.count,
                receiver.module() >= 0 ? receiver.module() * ControlMessages.PER_MODULE : Math.max(0, request.first));
        receiver.setReportedState(first, request.count, request.first >= 0);
        if (stream != null && playing != null) {
            adaptToStream(stream, first, playing);
        }
        Playout now = playout;
        String speakers = "Speakers " + (first + 1) + "-" + (first + request.count) + ": ";
        if (!problem.isEmpty()) {
            return speakers + "waiting for " + problem;
        }
        return speakers
                + (receiver.isHearing() && now != null && now.isLocked() ? "playing" : "waiting for a sender")
                + (isUnheard() ? ", but nothing is heard: there is no sound device yet" : "");
    }

    @Override
    public String summary() {
        JitterBuffer stream = receiver.stream();
        return (stream == null ? 0 : stream.lost()) + " packets lost, " + receiver.ignored() + " ignored, "
                + allocation.bytes() + " bytes allocated on the audio thread";
    }

    @Override
    public List<Warning> warnings() {
        OutputRecorder recording = recorder;
        return Stream.concat(
                        keeper.warnings().stream(), recording == null ? Stream.empty() : recording.warnings().stream())
                .toList();
    }

    @Override
    public String recordingFault() {
        OutputRecorder recording = recorder;
        return recording == null ? "" : recording.fault();
    }

    @Override
    public void close() {
        if (closed) {
            return;
        }
        closed = true;
        OutputRecorder recording = recorder;
        try (receiver;
                recording) {
            closeDevice();
        }
    }

    /**
     * Reopens the device after a fault or a loss, for a stream at another rate unless the user asked for a rate, and
     * when a sound device has come to replace the silent clock. Returns the device, or null while it must wait.
     */
    private @Nullable Output maintainDevice(@Nullable JitterBuffer stream) throws BadInputException {
        Output old = device;
        String fault = old == null ? "" : old.fault();
        if (old != null && !fault.isEmpty()) {
            interruptDevice();
            streak.add();
            if (old.hasCallbackFailed() && streak.isHopeless()) {
                throw new BadInputException(old.info().title(), fault);
            }
            problem = old.info().title() + ": " + fault;
        }
        if (stream != null && stream.format().rate() != wantedRate && request.device.sampleRate() == 0) {
            wantedRate = stream.format().rate();
            interruptDevice();
        }
        if (device == null && !streak.isWaiting()) {
            reopen();
        } else if (isUnheard() && System.nanoTime() - lookedAt > LOOK_NANOS) {
            Output found = openDevice();
            lookedAt = System.nanoTime();
            if (request.device.fellBackTo(found.info())) {
                found.close();
            } else {
                start(found);
            }
        }
        return device;
    }

    /** Opens the same card again. While it is away, the streak of faults spaces out the tries. */
    private void reopen() {
        try {
            start(openDevice());
            problem = "";
        } catch (BadInputException absent) {
            streak.add();
            problem = String.valueOf(absent.getMessage());
        }
    }

    private boolean isUnheard() {
        return device != null && request.device.fellBackTo(device.info());
    }

    /** Brings the playout and the renderer into line with the incoming stream and its control values. */
    private void adaptToStream(JitterBuffer stream, int first, Output playing) throws BadInputException {
        StreamFormat format = stream.format();
        Playout now = playout;
        if (now == null || now.buffer() != stream) {
            playout = new Playout(stream, playing.sampleRate(), request.latency);
        }
        if (recorder == null && request.recording != null) {
            recorder = new OutputRecorder(request.recording, playing.info().channels(), playing.sampleRate());
        }
        double[] places = IntStream.range(0, 2 * format.channels())
                .mapToDouble(
                        i -> Math.clamp(receiver.value(ControlMessages.source(i / 2, i % 2 == 0 ? 'x' : 'y'), 0), 0, 1)
                                * (i % 2 == 0 ? 1 : ControlMessages.DEPTH))
                .toArray();
        LineArrayRenderer.Placement steer = new LineArrayRenderer.Placement(
                places, (int) receiver.value(ControlMessages.IDENTIFY, -1), receiver.isSyncTest());
        double spacing = Math.clamp(receiver.value(ControlMessages.SPACING, ControlMessages.USUAL_SPACING), 0.05, 0.45);
        if (renderer == null || !rendererKey.equals(List.of(first, spacing, format.channels()))) {
            rendererKey = List.of(first, spacing, format.channels());
            renderer = new LineArrayRenderer(
                    ControlMessages.SPEAKERS,
                    spacing,
                    IntStream.range(first, first + request.count).toArray(),
                    request.panner,
                    steer,
                    playing.sampleRate(),
                    request.ceilingDb);
            Objects.requireNonNull(output).play(renderer);
        }
        renderer.setPlacement(steer);
    }

    private Output openDevice() throws BadInputException {
        return keeper.open(request.device, new Ports(request.count, 0, 0), wantedRate);
    }

    /** Starts a device in place of any other. If that fails, it is closed. */
    private void start(Output fresh) throws BadInputException {
        try {
            interruptDevice();
            int rate = fresh.sampleRate();
            if (fresh.info().channels() < request.count) {
                throw new BadInputException(fresh.info().title(), "it has fewer than " + request.count + " outputs");
            }
            if (fresh.bufferSize() >= request.latency * rate) {
                throw new BadInputException(
                        fresh.info().title(),
                        "its buffer of " + fresh.bufferSize() + " frames is longer than --latency");
            }
            OutputRecorder recording = recorder;
            if (recording != null) {
                recording.changeDevice(fresh.info().channels(), rate);
            }
            NodeOutput nodeOutput = new NodeOutput(request.count, rate);
            allocation.reset();
            fresh.start((out, frames) -> render(nodeOutput, rate, out, frames));
            output = nodeOutput;
            device = fresh;
            keeper.keep();
        } catch (BadInputException | RuntimeException | Error fault) {
            fresh.close();
            throw fault;
        }
    }

    /** Closes any device in the middle of playing, which leaves a gap in a recording. */
    private void interruptDevice() {
        closeDevice();
        OutputRecorder recording = recorder;
        if (recording != null) {
            recording.noteDeviceGap();
        }
    }

    /** Fades out and closes any device, and forgets all that was made for its rate. */
    private void closeDevice() {
        Output old = device;
        device = null;
        if (old != null) {
            Objects.requireNonNull(output).play(null);
            LockSupport.parkNanos(50_000_000);
            old.close();
        }
        output = null;
        playout = null;
        renderer = null;
        delivered = Simd.BLOCK;
    }

    /** Fills one device buffer, rendering a block at a time. It runs on the audio thread, and must not allocate. */
    private void render(NodeOutput nodeOutput, int rate, float[][] out, int frames) {
        Playout now = playout;
        if (now != null) {
            now.onCallback(System.nanoTime() / 1e9, Simd.BLOCK - delivered);
        }
        for (int done = 0; done < frames; ) {
            if (delivered == Simd.BLOCK) {
                if (now != null) {
                    now.read(inputs, Simd.BLOCK);
                    receiver.queueReturnBlock(now, rate);
                }
                nodeOutput.render(inputs, 0);
                delivered = 0;
            }
            int count = Math.min(frames - done, Simd.BLOCK - delivered);
            for (int channel = 0; channel < nodeOutput.rows.length; channel++) {
                System.arraycopy(nodeOutput.rows[channel], delivered, out[channel], done, count);
            }
            delivered += count;
            done += count;
        }
        OutputRecorder recording = recorder;
        if (recording != null) {
            recording.capture(out, frames);
        }
        allocation.count();
    }

    /** Runs the jitter buffer and the playout on a simulated stream with some loss, so that the JIT compiles them. */
    private static void warmUp() {
        StreamFormat format = StreamFormat.STOCK;
        JitterBuffer buffer = new JitterBuffer(format);
        Playout warmUpPlayout = new Playout(buffer, format.rate(), 0.01);
        float[][] samples = new float[format.channels()][format.frames()];
        ByteBuffer packet = ByteBuffer.allocate(format.bytes());
        for (int number = 0; number < 30_000; number++) {
            double seconds = (double) number * format.frames() / format.rate();
            if (number % 50 > 1) {
                buffer.put(format.write(number, samples, packet), seconds);
            }
            warmUpPlayout.onCallback(seconds, 0);
            warmUpPlayout.read(samples, format.frames());
        }
    }
}
