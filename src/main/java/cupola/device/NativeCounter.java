package cupola.device;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A C callback, {@code int (*)(void *)}, that counts its calls. Where there are unnamed semaphores it is
 * {@code sem_post}, so its caller never enters Java and may be cancelled at any time.
 */
final class NativeCounter {
    private static final NativeLibrary C =
            new NativeLibrary(Linker.nativeLinker().defaultLookup());
    /** More than any system's {@code sem_t}. */
    private static final int SEMAPHORE_LONGS = 16;

    final MemorySegment function;
    final MemorySegment argument;
    private final boolean posted;
    private final AtomicInteger calls = new AtomicInteger();

    /** It can be called for as long as the arena lives. */
    NativeCounter(Arena arena) {
        argument = arena.allocate(ValueLayout.JAVA_LONG, SEMAPHORE_LONGS);
        posted = C.has("sem_init") && C.integer("sem_init", argument, 0, 0) == 0;
        function = posted
                ? C.symbol("sem_post")
                : NativeLibrary.callback(
                        MethodHandles.lookup(),
                        this,
                        "called",
                        FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG),
                        arena);
    }

    /** Control threads. */
    int count() {
        if (!posted) {
            return calls.get();
        }
        try (Arena call = Arena.ofConfined()) {
            MemorySegment value = call.allocate(ValueLayout.JAVA_INT);
            C.integer("sem_getvalue", argument, value);
            return value.get(ValueLayout.JAVA_INT, 0);
        }
    }

    int called(long unused) {
        calls.incrementAndGet();
        return 0;
    }
}
