package cupola.workspace.tap;

import cupola.dsp.AudioRing;
import cupola.format.audio.AudioInfo;
import cupola.format.audio.WaveWriter;
import cupola.report.BadInputException;
import cupola.report.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Records the device's outputs to a 32-bit float WAV file as they play. The audio thread copies its samples into a ring
 * buffer, and the recorder's own thread writes them to disk. The header is updated after every second of audio, so the
 * file is playable even after a crash.
 */
public final class OutputRecorder implements AutoCloseable {
    private static final int RING_SECONDS = 8;
    private static final long MAX_RING_SAMPLES = 32L << 20;
    private static final int CHUNK_FRAMES = 2048;
    private final Path file;
    private final int channels;
    private final int rate;
    private final AudioRing ring;
    private final WaveWriter wave;
    private final Thread writer =
            Thread.ofPlatform().name("cupola-recorder").daemon().unstarted(this::runWriter);
    private final AtomicLong lostFrames = new AtomicLong();
    private volatile boolean closed;
    private volatile String fault = "";

    /** Creates the file and starts the writing thread. */
    public OutputRecorder(Path file, int channels, int rate) throws BadInputException {
        this.file = file;
        this.channels = channels;
        this.rate = rate;
        ring = new AudioRing(channels, (int) Math.min((long) RING_SECONDS * rate, MAX_RING_SAMPLES / channels));
        try {
            wave = new WaveWriter(file, new AudioInfo(rate, channels, 0), 32);
        } catch (IOException refused) {
            throw BadInputException.of(file, refused);
        }
        writer.start();
    }

    public Path file() {
        return file;
    }

    /** Returns how many seconds of audio have been captured so far. */
    public double seconds() {
        return (double) ring.written() / rate;
    }

    public boolean isRunning() {
        return writer.isAlive();
    }

    /** Returns a warning if a fault has stopped the recording or the disk was too slow, and else an empty list. */
    public List<Warning> warnings() {
        if (!fault.isEmpty()) {
            return List.of(new Warning("recording-stopped", fault + "; the recording has stopped"));
        }
        if (lostFrames.get() > 0) {
            return List.of(new Warning("recording-gaps", file + ": the disk was too slow, so the recording has gaps"));
        }
        return List.of();
    }

    /** Stops the recording, with a warning, if a newly opened device has another channel count or sample rate. */
    public void stopIfFormatDiffers(int deviceChannels, int deviceRate) {
        if (!closed && (deviceChannels != channels || deviceRate != rate)) {
            fault = file + ": the device's channels or rate changed";
            close();
        }
    }

    /**
     * Queues one callback's output for writing. If the ring buffer is full, the frames are dropped and counted. Only
     * the audio thread calls it.
     */
    public void capture(float[][] out, int frames) {
        if (!closed && !ring.write(out, frames)) {
            lostFrames.setRelease(lostFrames.getPlain() + frames);
        }
    }

    /** Stops the recording, and returns when all the queued audio is written and the file is complete. */
    @Override
    public void close() {
        closed = true;
        try {
            writer.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void runWriter() {
        float[][] samples = new float[channels][CHUNK_FRAMES];
        long framesInHeader = 0;
        try (wave) {
            while (!closed || ring.available() > 0) {
                int frames = Math.min(CHUNK_FRAMES, ring.available());
                ring.read(samples, frames);
                wave.write(samples, 0, frames);
                if (ring.taken() - framesInHeader >= rate) {
                    framesInHeader = ring.taken();
                    wave.updateHeader();
                }
                if (frames < CHUNK_FRAMES) {
                    LockSupport.parkNanos(10_000_000);
                }
            }
        } catch (IOException failure) {
            fault = String.valueOf(BadInputException.of(file, failure).getMessage());
            closed = true;
        }
    }
}
