package cupola.device.coreaudio;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.Backend;
import cupola.device.driver.NativeLibrary;
import cupola.report.BadInputException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The frameworks of Core Audio, and the properties of its objects. Selectors and scopes are four characters each. */
record CoreAudio(NativeLibrary hardware, NativeLibrary toolbox, NativeLibrary foundation) {
    /** The object that stands for the whole audio system. */
    static final int SYSTEM = 1;

    static final String GLOBAL = "glob";
    static final String OUTPUT = "outp";
    static final String INPUT = "inpt";
    private static final int UTF_8 = 0x08000100;
    private static final int MOST_TEXT_BYTES = 1024;

    private static @Nullable CoreAudio instance;

    /** Loads the frameworks. The system property {@code cupola.frameworks} names another folder, for a stand-in. */
    static synchronized CoreAudio get() throws BadInputException {
        if (instance == null) {
            CoreAudio loaded = new CoreAudio(load("CoreAudio"), load("AudioToolbox"), load("CoreFoundation"));
            try (Arena arena = Arena.ofConfined()) {
                // With a null run loop, Core Audio tells of changes on a thread of its own. Otherwise it waits for the
                // main thread's loop, which the command line does not run.
                loaded.set(SYSTEM, "rnlp", arena.allocate(JAVA_LONG));
            }
            instance = loaded;
        }
        return instance;
    }

    /** Returns the number that four characters stand for. */
    static int code(String characters) {
        return characters.chars().reduce(0, (code, next) -> (code << 8) | next);
    }

    static MemorySegment address(Arena arena, String selector, String scope) {
        return arena.allocateFrom(JAVA_INT, code(selector), code(scope), 0);
    }

    /** Returns a property's bytes, or none if the object lacks it or has gone. */
    MemorySegment read(Arena arena, int object, String selector, String scope) {
        MemorySegment address = address(arena, selector, scope);
        MemorySegment size = arena.allocate(JAVA_INT);
        if (hardware.callInt("AudioObjectGetPropertyDataSize", object, address, 0, 0L, size) != 0) {
            return arena.allocate(0, Long.BYTES);
        }
        MemorySegment data = arena.allocate(size.get(JAVA_INT, 0), Long.BYTES);
        int status = hardware.callInt("AudioObjectGetPropertyData", object, address, 0, 0L, size, data);
        return data.asSlice(0, status == 0 ? Math.min(data.byteSize(), size.get(JAVA_INT, 0)) : 0);
    }

    /** Sets a global property. A refusal is not reported, so read the property afterwards. */
    void set(int object, String selector, MemorySegment value) {
        try (Arena arena = Arena.ofConfined()) {
            hardware.callInt(
                    "AudioObjectSetPropertyData",
                    object,
                    address(arena, selector, GLOBAL),
                    0,
                    0L,
                    (int) value.byteSize(),
                    value);
        }
    }

    int[] integers(int object, String selector, String scope) {
        try (Arena arena = Arena.ofConfined()) {
            return read(arena, object, selector, scope).toArray(JAVA_INT);
        }
    }

    /** Returns a property that is one integer, or 0. */
    int integer(int object, String selector, String scope) {
        return Arrays.stream(integers(object, selector, scope)).findFirst().orElse(0);
    }

    double[] doubles(int object, String selector) {
        try (Arena arena = Arena.ofConfined()) {
            return read(arena, object, selector, GLOBAL).toArray(JAVA_DOUBLE);
        }
    }

    /** Returns a property that is a CFString, or an empty string. */
    String text(int object, String selector) {
        try (Arena arena = Arena.ofConfined()) {
            long string = Arrays.stream(read(arena, object, selector, GLOBAL).toArray(JAVA_LONG))
                    .findFirst()
                    .orElse(0);
            if (string == 0) {
                return "";
            }
            MemorySegment text = arena.allocate(MOST_TEXT_BYTES);
            boolean fits = (byte) foundation.callInt("CFStringGetCString", string, text, text.byteSize(), UTF_8) != 0;
            foundation.callVoid("CFRelease", string);
            return fits ? text.getString(0) : "";
        }
    }

    /** Returns a device's channels in one direction: the sum over its streams, which an AudioBufferList describes. */
    int channels(int device, String scope) {
        int[] list = integers(device, "slay", scope);
        // The list has a count, and then, from the third integer on, four for each stream.
        return list.length == 0
                ? 0
                : IntStream.range(0, Math.min(list[0], (list.length - 2) / 4))
                        .map(i -> list[2 + 4 * i])
                        .sum();
    }

    int rate(int device) {
        return (int)
                Math.round(Arrays.stream(doubles(device, "nsrt")).findFirst().orElse(0));
    }

    private static NativeLibrary load(String name) throws BadInputException {
        String folder = System.getProperty("cupola.frameworks", "/System/Library/Frameworks");
        NativeLibrary library = NativeLibrary.load(folder + "/" + name + ".framework/" + name);
        if (library == null) {
            throw new BadInputException(Backend.COREAUDIO.title(), "it exists only on macOS");
        }
        return library;
    }
}
