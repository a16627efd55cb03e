package cupola.device;

import cupola.report.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * An open audio device. One control thread starts it, polls it for faults and closes it. The {@link AudioCallback} runs
 * on the device's own audio thread.
 */
public interface Output extends AutoCloseable {
    DeviceInfo info();

    default int sampleRate() {
        return info().rates().getFirst();
    }

    /** Returns the number of frames in the device's period. Under a server it can change while the device is open. */
    int bufferSize();

    /** Returns one array for each input that was opened. They are filled before each call of the audio callback. */
    default float[][] inputs() {
        return new float[0][];
    }

    /** Returns why the inputs are silent although the outputs play, or an empty string. */
    default String inputProblem() {
        return "";
    }

    /**
     * The state of a transport that is shared with other programs, such as JACK's: whether it plays, and where it is.
     */
    record SharedTransport(boolean rolling, double seconds) {}

    /** Returns the state of the device's shared transport, or null if it has none. */
    default @Nullable SharedTransport sharedTransport() {
        return null;
    }

    /**
     * How late a device is, in frames.
     *
     * @param input from the first frame of a callback's input reaching the card to the start of that callback
     * @param output from the start of a callback to the first frame of its output leaving the card
     */
    record Latency(int input, int output) {}

    /** Returns how late the device is. Where the sound system does not say, that is taken to be a period each way. */
    default Latency latency() {
        return new Latency(bufferSize(), bufferSize());
    }

    /** Starts calling the callback on the audio thread. Call it only once. */
    void start(AudioCallback callback) throws BadInputException;

    /**
     * Returns why the device can no longer be used, or an empty string while it works. If the audio callback has thrown
     * something, this call or {@link #close} reports it to {@link cupola.report.Faults}, once.
     */
    String fault();

    /** Returns true if the audio callback has thrown something. The device is silent from then on. */
    boolean hasCallbackFailed();

    /** Returns the number of dropouts (xruns) that the device has reported since it was opened. */
    long xruns();

    /**
     * Stops and releases the device. When this returns, the audio callback is no longer being called. Later calls do
     * nothing.
     */
    @Override
    void close();

    /**
     * Returns the size of the integers that the samples are rounded to on their way to the card, or 32 if they leave as
     * floats. A sample that is a whole number of such steps is passed on exactly.
     */
    default int bits() {
        return 32;
    }
}
