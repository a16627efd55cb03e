package cupola.device.jack;

import cupola.device.driver.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandles;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * A C callback, {@code int (*)(void *)}, that counts its calls, for JACK's notifications. Where the system has unnamed
 * semaphores the callback is {@code sem_post} itself, so its caller never enters Java and may safely be cancelled at
 * any time. Elsewhere it is a Java upcall.
 */
final class NativeCounter {
    private static final NativeLibrary C =
            new NativeLibrary(Linker.nativeLinker().defaultLookup());
    /** The number of longs reserved for the semaphore, which is more than any system's {@code sem_t} needs. */
    private static final int SEMAPHORE_LONGS = 16;

    /** The function pointer to register with the C library. */
    final MemorySegment function;
    /** The pointer to register as the function's argument. */
    final MemorySegment argument;
    /** True if the calls are counted by the semaphore, and false if by {@link #called}. */
    private boolean posted;

    private final AtomicInteger calls = new AtomicInteger();

    /** Makes a counter whose function can be called for as long as the arena lives. */
    NativeCounter(Arena arena) {
        argument = arena.allocate(ValueLayout.JAVA_LONG, SEMAPHORE_LONGS);
        posted = C.has("sem_init") && C.callInt("sem_init", argument, 0, 0) == 0;
        function = posted
                ? C.symbol("sem_post")
                : NativeLibrary.callback(
                        MethodHandles.lookup(),
                        this,
                        "called",
                        FunctionDescriptor.of(ValueLayout.JAVA_INT, ValueLayout.JAVA_LONG),
                        arena);
    }

    /** Returns the number of calls so far. It may allocate, so only control threads call it. */
    synchronized int count() {
        if (!posted) {
            return calls.get();
        }
        try (Arena call = Arena.ofConfined()) {
            MemorySegment value = call.allocate(ValueLayout.JAVA_INT);
            C.callInt("sem_getvalue", argument, value);
            return value.get(ValueLayout.JAVA_INT, 0);
        }
    }

    /** Keeps the present count and stops reading the arena's memory, so that the arena can be closed. */
    synchronized void freeze() {
        calls.set(count());
        posted = false;
    }

    /** Counts one call where there is no semaphore. The constructor binds it by name. */
    int called(long unused) {
        calls.incrementAndGet();
        return 0;
    }
}
