package cupola.device.wasapi;

import static cupola.device.driver.NativeLibrary.MEMORY;
import static cupola.device.driver.NativeLibrary.intAt;
import static java.lang.foreign.ValueLayout.JAVA_CHAR;

import cupola.device.driver.SampleFormat;
import cupola.device.windows.ComObject;
import cupola.device.windows.Windows;
import cupola.report.BadInputException;
import java.util.stream.Stream;

/** The WAVEFORMATEX in which Windows mixes for an endpoint. Closing it frees its memory. */
record MixFormat(long address, String subject) implements AutoCloseable {
    private static final int GET_MIX_FORMAT = 8;
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    static MixFormat of(ComObject client) throws BadInputException {
        return new MixFormat(client.get(GET_MIX_FORMAT), client.subject());
    }

    int channels() {
        return MEMORY.get(JAVA_CHAR, address + 2);
    }

    int rate() {
        return intAt(address + 4);
    }

    SampleFormat samples() throws BadInputException {
        int tag = MEMORY.get(JAVA_CHAR, address);
        int type = tag == EXTENSIBLE ? intAt(address + 24) : tag;
        int bits = MEMORY.get(JAVA_CHAR, address + 14);
        if (type == FLOAT && bits == 32) {
            return SampleFormat.FLOAT32;
        }
        return Stream.of(SampleFormat.INT16, SampleFormat.INT24, SampleFormat.INT32)
                .filter(format -> type == PCM && format.bits == bits)
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        subject, "it has " + bits + "-bit samples of type " + type + ", which Cupola cannot use"));
    }

    @Override
    public void close() {
        Windows.library("ole32").callVoid("CoTaskMemFree", address);
    }
}
