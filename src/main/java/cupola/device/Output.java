package cupola.device;

import cupola.report.BadInputException;

/** An open device. One control thread calls it; the renderer runs on a thread of the device's. */
public interface Output extends AutoCloseable {
    DeviceInfo info();

    default int sampleRate() {
        return info().rates().getFirst();
    }

    int bufferSize();

    void start(Renderer renderer) throws BadInputException;

    /** Why it can no longer be used, or empty. */
    String fault();

    /** Dropouts that the device has reported. */
    long xruns();

    /** When it returns, the renderer is no longer called. */
    @Override
    void close();
}
