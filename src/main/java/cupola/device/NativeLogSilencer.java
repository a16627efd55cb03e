package cupola.device;

import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;

/**
 * Keeps the ALSA and JACK libraries from printing a message about every device and server that is not there. Drivers
 * call it before they probe. It acts once, for the whole process, and is thread-safe.
 */
final class NativeLogSilencer {
    private static boolean silenced;

    private NativeLogSilencer() {}

    static synchronized void silence() {
        if (silenced) {
            return;
        }
        silenced = true;
        // The handler is abs, a C function that does no harm whatever it is given. Unlike a Java callback, it can still
        // be called after the JVM has exited.
        MemorySegment ignore = Linker.nativeLinker().defaultLookup().findOrThrow("abs");
        NativeLibrary alsa = NativeLibrary.load("libasound.so.2");
        if (alsa != null) {
            alsa.callInt("snd_lib_error_set_handler", ignore);
        }
        NativeLibrary jack = JackDriver.LIBRARY;
        if (jack != null) {
            jack.callVoid("jack_set_error_function", ignore);
            jack.callVoid("jack_set_info_function", ignore);
        }
    }
}
