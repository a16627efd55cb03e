package cupola.device.driver;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the ALSA and JACK libraries from printing a message about every device and server that is not there. Drivers
 * call it before they probe. It acts once, for the whole process, and is thread-safe.
 */
public final class NativeLogSilencer {
    private static boolean silenced;

    private NativeLogSilencer() {}

    /** Returns libjack under any system's name for it, or null if it is not installed. */
    public static @Nullable NativeLibrary loadJack() {
        return NativeLibrary.load(
                "libjack.so.0",
                "libjack.0.dylib",
                "/opt/homebrew/lib/libjack.0.dylib",
                "/usr/local/lib/libjack.0.dylib",
                "libjack64.dll");
    }

    public static synchronized void silence() {
        if (silenced) {
            return;
        }
        silenced = true;
        // Unlike a Java callback, this handler can still be called after the JVM has exited.
        MemorySegment ignore = AudioThreadCall.HARMLESS;
        NativeLibrary alsa = NativeLibrary.load("libasound.so.2");
        if (alsa != null) {
            alsa.callInt("snd_lib_error_set_handler", ignore);
        }
        NativeLibrary jack = loadJack();
        if (jack != null) {
            jack.callVoid("jack_set_error_function", ignore);
            jack.callVoid("jack_set_info_function", ignore);
        }
    }
}
