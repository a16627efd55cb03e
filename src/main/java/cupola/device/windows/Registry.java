package cupola.device.windows;

import static java.lang.foreign.ValueLayout.JAVA_CHAR;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.driver.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;

/** Reads keys under {@code HKEY_LOCAL_MACHINE}. */
public final class Registry {
    private static final long LOCAL_MACHINE = 0xFFFF_FFFF_8000_0002L;
    private static final int KEY_READ = 0x20019;
    private static final int ONLY_TEXT = 2;
    private static final int MOST_CHARS = 1024;

    private Registry() {}

    /** Returns the names of a key's subkeys, or none if the key is not there. */
    public static List<String> subkeys(String path) {
        NativeLibrary library = Windows.library("advapi32");
        List<String> names = new ArrayList<>();
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment opened = arena.allocate(JAVA_LONG);
            if (library.callInt("RegOpenKeyExW", LOCAL_MACHINE, Windows.wide(arena, path), 0, KEY_READ, opened) != 0) {
                return names;
            }
            long key = opened.get(JAVA_LONG, 0);
            MemorySegment name = arena.allocate(JAVA_CHAR, MOST_CHARS);
            while (library.callInt(
                            "RegEnumKeyExW",
                            key,
                            names.size(),
                            name,
                            arena.allocateFrom(JAVA_INT, MOST_CHARS),
                            0L,
                            0L,
                            0L,
                            0L)
                    == 0) {
                names.add(Windows.wideAt(name.address()));
            }
            library.callInt("RegCloseKey", key);
        }
        return names;
    }

    /** Returns a value that is text, or an empty string if it is not there. */
    public static String text(String path, String name) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocate(JAVA_CHAR, MOST_CHARS);
            MemorySegment size = arena.allocateFrom(JAVA_INT, (int) text.byteSize());
            int error = Windows.library("advapi32")
                    .callInt(
                            "RegGetValueW",
                            LOCAL_MACHINE,
                            Windows.wide(arena, path),
                            Windows.wide(arena, name),
                            ONLY_TEXT,
                            0L,
                            text,
                            size);
            return error == 0 ? Windows.wideAt(text.address()) : "";
        }
    }
}
