package cupola.device.driver;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * Calls C functions from the audio thread, without allocating. One signature serves every function with up to six
 * integers or pointers: on 64-bit systems these all travel in the same places, and a function ignores any that it does
 * not expect. {@link NativeLibrary#warmUp} has the JIT compile the call.
 */
@SuppressWarnings("restricted")
public final class AudioThreadCall {
    /** A C function that does no harm whatever it is given. It stands in for a real one during a warm-up. */
    public static final MemorySegment HARMLESS =
            Linker.nativeLinker().defaultLookup().findOrThrow("abs");

    private static final MethodHandle CALL = Linker.nativeLinker()
            .downcallHandle(
                    FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG));

    private AudioThreadCall() {}

    /** Calls a function with up to three arguments. If it returns an int, only the low half of the result counts. */
    public static long call(MemorySegment function, long first, long second, long third) {
        return call(function, first, second, third, 0, 0, 0);
    }

    public static long call(
            MemorySegment function, long first, long second, long third, long fourth, long fifth, long sixth) {
        try {
            return (long) CALL.invokeExact(function, first, second, third, fourth, fifth, sixth);
        } catch (Throwable fault) {
            throw new IllegalStateException(fault);
        }
    }
}
