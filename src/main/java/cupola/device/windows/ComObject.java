package cupola.device.windows;

import static cupola.device.driver.NativeLibrary.longAt;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.driver.NativeLibrary;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A reference to a COM object, whose methods are called by their slots in its table. Closing it releases the reference.
 * Use it on its {@link ComThread}.
 *
 * @param subject what its errors are about, such as the card's title
 */
public record ComObject(long address, String subject) implements AutoCloseable {
    private static final int RELEASE = 2;
    private static final int IN_PROCESS = 1;

    /** Creates an object from a DLL, given the ids of its class and its interface in braces. */
    public static ComObject create(String classId, String interfaceId, String subject) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment made = arena.allocate(JAVA_LONG);
            int result = Windows.library("ole32")
                    .callInt("CoCreateInstance", guid(arena, classId), 0L, IN_PROCESS, guid(arena, interfaceId), made);
            if (result < 0 || made.get(JAVA_LONG, 0) == 0) {
                throw new BadInputException(subject, Words.format("its driver cannot be loaded (0x%08X)", result));
            }
            return new ComObject(made.get(JAVA_LONG, 0), subject);
        }
    }

    /** Returns the GUID that a text in braces gives, or zeros. There is room after it for a property key's number. */
    public static MemorySegment guid(Arena arena, String text) {
        MemorySegment guid = arena.allocate(JAVA_INT, 5);
        Windows.library("ole32").callInt("IIDFromString", Windows.wide(arena, text), guid);
        return guid;
    }

    /** Returns a method's function, whose first argument is the object's address. */
    public MemorySegment method(int slot) {
        return MemorySegment.ofAddress(longAt(longAt(address) + (long) slot * Long.BYTES));
    }

    /** Calls a method, and returns its 32-bit result. */
    public int call(int slot, Object... arguments) {
        Object[] all = Stream.concat(Stream.of(address), Stream.of(arguments)).toArray();
        return (int) Objects.requireNonNull(NativeLibrary.callAt(method(slot), JAVA_INT, -1, all));
    }

    /** Calls a method whose result is an HRESULT, and throws if that is a failure. */
    public void check(int slot, Object... arguments) throws BadInputException {
        int result = call(slot, arguments);
        if (result < 0) {
            throw new BadInputException(subject, explain(result));
        }
    }

    /** Calls a method that gives a pointer or a number through one more argument, and returns that. */
    public long get(int slot, Object... arguments) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment answer = arena.allocate(JAVA_LONG);
            check(slot, Stream.concat(Stream.of(arguments), Stream.of(answer)).toArray());
            return answer.get(JAVA_LONG, 0);
        }
    }

    /** Calls a method that gives another object through one more argument, and returns that. */
    public ComObject object(int slot, Object... arguments) throws BadInputException {
        return new ComObject(get(slot, arguments), subject);
    }

    @Override
    public void close() {
        call(RELEASE);
    }

    private static String explain(int result) {
        return switch (result) {
            case 0x88890004, 0x80070490 -> "it is gone";
            case 0x8889000A -> "another program holds it";
            case 0x88890010 -> "the Windows Audio service is not running";
            default -> Words.format("Windows reports error 0x%08X", result);
        };
    }
}
