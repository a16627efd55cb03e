package cupola.device.wasapi;

import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.Output;
import cupola.device.driver.Driver;
import cupola.device.driver.Opening;
import cupola.device.windows.ComObject;
import cupola.device.windows.ComThread;
import cupola.device.windows.Windows;
import cupola.report.BadInputException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The driver for WASAPI, for cards that have no ASIO driver. A device is an endpoint in shared mode, so it has the
 * channels and the rate that are set for it in Windows's sound settings. Its id is the endpoint's. It has no inputs.
 */
public final class WasapiDriver implements Driver {
    private static final String ENUMERATOR_CLASS = "{BCDE0395-E52F-467C-8E3D-C4579291692E}";
    private static final String ENUMERATOR = "{A95664D2-9614-4F35-A746-DE8DB63617E6}";
    private static final String AUDIO_CLIENT = "{1CB9AD4C-DBFA-4C32-B178-C2F568A703B2}";
    private static final String DEVICE_PROPERTIES = "{A45C254E-DF1C-4EFD-8020-67D146A850E0}";
    private static final int FRIENDLY_NAME = 14;
    private static final int WIDE_TEXT = 31;
    private static final int RENDER = 0;
    private static final int ACTIVE = 1;
    private static final int ANY_CONTEXT = 0x17;
    // These are slots in the tables of IMMDeviceEnumerator, IMMDeviceCollection, IMMDevice and IPropertyStore.
    private static final int ENUM_ENDPOINTS = 3;
    private static final int GET_DEFAULT_ENDPOINT = 4;
    private static final int GET_DEVICE = 5;
    private static final int GET_COUNT = 3;
    private static final int ITEM = 4;
    private static final int ACTIVATE = 3;
    private static final int OPEN_PROPERTIES = 4;
    private static final int GET_ID = 5;
    private static final int GET_VALUE = 5;

    private static @Nullable ComThread thread;

    @Override
    public List<DeviceInfo> devices(Consumer<String> problems) throws BadInputException {
        return thread().call("WASAPI", () -> {
            List<DeviceInfo> devices = new ArrayList<>();
            try (ComObject enumerator = ComObject.create(ENUMERATOR_CLASS, ENUMERATOR, "WASAPI");
                    ComObject endpoints = enumerator.object(ENUM_ENDPOINTS, RENDER, ACTIVE)) {
                int count = (int) endpoints.get(GET_COUNT);
                if (count == 0) {
                    throw new BadInputException("WASAPI", "there is no output device");
                }
                String usual;
                try (ComObject endpoint = enumerator.object(GET_DEFAULT_ENDPOINT, RENDER, 0)) {
                    usual = id(endpoint);
                }
                for (int i = 0; i < count; i++) {
                    try (ComObject endpoint = endpoints.object(ITEM, i)) {
                        devices.add(describe(endpoint, usual));
                    } catch (BadInputException unusable) {
                        problems.accept(String.valueOf(unusable.getMessage()));
                    }
                }
            }
            return devices;
        });
    }

    @Override
    public Output open(Opening opening) throws BadInputException {
        ComThread com = thread();
        String title = opening.card().title();
        return com.call(title, () -> {
            try (Arena arena = Arena.ofConfined();
                    ComObject enumerator = ComObject.create(ENUMERATOR_CLASS, ENUMERATOR, title);
                    ComObject endpoint = enumerator.object(
                            GET_DEVICE, Windows.wide(arena, opening.card().id()))) {
                return WasapiOutput.open(com, client(endpoint, title), opening);
            }
        });
    }

    private static synchronized ComThread thread() throws BadInputException {
        Windows.require(Backend.WASAPI);
        if (thread == null) {
            thread = new ComThread(ComThread.Apartment.MULTITHREADED);
        }
        return thread;
    }

    private static DeviceInfo describe(ComObject endpoint, String usual) throws BadInputException {
        String id = id(endpoint);
        String name = name(endpoint, id);
        try (ComObject client = client(endpoint, "WASAPI: " + name);
                MixFormat mix = MixFormat.of(client)) {
            Set<Trait> traits = id.equals(usual) ? Set.of(Trait.DEFAULT_OUTPUT) : Set.of();
            return new DeviceInfo(Backend.WASAPI, id, name, mix.channels(), 0, List.of(mix.rate()), 0, "", traits);
        }
    }

    private static ComObject client(ComObject endpoint, String title) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            return new ComObject(endpoint.address(), title)
                    .object(ACTIVATE, ComObject.guid(arena, AUDIO_CLIENT), ANY_CONTEXT, 0L);
        }
    }

    private static String id(ComObject endpoint) throws BadInputException {
        long text = endpoint.get(GET_ID);
        String id = Windows.wideAt(text);
        Windows.library("ole32").callVoid("CoTaskMemFree", text);
        return id;
    }

    private static String name(ComObject endpoint, String id) throws BadInputException {
        try (Arena arena = Arena.ofConfined();
                ComObject properties = endpoint.object(OPEN_PROPERTIES, 0)) {
            MemorySegment key = ComObject.guid(arena, DEVICE_PROPERTIES);
            key.set(JAVA_INT, 16, FRIENDLY_NAME);
            MemorySegment value = arena.allocate(JAVA_LONG, 3);
            properties.check(GET_VALUE, key, value);
            String name = value.get(JAVA_CHAR, 0) == WIDE_TEXT ? Windows.wideAt(value.get(JAVA_LONG, 8)) : id;
            Windows.library("ole32").callInt("PropVariantClear", value);
            return name;
        }
    }
}
