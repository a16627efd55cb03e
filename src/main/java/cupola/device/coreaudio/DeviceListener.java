package cupola.device.coreaudio;

import static cupola.device.driver.NativeLibrary.intAt;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import cupola.device.driver.AudioThreadCall;
import cupola.device.driver.NativeLibrary;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts what Core Audio tells of an open device. There is one listener for the life of the process, because a call may
 * still be under way when it has been removed. A dropout is told on the audio thread, so it does not allocate.
 */
final class DeviceListener {
    private static final int ALIVE = CoreAudio.code("livn");
    private static final int SERVICE_RESTARTED = CoreAudio.code("srst");
    private static final int OVERLOAD = CoreAudio.code("over");
    private static final FunctionDescriptor SIGNATURE =
            FunctionDescriptor.of(JAVA_INT, JAVA_INT, JAVA_INT, JAVA_LONG, JAVA_LONG);
    static final DeviceListener INSTANCE = new DeviceListener();

    /** Grows when the device goes, or the service restarts and so forgets it. */
    final AtomicLong losses = new AtomicLong();
    /** Grows when its rate, its channels or its period may have changed. */
    final AtomicLong changes = new AtomicLong();

    final AtomicLong dropouts = new AtomicLong();
    private final MemorySegment function =
            NativeLibrary.callback(MethodHandles.lookup(), this, "changed", SIGNATURE, Arena.global());

    private DeviceListener() {
        long address =
                CoreAudio.address(Arena.global(), "over", CoreAudio.GLOBAL).address();
        NativeLibrary.warmUp(function, SIGNATURE, () -> AudioThreadCall.call(function, 0, 1, address));
    }

    /** Starts or stops listening to a device, and to the service. */
    void listen(CoreAudio system, int device, boolean on) {
        String call = on ? "AudioObjectAddPropertyListener" : "AudioObjectRemovePropertyListener";
        try (Arena arena = Arena.ofConfined()) {
            for (String selector : List.of("livn", "nsrt", "fsiz", "over", "slay", "srst")) {
                String scope = selector.equals("slay") ? CoreAudio.OUTPUT : CoreAudio.GLOBAL;
                int object = selector.equals("srst") ? CoreAudio.SYSTEM : device;
                system.hardware().callInt(call, object, CoreAudio.address(arena, selector, scope), function, 0L);
            }
        }
    }

    int changed(int object, int count, long addresses, long unused) {
        for (int i = 0; i < count; i++) {
            int selector = intAt(addresses + 12L * i);
            if (selector == OVERLOAD) {
                dropouts.incrementAndGet();
            } else if (selector == ALIVE || selector == SERVICE_RESTARTED) {
                losses.incrementAndGet();
            } else {
                changes.incrementAndGet();
            }
        }
        return 0;
    }
}
