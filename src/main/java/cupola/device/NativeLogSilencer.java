package cupola.device;

import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;

/** Keeps ALSA and JACK from printing about every device and server that is not there. */
final class NativeLogSilencer {
    private static boolean silenced;

    private NativeLogSilencer() {}

    static synchronized void silence() {
        if (silenced) {
            return;
        }
        silenced = true;
        // A C function that does no harm whatever it is given. Unlike a Java callback, it can be called after exit.
        MemorySegment ignore = Linker.nativeLinker().defaultLookup().findOrThrow("abs");
        NativeLibrary alsa = NativeLibrary.load("libasound.so.2");
        if (alsa != null) {
            alsa.integer("snd_lib_error_set_handler", ignore);
        }
        NativeLibrary jack = JackDriver.LIBRARY;
        if (jack != null) {
            jack.run("jack_set_error_function", ignore);
            jack.run("jack_set_info_function", ignore);
        }
    }
}
