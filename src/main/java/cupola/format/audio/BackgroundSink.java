package cupola.format.audio;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Double-buffers another sink, so that rendering and writing overlap: the {@code cupola-writer} thread writes one batch
 * while the caller fills the next. The caller blocks if the writer falls behind. A write error is thrown one batch
 * late, or by {@link #close}, which also closes the other sink.
 */
public final class BackgroundSink implements AudioSink {
    private static final int BATCH_SAMPLES = 1 << 18;

    private final AudioSink sink;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("cupola-writer").daemon().factory());
    private CompletableFuture<?> writing = CompletableFuture.completedFuture(0);
    private float[][] filling;
    private float[][] spare;
    private int filled;

    public BackgroundSink(AudioSink sink, int channels) {
        this.sink = sink;
        filling = new float[channels][BATCH_SAMPLES / channels];
        spare = new float[channels][BATCH_SAMPLES / channels];
    }

    @Override
    public void write(float[][] samples, int at, int frames) throws IOException {
        for (int done = 0; done < frames; ) {
            int count = Math.min(frames - done, filling[0].length - filled);
            for (int channel = 0; channel < filling.length; channel++) {
                System.arraycopy(samples[channel], at + done, filling[channel], filled, count);
            }
            done += count;
            filled += count;
            if (filled == filling[0].length) {
                submitBatch();
            }
        }
    }

    @Override
    public void close() throws IOException {
        try (sink;
                thread) {
            submitBatch();
            await();
        }
    }

    /** Waits for the previous batch to be written, swaps the buffers, and starts writing the one just filled. */
    private void submitBatch() throws IOException {
        await();
        float[][] batch = filling;
        int frames = filled;
        filling = spare;
        spare = batch;
        filled = 0;
        writing = CompletableFuture.runAsync(
                () -> {
                    try {
                        sink.write(batch, 0, frames);
                    } catch (IOException fault) {
                        throw new UncheckedIOException(fault);
                    }
                },
                thread);
    }

    private void await() throws IOException {
        // A fault is thrown only once. If close() threw it again, try-with-resources would try to add the exception to
        // itself as suppressed.
        CompletableFuture<?> pending = writing;
        writing = CompletableFuture.completedFuture(0);
        try {
            pending.join();
        } catch (CompletionException failed) {
            if (failed.getCause() instanceof UncheckedIOException fault) {
                throw fault.getCause();
            }
            throw failed;
        }
    }
}
