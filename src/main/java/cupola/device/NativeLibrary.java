package cupola.device;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A C library that may be missing. Its calls here are for control threads: they box their arguments. */
@SuppressWarnings("restricted")
final class NativeLibrary {
    /** All memory, so that the audio thread can use raw addresses without making segments. */
    static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    /** C's {@code unsigned long}: 32 bits on Windows. */
    static final ValueLayout C_LONG =
            (ValueLayout) Linker.nativeLinker().canonicalLayouts().getOrDefault("long", ValueLayout.JAVA_LONG);

    private static final int WARM_UP_CALLS = 100_000;
    private static final long WARM_UP_NANOS = 150_000_000;

    private final SymbolLookup symbols;
    private final Map<String, MethodHandle> handles = new ConcurrentHashMap<>();

    NativeLibrary(SymbolLookup symbols) {
        this.symbols = symbols;
    }

    /** The first of the names that loads, or null. */
    static @Nullable NativeLibrary load(String... names) {
        for (String name : names) {
            try {
                return new NativeLibrary(SymbolLookup.libraryLookup(name, Arena.global()));
            } catch (IllegalArgumentException absent) {
                // The next name may be this system's.
            }
        }
        return null;
    }

    /** A function pointer that calls a method of an object for as long as the arena lives. */
    static MemorySegment callback(
            MethodHandles.Lookup lookup, Object target, String method, FunctionDescriptor signature, Arena arena) {
        try {
            return Linker.nativeLinker()
                    .upcallStub(lookup.bind(target, method, signature.toMethodType()), signature, arena);
        } catch (ReflectiveOperationException fault) {
            throw new LinkageError(method, fault);
        }
    }

    /**
     * Calls a callback with zeros, and {@code beside} as often, until the JIT has taken them up. Linking and
     * compiling allocate on the calling thread, which must not be the audio thread.
     */
    static void warmUp(MemorySegment callback, FunctionDescriptor signature, Runnable extraWork) {
        MethodHandle call = Linker.nativeLinker().downcallHandle(callback, signature);
        Object[] zeros = signature.argumentLayouts().stream()
                .map(layout -> layout == ValueLayout.JAVA_INT ? (Object) 0 : (Object) 0L)
                .toArray();
        MethodHandle bound = MethodHandles.dropReturn(MethodHandles.insertArguments(call, 0, zeros));
        long start = System.nanoTime();
        try {
            for (int i = 0; i < WARM_UP_CALLS || System.nanoTime() - start < WARM_UP_NANOS; i++) {
                bound.invokeExact();
                extraWork.run();
            }
        } catch (Throwable fault) {
            throw new IllegalStateException(fault);
        }
    }

    /** Between the start of an array and an address. No allocation. */
    static void copy(float[] array, long address, int count, boolean toAddress) {
        if (toAddress) {
            MemorySegment.copy(array, 0, MEMORY, ValueLayout.JAVA_FLOAT, address, count);
        } else {
            MemorySegment.copy(MEMORY, ValueLayout.JAVA_FLOAT, address, array, 0, count);
        }
    }

    static String string(long address) {
        return address == 0 ? "" : MEMORY.getString(address);
    }

    boolean has(String name) {
        return symbols.find(name).isPresent();
    }

    MemorySegment symbol(String name) {
        return symbols.findOrThrow(name);
    }

    int integer(String name, Object... arguments) {
        return (int) Objects.requireNonNull(call(name, ValueLayout.JAVA_INT, -1, arguments));
    }

    long pointer(String name, Object... arguments) {
        return (long) Objects.requireNonNull(call(name, ValueLayout.JAVA_LONG, -1, arguments));
    }

    void run(String name, Object... arguments) {
        call(name, null, -1, arguments);
    }

    /** The arguments' Java types give the signature; {@code variadicFrom} is an index, or -1. */
    @Nullable
    Object call(String name, @Nullable ValueLayout result, int variadicFrom, Object... arguments) {
        MethodHandle handle = handles.computeIfAbsent(
                name
                        + Arrays.stream(arguments)
                                .map(argument -> layout(argument).toString())
                                .toList(),
                _ -> {
                    MemoryLayout[] layouts =
                            Arrays.stream(arguments).map(NativeLibrary::layout).toArray(MemoryLayout[]::new);
                    return Linker.nativeLinker()
                            .downcallHandle(
                                    symbol(name),
                                    result == null
                                            ? FunctionDescriptor.ofVoid(layouts)
                                            : FunctionDescriptor.of(result, layouts),
                                    variadicFrom < 0
                                            ? new Linker.Option[0]
                                            : new Linker.Option[] {Linker.Option.firstVariadicArg(variadicFrom)});
                });
        try {
            return handle.invokeWithArguments(arguments);
        } catch (Throwable fault) {
            throw new IllegalStateException(name, fault);
        }
    }

    /** A value as C's {@code unsigned long}. */
    static Object unsignedLong(int value) {
        return C_LONG.byteSize() == Long.BYTES ? (Object) Integer.toUnsignedLong(value) : (Object) value;
    }

    private static MemoryLayout layout(Object argument) {
        return switch (argument) {
            case Integer _ -> ValueLayout.JAVA_INT;
            case Long _ -> ValueLayout.JAVA_LONG;
            case Double _ -> ValueLayout.JAVA_DOUBLE;
            default -> ValueLayout.ADDRESS;
        };
    }
}
