package cupola.workspace.nodes;

import cupola.device.DeviceRequest;
import cupola.device.Devices;
import cupola.device.Output;
import cupola.device.Ports;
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
import cupola.scene.Scene;
import cupola.workspace.tap.AllocationWatch;
import cupola.workspace.tap.OutputRecorder;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A software render node for the netjuce protocol, which plays some speakers of the row on any sound device. It
 * receives the sources' audio and positions, plays the audio from a jitter buffer in step with the sender's clock, and
 * pans it. One control thread polls and closes it, and the device's audio thread renders.
 */
public final class NetjuceNode implements RenderNode {
    private static final int MOST_CHANNELS = 255;
    private final Receiver receiver;
    private final Request request;
    private final AllocationWatch allocation = new AllocationWatch();
    private final float[][] inputs = new float[MOST_CHANNELS][Simd.BLOCK];
    private Output device;
    private NodeOutput output;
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
     */
    public record Request(
            InetSocketAddress address,
            InetAddress onInterface,
            int first,
            int count,
            Spatializer panner,
            double latency,
            DeviceRequest device,
            @Nullable Path recording) {}

    /** Warms the engine up, which takes some seconds, then starts listening and opens the device. */
    public NetjuceNode(Request request) throws BadInputException {
        this.request = request;
        StringConstants.intern(Devices.class, NetjuceNode.class, OutputRecorder.class);
        WarmUp.ensureRelay();
        warmUp();
        receiver = new Receiver(request.address, request.onInterface);
        try {
            device = Devices.open(request.device, new Ports(request.count, 0, 0), wantedRate);
            output = new NodeOutput(request.count, device.sampleRate());
            start();
        } catch (BadInputException fault) {
            receiver.close();
            throw fault;
        }
    }

    @Override
    public String poll() throws BadInputException {
        JitterBuffer stream = receiver.stream();
        if (!device.fault().isEmpty()) {
            throw new BadInputException(device.info().title(), device.fault());
        }
        int first = Math.min(
                ControlMessages.SPEAKERS - request.count,
                receiver.module() >= 0 ? receiver.module() * ControlMessages.PER_MODULE : Math.max(0, request.first));
        receiver.setReportedState(first, request.count, request.first >= 0);
        if (stream != null) {
            adaptToStream(stream, first);
        }
        Playout now = playout;
        return "Speakers " + (first + 1) + "-" + (first + request.count) + ": "
                + (receiver.isHearing() && now != null && now.isLocked() ? "playing" : "waiting for a sender");
    }

    @Override
    public String summary() {
        JitterBuffer stream = receiver.stream();
        return (stream == null ? 0 : stream.lost()) + " packets lost, " + receiver.ignored() + " ignored, "
                + allocation.bytes() + " bytes allocated on the audio thread";
    }

    @Override
    public void close() {
        output.play(null);
        LockSupport.parkNanos(50_000_000);
        device.close();
        receiver.close();
        if (recorder != null) {
            recorder.close();
        }
    }

    /**
     * Brings the device's sample rate, the playout and the renderer into line with the incoming stream and its control
     * values. The device is reopened at the stream's rate, unless the user asked for a rate.
     */
    private void adaptToStream(JitterBuffer stream, int first) throws BadInputException {
        StreamFormat format = stream.format();
        if (format.rate() != wantedRate && request.device.sampleRate() == 0) {
            wantedRate = format.rate();
            device.close();
            playout = null;
            rendererKey = List.of();
            allocation.reset();
            device = Devices.open(request.device, new Ports(request.count, 0, 0), wantedRate);
            output = new NodeOutput(request.count, device.sampleRate());
            start();
        }
        Playout now = playout;
        if (now == null || now.buffer() != stream) {
            playout = new Playout(stream, device.sampleRate(), request.latency);
        }
        if (recorder == null && request.recording != null) {
            recorder = new OutputRecorder(request.recording, device.info().channels(), device.sampleRate());
        }
        double[] places = IntStream.range(0, 2 * format.channels())
                .mapToDouble(i ->
                        Math.clamp(receiver.value(ControlMessages.source(i / 2, i % 2 == 0 ? 'x' : 'y'), 0), 0, 1)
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
                    device.sampleRate());
            output.play(renderer);
        }
        renderer.setPlacement(steer);
    }

    private void start() throws BadInputException {
        if (device.info().channels() < request.count) {
            device.close();
            throw new BadInputException(device.info().title(), "it has fewer than " + request.count + " outputs");
        }
        if (device.bufferSize() >= request.latency * device.sampleRate()) {
            device.close();
            throw new BadInputException(
                    device.info().title(), "its buffer of " + device.bufferSize() + " frames is longer than --latency");
        }
        NodeOutput nodeOutput = output;
        int rate = device.sampleRate();
        device.start((out, frames) -> render(nodeOutput, rate, out, frames));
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
