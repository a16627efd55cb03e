package cupola.workspace.tap;

import cupola.dsp.AudioRing;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Records the device's outputs to a 32-bit float WAV file as they play. The audio thread copies its samples into a ring
 * buffer, and the recorder's own thread writes them to disk. The header is updated ten times a second, so the file is
 * playable even after a crash or a full disk. A recording that fails only stops; the sound goes on.
 */
public final class OutputRecorder implements AutoCloseable {
    private static final int RING_SECONDS = 8;
    private static final long MAX_RING_SAMPLES = 32L << 20;
    private static final int CHUNK_FRAMES = 2048;
    private static final int CHECKPOINTS_PER_SECOND = 10;
    private final Path file;
    private final int channels;
    private final int rate;
    private final AudioRing ring;
    private final TakeFile take;
    private final Thread writer = Faults.thread("cupola-recorder", this::runWriter);
    private final AtomicLong lostFrames = new AtomicLong();
    private volatile boolean closed;
    /** Why the recording stopped by itself, or empty. */
    private volatile String stop = "";
    /** The cause of the first gap that was announced, or empty. */
    private volatile String gap = "";

    /**
     * Creates the file and starts the writing thread. An earlier file of that name is kept under another, which
     * {@link #warnings} tells.
     */
    public OutputRecorder(Path file, int channels, int rate) throws BadInputException {
        this.file = file;
        this.channels = channels;
        this.rate = rate;
        ring = new AudioRing(channels, (int) Math.min((long) RING_SECONDS * rate, MAX_RING_SAMPLES / channels));
        try {
            take = new TakeFile(file, channels, rate);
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

    /** Returns one line on why the recording is not whole, or an empty string. It is final after {@link #close}. */
    public String fault() {
        List<Warning> faults = faults();
        return faults.isEmpty() ? "" : faults.getFirst().message();
    }

    /** Returns the warnings on an earlier take that was renamed, and on a recording that has stopped or has gaps. */
    public List<Warning> warnings() {
        List<Warning> all = faults();
        if (take.earlier != null) {
            all.addFirst(new Warning("recording-kept", file + ": the earlier take is kept as " + take.earlier));
        }
        return all;
    }

    /** Notes that some of what should have been recorded is missing. It does nothing once the recording has ended. */
    public void noteGap(String cause) {
        if (!closed && gap.isEmpty()) {
            gap = cause;
        }
    }

    /**
     * Prepares for the samples of a newly opened device. If that has another channel count or sample rate, the
     * recording stops; otherwise it goes on after a gap. It does not wait for the disk.
     */
    public void changeDevice(int deviceChannels, int deviceRate) {
        if (!closed && (deviceChannels != channels || deviceRate != rate)) {
            stop = file + ": the device's channels or rate changed";
            closed = true;
        }
        noteDeviceGap();
    }

    /** Notes that the device has stopped in the middle of the recording. */
    public void noteDeviceGap() {
        if (ring.written() > 0) {
            noteGap("the device was lost or reopened");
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

    private List<Warning> faults() {
        List<Warning> faults = new ArrayList<>();
        if (!stop.isEmpty()) {
            faults.add(new Warning("recording-stopped", stop + "; the recording has stopped"));
        }
        String cause = gap.isEmpty() && lostFrames.get() > 0 ? "the disk was too slow" : gap;
        if (!cause.isEmpty()) {
            faults.add(new Warning("recording-gaps", file + ": " + cause + ", so the recording has gaps"));
        }
        return faults;
    }

    private void runWriter() {
        try {
            writeUntilClosed();
            take.finish();
        } catch (IOException failure) {
            abandon(String.valueOf(BadInputException.of(file, failure).getMessage()));
        } catch (RuntimeException | Error fault) {
            abandon(file + ": writing it met an internal fault");
            Faults.report("Recording " + file, fault);
        }
    }

    private void abandon(String why) {
        stop = why;
        closed = true;
        take.salvage();
    }

    private void writeUntilClosed() throws IOException {
        float[][] samples = new float[channels][CHUNK_FRAMES];
        long checkedFrames = 0;
        while (!closed || ring.available() > 0) {
            int frames = Math.min(CHUNK_FRAMES, ring.available());
            ring.read(samples, frames);
            take.write(samples, frames);
            if (ring.taken() - checkedFrames >= rate / CHECKPOINTS_PER_SECOND) {
                checkedFrames = ring.taken();
                take.checkpoint();
            }
            if (frames < CHUNK_FRAMES) {
                LockSupport.parkNanos(10_000_000);
            }
        }
    }
}
