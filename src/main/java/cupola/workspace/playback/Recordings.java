package cupola.workspace.playback;

import cupola.device.DeviceInfo;
import cupola.report.BadInputException;
import cupola.report.Warning;
import cupola.report.Words;
import cupola.stream.AudioStream;
import cupola.workspace.tap.OutputRecorder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries a recording from one device to the next, and tells it of the gaps that it cannot see itself: a lost device,
 * and the silence of a lost file. Any thread but the audio thread may use it, and only {@link #record} waits for the
 * disk.
 */
final class Recordings {
    /** Held while a file is made or finished, so that the other methods need not wait for that. */
    private final Object diskLock = new Object();

    private volatile @Nullable OutputRecorder recorder;
    /** The device that is recorded, or null while there is none. */
    private @Nullable RunningDevice device;
    /** The last device that could be recorded, whose channels and rate a new recording gets. */
    private @Nullable DeviceInfo format;

    private @Nullable AudioStream stream;
    private boolean playedGap;

    /** Returns the latest recording, whether or not it still runs, or null if there has been none. */
    @Nullable
    OutputRecorder latest() {
        return recorder;
    }

    List<Warning> warnings() {
        OutputRecorder latest = recorder;
        return latest == null ? List.of() : latest.warnings();
    }

    /** Ends any recording, and starts another unless the file is null. */
    void record(@Nullable Path file) throws BadInputException {
        synchronized (diskLock) {
            stop();
            if (file == null) {
                return;
            }
            DeviceInfo wanted = format();
            if (wanted == null) {
                throw new BadInputException(file, "there is no device to record yet");
            }
            begin(new OutputRecorder(file, wanted.channels(), wanted.rates().getFirst()));
        }
    }

    /** Ends any recording, waits until its file is complete, and refuses another until a device is attached. */
    void close() {
        synchronized (diskLock) {
            synchronized (this) {
                format = null;
            }
            stop();
        }
    }

    private void stop() {
        lookForGap();
        OutputRecorder latest = recorder;
        if (latest != null) {
            latest.close();
        }
    }

    /** Records from a device that is about to start, or from none. The earlier device must have been closed. */
    synchronized void attach(@Nullable RunningDevice next) {
        device = next;
        OutputRecorder latest = recorder;
        if (next != null) {
            format = next.output.info();
            if (latest != null) {
                latest.changeDevice(format.channels(), next.output.sampleRate());
                next.recorder = latest;
            }
        }
    }

    /** Notes that the device has been closed although playing was to go on. */
    void noteDeviceGap() {
        OutputRecorder latest = recorder;
        if (latest != null) {
            latest.noteDeviceGap();
        }
    }

    /** Watches another stream, or none, after a last look at the one before it. */
    synchronized void watch(@Nullable AudioStream next) {
        lookForGap();
        stream = next;
        lookForGap();
    }

    /** Returns true if any stream that was watched has played the silence of a lost file. */
    synchronized boolean hasPlayedGap() {
        return playedGap;
    }

    private synchronized @Nullable DeviceInfo format() {
        return format;
    }

    private synchronized void begin(OutputRecorder fresh) {
        recorder = fresh;
        attach(device);
    }

    private synchronized void lookForGap() {
        if (stream != null && stream.hasPlayedGap()) {
            playedGap = true;
            OutputRecorder latest = recorder;
            if (latest != null) {
                latest.noteGap("the audio of " + Words.some(stream.lostFiles()) + " was lost");
            }
        }
    }
}
