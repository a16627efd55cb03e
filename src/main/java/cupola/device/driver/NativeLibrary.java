package cupola.device.driver;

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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A C library that is loaded at run time, and so may be missing, with helpers for the foreign-function API. Pointers
 * are passed as {@code long}.
 *
 * <p>Calls of its functions by name box their arguments, so they are for control threads. The audio thread uses only
 * {@link #MEMORY}, {@link AudioThreadCall} and the methods that say that they do not allocate.
 */
@SuppressWarnings("restricted")
public final class NativeLibrary {
    /** A segment over all memory, so that the audio thread can use raw addresses without allocating segments. */
    public static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);
    /** The layout of C's {@code unsigned long}, which has only 32 bits on Windows. */
    public static final ValueLayout C_LONG =
            (ValueLayout) Linker.nativeLinker().canonicalLayouts().getOrDefault("long", ValueLayout.JAVA_LONG);

    private static final int WARM_UP_CALLS = 100_000;
    private static final long WARM_UP_NANOS = 150_000_000;

    private static final Map<Signature, MethodHandle> HANDLES = new ConcurrentHashMap<>();

    private final SymbolLookup symbols;

    private record Signature(FunctionDescriptor descriptor, int variadicFrom) {}

    public NativeLibrary(SymbolLookup symbols) {
        this.symbols = symbols;
    }

    /** Returns the library under the first of the names that loads, or null if none does. */
    public static @Nullable NativeLibrary load(String... names) {
        for (String name : names) {
            try {
                return new NativeLibrary(SymbolLookup.libraryLookup(name, Arena.global()));
            } catch (IllegalArgumentException absent) {
                // The next name may be this system's.
            }
        }
        return null;
    }

    /** Returns a C function pointer that calls a named method of an object. It is valid while the arena lives. */
    public static MemorySegment callback(
            MethodHandles.Lookup lookup, Object target, String method, FunctionDescriptor signature, Arena arena) {
        try {
            return Linker.nativeLinker()
                    .upcallStub(lookup.bind(target, method, signature.toMethodType()), signature, arena);
        } catch (ReflectiveOperationException fault) {
            throw new LinkageError(method, fault);
        }
    }

    /**
     * Calls a callback with zeros for arguments, and {@code extraWork} as often, until the JIT has compiled both.
     * Linking and compiling allocate on the calling thread, so this does them before the audio thread would.
     */
    public static void warmUp(MemorySegment callback, FunctionDescriptor signature, Runnable extraWork) {
        MethodHandle call = Linker.nativeLinker().downcallHandle(callback, signature);
        Object[] zeros = signature.argumentLayouts().stream()
                .map(layout -> layout == ValueLayout.JAVA_INT ? (Object) 0 : (Object) 0L)
                .toArray();
        MethodHandle bound = MethodHandles.dropReturn(MethodHandles.insertArguments(call, 0, zeros));
        long start = System.nanoTime();
        try {
            for (int i = 0; i < WARM_UP_CALLS || System.nanoTime() - start < WARM_UP_NANOS; i++) {
                bound.invokeExact();
                AudioThreadCall.call(AudioThreadCall.HARMLESS, 0, 0, 0);
                extraWork.run();
            }
        } catch (Throwable fault) {
            throw new IllegalStateException(fault);
        }
    }

    /** Copies {@code count} floats between the start of an array and a native address. It does not allocate. */
    public static void copy(float[] array, long address, int count, boolean toAddress) {
        if (toAddress) {
            MemorySegment.copy(array, 0, MEMORY, ValueLayout.JAVA_FLOAT, address, count);
        } else {
            MemorySegment.copy(MEMORY, ValueLayout.JAVA_FLOAT, address, array, 0, count);
        }
    }

    /** Returns the 32-bit integer at an address. It does not allocate. */
    public static int intAt(long address) {
        return MEMORY.get(ValueLayout.JAVA_INT, address);
    }

    /** Returns the pointer or the 64-bit integer at an address. It does not allocate. */
    public static long longAt(long address) {
        return MEMORY.get(ValueLayout.JAVA_LONG, address);
    }

    /** Returns the C string at an address, or an empty string for a null pointer. */
    public static String string(long address) {
        return address == 0 ? "" : MEMORY.getString(address);
    }

    public boolean has(String name) {
        return symbols.find(name).isPresent();
    }

    public MemorySegment symbol(String name) {
        return symbols.findOrThrow(name);
    }

    /** Calls a C function that returns an {@code int}. */
    public int callInt(String name, Object... arguments) {
        return (int) Objects.requireNonNull(call(name, ValueLayout.JAVA_INT, -1, arguments));
    }

    /** Calls a C function that returns a pointer. */
    public long callPointer(String name, Object... arguments) {
        return (long) Objects.requireNonNull(call(name, ValueLayout.JAVA_LONG, -1, arguments));
    }

    /** Calls a C function that returns nothing. */
    public void callVoid(String name, Object... arguments) {
        call(name, null, -1, arguments);
    }

    /**
     * Calls a C function, whose signature is taken from the Java types of the arguments.
     *
     * @param result the layout of the result, or null if there is none
     * @param variadicFrom the index of the first variadic argument, or -1 if there is none
     */
    public @Nullable Object call(String name, @Nullable ValueLayout result, int variadicFrom, Object... arguments) {
        return callAt(symbol(name), result, variadicFrom, arguments);
    }

    /** Calls the C function at an address, such as an entry of a table of methods, as {@link #call} does. */
    public static @Nullable Object callAt(
            MemorySegment function, @Nullable ValueLayout result, int variadicFrom, Object... arguments) {
        MemoryLayout[] layouts =
                Arrays.stream(arguments).map(NativeLibrary::layout).toArray(MemoryLayout[]::new);
        FunctionDescriptor descriptor =
                result == null ? FunctionDescriptor.ofVoid(layouts) : FunctionDescriptor.of(result, layouts);
        MethodHandle handle = HANDLES.computeIfAbsent(
                new Signature(descriptor, variadicFrom),
                _ -> variadicFrom < 0
                        ? Linker.nativeLinker().downcallHandle(descriptor)
                        : Linker.nativeLinker()
                                .downcallHandle(descriptor, Linker.Option.firstVariadicArg(variadicFrom)));
        try {
            return handle.invokeWithArguments(
                    Stream.concat(Stream.of(function), Arrays.stream(arguments)).toArray());
        } catch (Throwable fault) {
            throw new IllegalStateException("the call of a C function, " + descriptor, fault);
        }
    }

    /** Returns a value boxed at the size of C's {@code unsigned long} on this system, for use as an argument. */
    public static Object unsignedLong(int value) {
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
