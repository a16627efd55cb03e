package cupola.device.pipewire;

import cupola.device.driver.NativeLibrary;
import cupola.report.BadInputException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The library with its loop thread and its context, which are made once and then live as long as the process. The
 * context owns the real-time thread, so that thread never has to be ended while it is inside Java.
 */
final class PipeWireLoop {
    private static final @Nullable NativeLibrary LIBRARY = NativeLibrary.load("libpipewire-0.3.so.0");
    // An object such as the core is a struct spa_interface, with its table of methods and their first argument here.
    private static final long METHODS = 16;
    private static final long METHODS_ARGUMENT = 24;

    private static @Nullable PipeWireLoop instance;

    final NativeLibrary library;
    final long context;
    private final long loop;

    private PipeWireLoop(NativeLibrary library) throws BadInputException {
        this.library = library;
        library.callVoid("pw_init", 0L, 0L);
        if (System.getenv("PIPEWIRE_DEBUG") == null) {
            library.callVoid("pw_log_set_level", 0);
        }
        // Before version 1.4, only this configuration gives the audio thread its real-time priority.
        String version = NativeLibrary.string(library.callPointer("pw_get_library_version"));
        Map<String, String> settings =
                version.matches("(0|1\\.[0-2])\\..*") ? Map.of("config.name", "client-rt.conf") : Map.of();
        loop = library.callPointer("pw_thread_loop_new", Arena.global().allocateFrom("cupola-pipewire"), 0L);
        context = loop == 0
                ? 0
                : library.callPointer(
                        "pw_context_new",
                        library.callPointer("pw_thread_loop_get_loop", loop),
                        properties(settings),
                        0L);
        if (context == 0 || library.callInt("pw_thread_loop_start", loop) < 0) {
            if (loop != 0 && context == 0) {
                library.callVoid("pw_thread_loop_destroy", loop);
            }
            throw new BadInputException("PipeWire", "its library is installed, but not its modules or configuration");
        }
    }

    static synchronized PipeWireLoop get() throws BadInputException {
        if (LIBRARY == null) {
            throw new BadInputException("PipeWire", "its library is not installed");
        } else if (instance == null) {
            instance = new PipeWireLoop(LIBRARY);
        }
        return instance;
    }

    /** Does some work while the loop's thread stands still, as every call on a PipeWire object must be made. */
    <T> T locked(Supplier<T> work) {
        library.callVoid("pw_thread_loop_lock", loop);
        try {
            return work.get();
        } finally {
            library.callVoid("pw_thread_loop_unlock", loop);
        }
    }

    /** Returns a new pw_properties, which is also a spa_dict. Most functions that take one free it. */
    long properties(Map<String, String> values) {
        try (Arena arena = Arena.ofConfined()) {
            long properties = library.callPointer("pw_properties_new_string", arena.allocateFrom(""));
            values.forEach((key, value) -> library.callInt(
                    "pw_properties_set", properties, arena.allocateFrom(key), arena.allocateFrom(value)));
            return properties;
        }
    }

    /**
     * Calls a method of an object such as the core or the registry. These are macros in C, so they have no symbols.
     * Where the method returns an int, only the low half of the result counts.
     *
     * @param offset the place of the method in its table, in bytes
     */
    static long invoke(long object, int offset, Object... arguments) {
        long function = NativeLibrary.longAt(NativeLibrary.longAt(object + METHODS) + offset);
        Object[] all = Stream.concat(Stream.of(NativeLibrary.longAt(object + METHODS_ARGUMENT)), Stream.of(arguments))
                .toArray();
        return (long) Objects.requireNonNull(
                NativeLibrary.callAt(MemorySegment.ofAddress(function), ValueLayout.JAVA_LONG, -1, all));
    }

    /** Returns a table of events with functions at some byte offsets, and no others. */
    static MemorySegment events(Arena arena, Map<Integer, MemorySegment> functions) {
        MemorySegment table = arena.allocate(ValueLayout.JAVA_LONG, 16);
        functions.forEach((offset, function) -> table.set(ValueLayout.ADDRESS, offset, function));
        return table;
    }

    /** Returns a new spa_hook, which a listener needs for as long as it listens. */
    static MemorySegment hook(Arena arena) {
        return arena.allocate(ValueLayout.JAVA_LONG, 6);
    }
}
