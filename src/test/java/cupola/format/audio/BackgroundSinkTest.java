package cupola.format.audio;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Signals;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundSinkTest {
    @Test
    void everyFrameArrivesInOrder(@TempDir Path folder) throws Exception {
        int frames = 300_001;
        float[][] samples = {Signals.noise(frames, 1), Signals.noise(frames, 2)};
        Path file = folder.resolve("out.wav");
        try (AudioSink sink = new BackgroundSink(new WaveWriter(file, new AudioInfo(48_000, 2, frames), 32), 2)) {
            for (int at = 0; at < frames; at += 441) {
                sink.write(samples, at, Math.min(441, frames - at));
            }
        }
        assertArrayEquals(samples, Signals.read(file));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 1_000_000})
    void aFullDiskIsReportedAndTheFileIsClosed(int frames) {
        AtomicBoolean closed = new AtomicBoolean();
        AudioSink full = new AudioSink() {
            @Override
            public void write(float[][] samples, int at, int count) throws IOException {
                throw new IOException("No space left on device");
            }

            @Override
            public void close() {
                closed.set(true);
            }
        };
        IOException fault = assertThrows(IOException.class, () -> {
            try (AudioSink sink = new BackgroundSink(full, 1)) {
                sink.write(new float[1][frames], 0, frames);
            }
        });
        assertEquals("No space left on device", fault.getMessage());
        assertTrue(closed.get());
    }

    @Test
    void anyFailureOfTheWriterIsPassedOnAndNothingIsWrittenAfterTheGap() {
        for (Throwable failure :
                List.of(new IOException("full"), new IllegalStateException(), new OutOfMemoryError())) {
            AtomicInteger writes = new AtomicInteger();
            AudioSink failsOnce = new AudioSink() {
                @Override
                public void write(float[][] samples, int at, int count) throws IOException {
                    switch (writes.incrementAndGet() == 1 ? failure : null) {
                        case IOException fault -> throw fault;
                        case RuntimeException fault -> throw fault;
                        case Error fault -> throw fault;
                        case null, default -> {}
                    }
                }

                @Override
                public void close() {}
            };
            AudioSink sink = new BackgroundSink(failsOnce, 1);
            float[][] samples = new float[1][1_000_000];
            assertSame(failure, assertThrows(Throwable.class, () -> sink.write(samples, 0, samples[0].length)));
            assertSame(failure, assertThrows(IOException.class, sink::close).getCause());
            assertEquals(1, writes.get());
        }
    }
}
