package cupola.device;

import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** A JACK client with the ports {@code out_1} and up. */
@SuppressWarnings("restricted")
final class JackOutput implements Output {
    private static final int IS_OUTPUT = 0x2;
    private static final MethodHandle PORT_BUFFER = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(ValueLayout.JAVA_LONG, ValueLayout.JAVA_LONG, ValueLayout.JAVA_INT));

    private final NativeLibrary jack;
    private final long client;
    private final DeviceInfo info;
    private final List<String> playback;
    private final long[] ports;
    private final float[][] samples;
    private final MemorySegment portBuffer;
    /** Freed with this object, by when JACK has long stopped calling. */
    private final Arena arena = Arena.ofAuto();

    private final AtomicLong xruns = new AtomicLong();
    private final CallbackGate gate = new CallbackGate();
    private volatile String fault = "";
    private volatile int bufferSize;

    JackOutput(NativeLibrary jack, long client, DeviceInfo info, List<String> playback) throws BadInputException {
        this.jack = jack;
        this.client = client;
        this.info = info;
        this.playback = playback;
        Limits.sampleRate("JACK", info.rates().getFirst());
        bufferSize = jack.integer("jack_get_buffer_size", client);
        portBuffer = jack.symbol("jack_port_get_buffer");
        samples = new float[info.channels()][Limits.MAX_BUFFER];
        ports = new long[info.channels()];
        for (int i = 0; i < ports.length; i++) {
            ports[i] = jack.pointer(
                    "jack_port_register",
                    client,
                    arena.allocateFrom("out_" + (i + 1)),
                    arena.allocateFrom(JackDriver.AUDIO_TYPE),
                    NativeLibrary.unsignedLong(IS_OUTPUT),
                    NativeLibrary.unsignedLong(0));
            if (ports[i] == 0) {
                throw new BadInputException(
                        "JACK",
                        "the server refused port " + (i + 1) + " of " + ports.length
                                + "; start it with a higher --port-max");
            }
        }
    }

    @Override
    public DeviceInfo info() {
        return info;
    }

    @Override
    public int bufferSize() {
        return bufferSize;
    }

    @Override
    public void start(Renderer renderer) throws BadInputException {
        FunctionDescriptor counted =
                FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG);
        MemorySegment process = callback("process", counted);
        NativeLibrary.rehearse(process, counted, () -> deliver(0, 0, 0, bufferSize));
        jack.integer("jack_set_process_callback", client, process, 0L);
        jack.integer("jack_set_sample_rate_callback", client, callback("rateChanged", counted), 0L);
        jack.integer(
                "jack_set_xrun_callback",
                client,
                callback("xrun", FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG)),
                0L);
        jack.run(
                "jack_on_shutdown", client, callback("shutDown", FunctionDescriptor.ofVoid(ValueLayout.JAVA_LONG)), 0L);
        if (jack.integer("jack_activate", client) != 0) {
            throw new BadInputException("JACK", "the server refused to run Cupola's client");
        }
        for (int i = 0; i < Math.min(ports.length, playback.size()); i++) {
            if (jack.integer(
                            "jack_connect",
                            client,
                            jack.pointer("jack_port_name", ports[i]),
                            arena.allocateFrom(playback.get(i)))
                    < 0) {
                throw new BadInputException(
                        "JACK",
                        "out_" + (i + 1) + " cannot be connected to " + playback.get(i)
                                + "; --no-connect leaves connections to you");
            }
        }
        // Only now, so that the start of the piece is not played into unconnected ports.
        gate.open(renderer);
    }

    @Override
    public String fault() {
        return fault;
    }

    @Override
    public long xruns() {
        return xruns.get();
    }

    @Override
    public void close() {
        gate.close();
        jack.integer("jack_client_close", client);
    }

    int process(int frames, long unused) {
        bufferSize = frames > 0 ? frames : bufferSize;
        for (int done = 0; done < frames; done += Limits.MAX_BUFFER) {
            int count = Math.min(Limits.MAX_BUFFER, frames - done);
            gate.render(samples, count);
            for (int port = 0; port < ports.length; port++) {
                deliver(port, done, count, frames);
            }
        }
        return 0;
    }

    int rateChanged(int rate, long unused) {
        if (rate != sampleRate()) {
            fault = "its sample rate changed";
        }
        return 0;
    }

    int xrun(long unused) {
        xruns.incrementAndGet();
        return 0;
    }

    void shutDown(long unused) {
        fault = "the server has stopped";
    }

    private void deliver(int port, int at, int count, int frames) {
        try {
            long address = (long) PORT_BUFFER.invokeExact(portBuffer, ports[port], frames);
            if (address != 0) {
                MemorySegment.copy(
                        samples[port],
                        0,
                        NativeLibrary.MEMORY,
                        ValueLayout.JAVA_FLOAT,
                        address + (long) at * Float.BYTES,
                        count);
            }
        } catch (Throwable impossible) {
            fault = "its port buffers cannot be written";
        }
    }

    private MemorySegment callback(String method, FunctionDescriptor signature) {
        return NativeLibrary.callback(MethodHandles.lookup(), this, method, signature, arena);
    }
}
