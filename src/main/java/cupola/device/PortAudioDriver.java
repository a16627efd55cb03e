package cupola.device;

import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The driver for PortAudio V19, which reaches CoreAudio, ASIO, WASAPI, ALSA and more through the functions of
 * {@code portaudio.h}. A device's name ends with its host API in brackets.
 *
 * <p>PortAudio is initialised for each listing and for each stream. An opened {@link PortAudioOutput} terminates it
 * again when it is closed.
 */
final class PortAudioDriver implements Driver {
    private static final @Nullable NativeLibrary LIBRARY = NativeLibrary.load(
            "libportaudio.so.2",
            "libportaudio.2.dylib",
            "/opt/homebrew/lib/libportaudio.2.dylib",
            "/usr/local/lib/libportaudio.2.dylib",
            "portaudio.dll",
            "portaudio_x64.dll",
            "libportaudio.dll",
            "libportaudio-2.dll");
    /** Guards PortAudio's set-up calls, which are not thread-safe. */
    static final Object LOCK = new Object();
    /** The sample format: paFloat32 | paNonInterleaved. */
    private static final int FORMAT = 0x80000001;
    // These are byte offsets in PaDeviceInfo and PaHostApiInfo, which are the same on every 64-bit system.
    private static final long NAME = 8;
    private static final long HOST_API = 16;
    private static final long MAX_INPUTS = 20;
    private static final long MAX_OUTPUTS = 24;
    private static final long LOW_OUTPUT_LATENCY = 40;
    private static final long DEFAULT_RATE = 64;

    @Override
    public List<DeviceInfo> devices() throws BadInputException {
        synchronized (LOCK) {
            NativeLibrary library = initialise();
            try (Arena arena = Arena.ofConfined()) {
                List<DeviceInfo> devices = new ArrayList<>();
                for (int index = 0; index < library.callInt("Pa_GetDeviceCount"); index++) {
                    DeviceInfo device = describe(library, index);
                    if (device.channels() > 0) {
                        MemorySegment parameters = parameters(arena, index, Math.min(2, device.channels()), 0);
                        List<Integer> rates = DeviceInfo.USUAL_RATES.stream()
                                .filter(rate -> supports(library, parameters, rate))
                                .toList();
                        devices.add(new DeviceInfo(
                                Backend.PORTAUDIO,
                                device.name(),
                                device.channels(),
                                rates.isEmpty() ? device.rates() : rates,
                                device.latency()));
                    }
                }
                if (devices.isEmpty()) {
                    throw new BadInputException("PortAudio", "there is no output device");
                }
                return devices;
            } finally {
                library.callInt("Pa_Terminate");
            }
        }
    }

    @Override
    public Output open(DeviceRequest request, Ports ports, int rate) throws BadInputException {
        int channels = ports.outputs();
        synchronized (LOCK) {
            NativeLibrary library = initialise();
            try (Arena arena = Arena.ofConfined()) {
                int index = find(library, request.name());
                DeviceInfo device = describe(library, index);
                // ALSA's sound-server plug-ins claim many channels and drop all but a few.
                boolean plugin = request.name().isEmpty() && device.name().matches("(sys)?default \\(ALSA\\)");
                int count = Math.min(channels, plugin ? Math.min(2, device.channels()) : device.channels());
                MemorySegment parameters =
                        parameters(arena, index, count, Math.max(device.latency(), 2.0 * request.bufferSize() / rate));
                int hertz = supports(library, parameters, rate)
                        ? rate
                        : device.rates().getFirst();
                // If the output device has no inputs, as on a laptop, the default input device is used.
                int source = ports.inputs() == 0 || inputs(library, index) > 0
                        ? index
                        : library.callInt("Pa_GetDefaultInputDevice");
                int inputs = source < 0 ? 0 : Math.min(ports.inputs(), inputs(library, source));
                MemorySegment capture = parameters(arena, source, inputs, 2.0 * request.bufferSize() / rate);
                boolean duplex =
                        inputs > 0 && library.callInt("Pa_IsFormatSupported", capture, parameters, (double) hertz) == 0;
                return new PortAudioOutput(
                        library,
                        duplex ? capture : MemorySegment.NULL,
                        duplex ? inputs : 0,
                        parameters,
                        new DeviceInfo(
                                Backend.PORTAUDIO,
                                device.name(),
                                count,
                                List.of(Limits.sampleRate(device.title(), hertz)),
                                0),
                        request);
            } catch (BadInputException | RuntimeException | Error fault) {
                library.callInt("Pa_Terminate");
                throw fault;
            }
        }
    }

    /** Throws with PortAudio's own text if a result is an error code. */
    static void check(NativeLibrary library, String subject, int error) throws BadInputException {
        if (error < 0) {
            throw new BadInputException(subject, NativeLibrary.string(library.callPointer("Pa_GetErrorText", error)));
        }
    }

    private static NativeLibrary initialise() throws BadInputException {
        if (LIBRARY == null) {
            throw new BadInputException("PortAudio", "its library is not installed");
        }
        NativeLogSilencer.silence();
        check(LIBRARY, "PortAudio", LIBRARY.callInt("Pa_Initialize"));
        return LIBRARY;
    }

    private static int find(NativeLibrary library, String name) throws BadInputException {
        if (name.isEmpty()) {
            int index = library.callInt("Pa_GetDefaultOutputDevice");
            if (index < 0) {
                throw new BadInputException("PortAudio", "there is no output device");
            }
            return index;
        }
        return IntStream.range(0, library.callInt("Pa_GetDeviceCount"))
                .filter(index -> {
                    DeviceInfo device = describe(library, index);
                    return device.channels() > 0 && Devices.hasName(device, name);
                })
                .findFirst()
                .orElseThrow(() -> Devices.missing(name));
    }

    private static DeviceInfo describe(NativeLibrary library, int index) {
        MemorySegment memory = NativeLibrary.MEMORY;
        long device = library.callPointer("Pa_GetDeviceInfo", index);
        long host = library.callPointer("Pa_GetHostApiInfo", memory.get(ValueLayout.JAVA_INT, device + HOST_API));
        return new DeviceInfo(
                Backend.PORTAUDIO,
                NativeLibrary.string(memory.get(ValueLayout.JAVA_LONG, device + NAME)) + " ("
                        + NativeLibrary.string(memory.get(ValueLayout.JAVA_LONG, host + NAME)) + ")",
                memory.get(ValueLayout.JAVA_INT, device + MAX_OUTPUTS),
                List.of((int) memory.get(ValueLayout.JAVA_DOUBLE, device + DEFAULT_RATE)),
                memory.get(ValueLayout.JAVA_DOUBLE, device + LOW_OUTPUT_LATENCY));
    }

    private static int inputs(NativeLibrary library, int index) {
        return NativeLibrary.MEMORY.get(
                ValueLayout.JAVA_INT, library.callPointer("Pa_GetDeviceInfo", index) + MAX_INPUTS);
    }

    private static boolean supports(NativeLibrary library, MemorySegment parameters, int rate) {
        return library.callInt("Pa_IsFormatSupported", 0L, parameters, (double) rate) == 0;
    }

    /**
     * Returns a new PaStreamParameters structure. Where the format field has 32 bits it is followed by padding, so
     * writing only its low half is right on every system.
     */
    private static MemorySegment parameters(Arena arena, int index, int channels, double latency) {
        MemorySegment parameters = arena.allocate(32, Long.BYTES);
        parameters.set(ValueLayout.JAVA_INT, 0, index);
        parameters.set(ValueLayout.JAVA_INT, 4, channels);
        parameters.set(ValueLayout.JAVA_INT, 8, FORMAT);
        parameters.set(ValueLayout.JAVA_DOUBLE, 16, latency);
        return parameters;
    }
}
