package cupola.device.asio;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import cupola.device.Backend;
import cupola.device.DeviceInfo;
import cupola.device.DeviceInfo.Trait;
import cupola.device.driver.SampleFormat;
import cupola.device.windows.ComObject;
import cupola.device.windows.Windows;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** A loaded ASIO driver's methods. They must be called on the thread that loaded it. */
final class Asio implements AutoCloseable {
    // These are slots in the driver's table of methods.
    private static final int INIT = 3;
    private static final int GET_ERROR_MESSAGE = 6;
    private static final int START = 7;
    private static final int STOP = 8;
    private static final int GET_CHANNELS = 9;
    private static final int GET_LATENCIES = 10;
    private static final int GET_BUFFER_SIZE = 11;
    private static final int CAN_SAMPLE_RATE = 12;
    private static final int GET_SAMPLE_RATE = 13;
    private static final int SET_SAMPLE_RATE = 14;
    private static final int GET_CHANNEL_INFO = 18;
    private static final int CREATE_BUFFERS = 19;
    private static final int DISPOSE_BUFFERS = 20;
    private static final int CONTROL_PANEL = 21;
    static final int OUTPUT_READY = 23;

    /** The little-endian sample types, by ASIO's numbers. */
    private static final Map<Integer, SampleFormat> FORMATS = Map.of(
            16, SampleFormat.INT16,
            17, SampleFormat.INT24,
            18, SampleFormat.INT32,
            19, SampleFormat.FLOAT32,
            20, SampleFormat.FLOAT64,
            24, SampleFormat.INT16_IN_32,
            25, SampleFormat.INT18_IN_32,
            26, SampleFormat.INT20_IN_32,
            27, SampleFormat.INT24_IN_32);

    final ComObject driver;
    private boolean hasBuffers;
    private boolean started;

    private Asio(ComObject driver) {
        this.driver = driver;
    }

    /** Loads and initialises a driver. An ASIO driver's interface has the same id as its class. */
    static Asio load(String classId, String title) throws BadInputException {
        Asio asio = new Asio(ComObject.create(classId, classId, title));
        // This is the one method whose result for success is not 0.
        if (asio.driver.call(INIT, Windows.library("user32").callPointer("GetDesktopWindow")) == 0) {
            try (asio) {
                throw asio.refusal("its driver finds no card");
            }
        }
        return asio;
    }

    DeviceInfo describe(String id, String name) throws BadInputException {
        int[] channels = numbers(GET_CHANNELS, 2, "it does not tell its channels");
        List<Integer> rates = DeviceInfo.USUAL_RATES.stream()
                .filter(rate -> driver.call(CAN_SAMPLE_RATE, (double) rate) == 0)
                .toList();
        return new DeviceInfo(
                Backend.ASIO, id, name, channels[1], channels[0], rates, 0, "", Set.of(Trait.CONTROL_PANEL));
    }

    /** Returns the card's sample rate, after setting it if one is wanted and the card has it. */
    int rate(int wanted) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment rate = arena.allocate(JAVA_DOUBLE);
            driver.call(GET_SAMPLE_RATE, rate);
            if (wanted > 0
                    && rate.get(JAVA_DOUBLE, 0) != wanted
                    && driver.call(CAN_SAMPLE_RATE, (double) wanted) == 0) {
                driver.call(SET_SAMPLE_RATE, (double) wanted);
            }
            if (driver.call(GET_SAMPLE_RATE, rate) != 0 || !(rate.get(JAVA_DOUBLE, 0) > 0)) {
                throw refusal("it has no clock");
            }
            return Limits.sampleRate(driver.subject(), Math.rint(rate.get(JAVA_DOUBLE, 0)));
        }
    }

    /** Returns the buffer size that is set in the driver's control panel. Many drivers work with no other. */
    int preferredFrames() throws BadInputException {
        int frames = numbers(GET_BUFFER_SIZE, 4, "it does not tell its buffer size")[2];
        if (frames <= 0) {
            throw refusal("it does not tell its buffer size");
        }
        return frames;
    }

    /** Returns the output latency in frames, or 0 if the driver does not tell it. */
    int latency() {
        try {
            return numbers(GET_LATENCIES, 2, "")[1];
        } catch (BadInputException untold) {
            return 0;
        }
    }

    SampleFormat format(int channel, boolean input) throws BadInputException {
        String which = (input ? "input " : "output ") + (channel + 1);
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment info = arena.allocate(JAVA_INT, 13);
            info.setAtIndex(JAVA_INT, 0, channel);
            info.setAtIndex(JAVA_INT, 1, input ? 1 : 0);
            require(driver.call(GET_CHANNEL_INFO, info), "it has no " + which);
            int type = info.getAtIndex(JAVA_INT, 4);
            SampleFormat format = FORMATS.get(type);
            if (format == null) {
                throw new BadInputException(
                        driver.subject(),
                        "its " + which + " has the sample type " + type + ", which Cupola cannot use");
            }
            return format;
        }
    }

    void createBuffers(MemorySegment buffers, int count, int frames, MemorySegment callbacks) throws BadInputException {
        require(driver.call(CREATE_BUFFERS, buffers, count, frames, callbacks), "it cannot be opened");
        hasBuffers = true;
    }

    void start() throws BadInputException {
        require(driver.call(START), "it does not start");
        started = true;
    }

    void showControlPanel() {
        driver.call(CONTROL_PANEL);
    }

    /** Stops and unloads the driver. No callback comes after this. */
    @Override
    public void close() {
        if (started) {
            driver.call(STOP);
        }
        if (hasBuffers) {
            driver.call(DISPOSE_BUFFERS);
        }
        driver.close();
    }

    /** Calls a method that gives some numbers through its arguments. */
    private int[] numbers(int slot, int count, String failure) throws BadInputException {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment numbers = arena.allocate(JAVA_INT, count);
            require(
                    driver.call(
                            slot,
                            IntStream.range(0, count)
                                    .mapToObj(i -> numbers.asSlice(4L * i))
                                    .toArray()),
                    failure);
            return numbers.toArray(JAVA_INT);
        }
    }

    private void require(int result, String failure) throws BadInputException {
        if (result != 0) {
            throw refusal(failure + " (error " + result + ")");
        }
    }

    /** Returns an error with the driver's own words, if it has any. */
    private BadInputException refusal(String failure) {
        try (Arena arena = Arena.ofConfined()) {
            // The interface allows 124 bytes. The rest is room for a driver that writes more.
            MemorySegment text = arena.allocate(1024);
            driver.call(GET_ERROR_MESSAGE, text);
            String words = Words.line(Windows.narrow(text));
            return new BadInputException(driver.subject(), words.isEmpty() ? failure : failure + ": " + words);
        }
    }
}
