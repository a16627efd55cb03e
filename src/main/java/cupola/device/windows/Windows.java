package cupola.device.windows;

import static cupola.device.driver.NativeLibrary.MEMORY;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import cupola.device.Backend;
import cupola.device.driver.NativeLibrary;
import cupola.report.BadInputException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The libraries of Windows, its text and its timer. */
public final class Windows {
    private static final int PROCESS_POWER_THROTTLING = 4;
    private static final int IGNORE_TIMER_RESOLUTION = 4;
    private static final long THIS_PROCESS = -1;

    private static final Map<String, NativeLibrary> LIBRARIES = new ConcurrentHashMap<>();

    private Windows() {}

    public static boolean isThisSystem() {
        return System.getProperty("os.name", "").startsWith("Windows");
    }

    /** Throws on any other system, naming the back end that needs Windows. */
    public static void require(Backend backend) throws BadInputException {
        if (!isThisSystem()) {
            throw new BadInputException(backend.title(), "it exists only on Windows");
        }
    }

    /** Returns one of the system's own libraries, such as {@code ole32}. */
    public static NativeLibrary library(String name) {
        return LIBRARIES.computeIfAbsent(name, _ -> {
            // The full path keeps a file of that name in the present folder from being loaded instead.
            String folder = Objects.requireNonNullElse(System.getenv("SystemRoot"), "C:\\Windows") + "\\System32\\";
            return Objects.requireNonNull(NativeLibrary.load(folder + name + ".dll"), name + ".dll is missing");
        });
    }

    /**
     * Asks for a timer of 1 ms for as long as the process lives, even while its window is hidden. Without that, threads
     * that pace themselves wake only every 15.6 ms. It does nothing on other systems, and returns true if it worked.
     */
    public static boolean raiseTimerResolution() {
        if (!isThisSystem()) {
            return false;
        }
        NativeLibrary kernel = library("kernel32");
        try (Arena arena = Arena.ofConfined()) {
            // The fields are a version, the switches to set, and their values. Windows 10 refuses this, and needs none.
            MemorySegment state = arena.allocateFrom(JAVA_INT, 1, IGNORE_TIMER_RESOLUTION, 0);
            if (kernel.has("SetProcessInformation")) {
                kernel.callInt("SetProcessInformation", THIS_PROCESS, PROCESS_POWER_THROTTLING, state, 12);
            }
        }
        return library("winmm").callInt("timeBeginPeriod", 1) == 0;
    }

    /** Returns the handle of a new event, which resets itself when it has woken a thread. */
    public static long newEvent() {
        return library("kernel32").callPointer("CreateEventW", 0L, 0, 0, 0L);
    }

    public static MemorySegment wide(Arena arena, String text) {
        return arena.allocateFrom(text, StandardCharsets.UTF_16LE);
    }

    public static String wideAt(long address) {
        return address == 0 ? "" : MEMORY.getString(address, StandardCharsets.UTF_16LE);
    }

    /** Returns the text in a fixed array of chars, which is in the system's code page and may fill the array. */
    public static String narrow(MemorySegment chars) {
        Charset codePage = Charset.forName(System.getProperty("native.encoding"), StandardCharsets.ISO_8859_1);
        String text = new String(chars.toArray(JAVA_BYTE), codePage);
        return text.substring(0, (text + '\0').indexOf('\0')).strip();
    }
}
