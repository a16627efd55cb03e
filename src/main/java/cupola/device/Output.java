package cupola.device;

import cupola.report.BadInputException;
import org.jspecify.annotations.Nullable;

/** An open device. One control thread calls it; the renderer runs on a thread of the device's. */
public interface Output extends AutoCloseable {
    DeviceInfo info();

    default int sampleRate() {
        return info().rates().getFirst();
    }

    int bufferSize();

    /** One array for each input that was opened, filled before each call of the renderer. */
    default float[][] inputs() {
        return new float[0][];
    }

    /** Where a shared transport stands. */
    record Timecode(boolean rolling, double seconds) {}

    /** Null if it has none. */
    default @Nullable Timecode timecode() {
        return null;
    }

    void start(AudioCallback callback) throws BadInputException;

    /** Why it can no longer be used, or empty. */
    String fault();

    /** Dropouts that the device has reported. */
    long xruns();

    /** When it returns, the renderer is no longer called. */
    @Override
    void close();
}
