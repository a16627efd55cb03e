package cupola.format.audio;

import cupola.report.Faults;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * Double-buffers another sink, so that rendering and writing overlap: the {@code cupola-writer} thread writes one batch
 * while the caller fills the next. The caller blocks if the writer falls behind. Whatever the writer throws is thrown
 * again one batch late, or by {@link #close}, which also closes the other sink. The output then has a gap, so nothing
 * more is written and every later batch and the closing fail too.
 */
public final class BackgroundSink implements AudioSink {
    private static final int BATCH_SAMPLES = 1 << 18;

    private final AudioSink sink;
    private final ExecutorService thread = Executors.newSingleThreadExecutor(Faults.threads("cupola-writer"));
    private CompletableFuture<?> writing = CompletableFuture.completedFuture(0);
    private float[][] filling;
    private float[][] spare;
    private int filled;
    private @Nullable Throwable failure;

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
        if (thread.isShutdown()) {
            return;
        }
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
        if (failure != null) {
            // This is a new exception, because try-with-resources cannot add the first one to itself as suppressed.
            throw new IOException(failure.getMessage(), failure);
        }
        try {
            writing.join();
        } catch (CompletionException failed) {
            failure =
                    failed.getCause() instanceof UncheckedIOException wrapped ? wrapped.getCause() : failed.getCause();
            switch (failure) {
                case IOException fault -> throw fault;
                case RuntimeException fault -> throw fault;
                case Error fault -> throw fault;
                case null, default -> throw failed;
            }
        }
    }
}
