package cupola.device.portaudio;

import static cupola.device.driver.NativeLibrary.intAt;
import static cupola.device.driver.NativeLibrary.longAt;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Output;
import cupola.device.driver.AlsaNames;
import cupola.device.driver.Driver;
import cupola.device.driver.NativeLibrary;
import cupola.device.driver.NativeLogSilencer;
import cupola.device.driver.Opening;
import cupola.report.BadInputException;
import cupola.report.Limits;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The driver for PortAudio V19, which reaches CoreAudio, ASIO, WASAPI, ALSA and more through the functions of
 * {@code portaudio.h}. A device's name ends with its host API in brackets.
 *
 * <p>PortAudio is initialised for each listing and for each stream. An opened {@link PortAudioOutput} terminates it
 * again when it is closed. PortAudio looks for devices only when it is initialised afresh, so its list stands still
 * while one of its streams is open.
 */
public final class PortAudioDriver implements Driver {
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
    private static final long HOST_TYPE = 4;
    private static final long HOST_DEFAULT_INPUT = 20;
    private static final long HOST_DEFAULT_OUTPUT = 24;
    private static final long HOST_API = 16;
    private static final long MAX_INPUTS = 20;
    private static final long MAX_OUTPUTS = 24;
    private static final long LOW_OUTPUT_LATENCY = 40;
    private static final long DEFAULT_RATE = 64;

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        synchronized (LOCK) {
            NativeLibrary library = initialise();
            try (Arena arena = Arena.ofConfined()) {
                List<DeviceInfo> devices = new ArrayList<>();
                for (int index : byHost(library)) {
                    devices.add(describe(library, index, arena));
                }
                if (devices.stream().noneMatch(DeviceInfo::isOutput)) {
                    throw new BadInputException("PortAudio", "there is no output device");
                }
                return devices;
            } finally {
                library.callInt("Pa_Terminate");
            }
        }
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        DeviceInfo card = opening.card();
        DeviceInfo source = opening.source();
        double buffered = 2.0 * opening.request().bufferSize() / opening.rate();
        synchronized (LOCK) {
            NativeLibrary library = initialise();
            try (Arena arena = Arena.ofConfined()) {
                int index = find(library, card, MAX_OUTPUTS);
                MemorySegment playback =
                        parameters(arena, index, opening.outputs(), Math.max(card.latency(), buffered));
                int hertz = supports(library, playback, opening.rate()) ? opening.rate() : defaultRate(library, index);
                MemorySegment capture = source == null
                        ? MemorySegment.NULL
                        : parameters(arena, find(library, source, MAX_INPUTS), opening.inputs(), buffered);
                boolean duplex = source != null
                        && library.callInt("Pa_IsFormatSupported", capture, playback, (double) hertz) == 0;
                return new PortAudioOutput(
                        library,
                        duplex ? capture : MemorySegment.NULL,
                        duplex ? opening.inputs() : 0,
                        playback,
                        card.opened(opening.outputs(), Limits.sampleRate(card.title(), hertz), 0),
                        opening.request());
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

    /** Returns the index of a listed device, which must have channels in the field at the offset {@code direction}. */
    private static int find(NativeLibrary library, DeviceInfo device, long direction) throws BadInputException {
        return byHost(library).stream()
                .filter(index -> intAt(info(library, index) + direction) > 0)
                .filter(index -> name(library, index).equals(device.name()))
                .findFirst()
                .orElseThrow(() -> new BadInputException(device.title(), "it is gone"));
    }

    /** Returns the indices of all devices, with those of the better host APIs first. */
    private static List<Integer> byHost(NativeLibrary library) {
        return IntStream.range(0, library.callInt("Pa_GetDeviceCount"))
                .boxed()
                .sorted(Comparator.comparingInt(index -> HostApis.rank(intAt(host(library, index) + HOST_TYPE))))
                .toList();
    }

    /** Returns true if a device is the default, in one direction, of the best host API that has one. */
    private static boolean isDefault(NativeLibrary library, int index, long field) {
        return byHost(library).stream()
                .map(one -> intAt(host(library, one) + field))
                .filter(one -> one >= 0)
                .findFirst()
                .equals(Optional.of(index));
    }

    private static DeviceInfo describe(NativeLibrary library, int index, Arena arena) {
        long device = info(library, index);
        String name = name(library, index);
        int type = intAt(host(library, index) + HOST_TYPE);
        int claimed = intAt(device + MAX_OUTPUTS);
        int outputs = HostApis.believed(type, name, claimed);
        MemorySegment stereo = parameters(arena, index, Math.min(2, outputs), 0);
        List<Integer> rates = DeviceInfo.USUAL_RATES.stream()
                .filter(rate -> outputs > 0 && supports(library, stereo, rate))
                .toList();
        Set<Trait> traits = new HashSet<>();
        if (isDefault(library, index, HOST_DEFAULT_OUTPUT)) {
            traits.add(Trait.DEFAULT_OUTPUT);
        }
        if (isDefault(library, index, HOST_DEFAULT_INPUT)) {
            traits.add(Trait.DEFAULT_INPUT);
        }
        if (HostApis.isAlias(type, name, claimed)) {
            traits.add(Trait.ALIAS);
        }
        return new DeviceInfo(
                Backend.PORTAUDIO,
                AlsaNames.lasting(name),
                name,
                outputs,
                HostApis.believed(type, name, intAt(device + MAX_INPUTS)),
                rates.isEmpty() ? List.of(defaultRate(library, index)) : rates,
                NativeLibrary.MEMORY.get(ValueLayout.JAVA_DOUBLE, device + LOW_OUTPUT_LATENCY),
                "",
                Set.copyOf(traits));
    }

    private static long info(NativeLibrary library, int index) {
        return library.callPointer("Pa_GetDeviceInfo", index);
    }

    private static long host(NativeLibrary library, int index) {
        return library.callPointer("Pa_GetHostApiInfo", intAt(info(library, index) + HOST_API));
    }

    private static String name(NativeLibrary library, int index) {
        return NativeLibrary.string(longAt(info(library, index) + NAME)) + " ("
                + NativeLibrary.string(longAt(host(library, index) + NAME)) + ")";
    }

    private static int defaultRate(NativeLibrary library, int index) {
        return (int) NativeLibrary.MEMORY.get(ValueLayout.JAVA_DOUBLE, info(library, index) + DEFAULT_RATE);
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
