package cupola.stream;

import cupola.dsp.Resampler;
import cupola.format.FileStamp;
import cupola.format.audio.AudioReader;
import cupola.report.BadInputException;
import cupola.report.Faults;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.scene.Stem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads one audio file into pages, once for all its tracks, and resamples it to the engine's rate. After every read it
 * checks that the file is still the one that it opened, so no byte of a file that was rewritten reaches a page. A file
 * that fails, vanishes or changes is lost: it gives a warning and silence, not an exception, and is not read again.
 *
 * <p>After construction, only the thread that is filling a page uses it, which in live playback is the loader. Any
 * thread may ask for its {@link #loss}.
 */
final class FileFeed {
    /** Where a file breaks off, its last sample decays by this factor in each frame, instead of stepping to zero. */
    private static final float DECAY = 0.98f;

    /** The length of the fade-in for a file that starts before the piece does. */
    private static final int FADE_IN_FRAMES = 256;

    /** The stretch before a loop's join over which the fraction of a frame in its resampled length is made up. */
    private static final int JOIN_FRAMES = 2048;

    /** Supplies resamplers, so that files with the same sample rate can share one. */
    interface Resamplers {
        /** Returns the resampler from a file's rate to the engine's, or null if the rates are the same. */
        @Nullable
        Resampler from(int rate);
    }

    private final Path file;

    /** The frame of the piece at which the file starts. It is negative if the file starts before the piece. */
    private final long offset;

    /**
     * The page's track for each channel that is used. The key {@link Stem#ALL_CHANNELS} is the mean of all channels.
     */
    private final Map<Integer, Integer> trackOfChannel;

    private final FileStamp stamp;

    /** Collects what the reader finds wrong. Those of its header are left out, since the piece has listed them. */
    private final Warnings readerWarnings;

    private final int headerWarnings;

    private final Consumer<Warning> report;
    private final float[] output = new float[Page.FRAMES];

    /** Each track's last sample in the page before, from which it decays if the file breaks off between pages. */
    private final float[] lastSamples;

    /** The samples for one page at the file's own rate, by channel. A channel that is not used has null. */
    private float[] @Nullable [] input = new float[0][];

    /** The open file, or null once it is closed or has failed. */
    private @Nullable AudioReader reader;

    private @Nullable Resampler resampler;
    private volatile @Nullable BadInputException loss;

    /** The number of the page that follows on from {@link #lastSamples}. */
    private long nextPage;

    FileFeed(
            Path file,
            long offset,
            Map<Integer, Integer> trackOfChannel,
            StemOpener opener,
            Resamplers resamplers,
            Consumer<Warning> report) {
        this.file = file;
        this.offset = offset;
        this.trackOfChannel = trackOfChannel;
        stamp = opener.stamp(file);
        readerWarnings = new Warnings(file.toString());
        this.report = report;
        lastSamples = new float[trackOfChannel.size()];
        try {
            AudioReader opened = opener.open(file, readerWarnings);
            reader = opened;
            resampler = resamplers.from(opened.info().sampleRate());
            int length = resampler == null ? Page.FRAMES : resampler.inputFrames(Page.FRAMES);
            input = new float[opened.info().channels()][];
            for (int channel = 0; channel < input.length; channel++) {
                if (trackOfChannel.containsKey(channel) || trackOfChannel.containsKey(Stem.ALL_CHANNELS)) {
                    input[channel] = new float[length];
                }
            }
        } catch (IOException fault) {
            abandonFile(BadInputException.of(file, fault));
        }
        headerWarnings = readerWarnings.list().size();
    }

    Path file() {
        return file;
    }

    /** Returns why the file is lost, or null. A file that was missing when the piece was read does not count. */
    @Nullable
    BadInputException loss() {
        return loss;
    }

    /**
     * Fills this file's tracks of the page with a given number, and returns how many samples were unusable.
     *
     * @param unplayed the page before it, if that is still far enough from being played to be faded out; else null
     */
    int fill(Page page, long number, @Nullable Page unplayed) {
        long first = number * Page.FRAMES - offset;
        boolean wasOpen = reader != null;
        int validFrames = read(first);
        if (wasOpen && reader == null && unplayed != null) {
            trackOfChannel.values().forEach(unplayed::fadeOut);
            Arrays.fill(lastSamples, 0);
        }
        int faults = 0;
        int index = 0;
        for (Map.Entry<Integer, Integer> wanted : trackOfChannel.entrySet()) {
            float[] signal = channel(wanted.getKey());
            if (signal == null) {
                Arrays.fill(output, 0);
                signal = output;
            } else if (resampler != null) {
                resampler.process(signal, first, output);
                signal = output;
            } else if (number == 0 && offset < 0) {
                // The fade-in below must not reach the input, which the mean of all channels also reads.
                signal = signal.clone();
            }
            float carriedOver = number == nextPage ? lastSamples[index] : 0;
            float tail = validFrames > 0 ? signal[validFrames - 1] : carriedOver;
            for (int i = validFrames; i < Page.FRAMES; i++) {
                tail = Math.abs(tail) > 1e-9f ? tail * DECAY : 0;
                signal[i] = tail;
            }
            // A file that starts before the piece is entered in the middle of its sound, so it is faded in.
            for (int i = 0; number == 0 && offset < 0 && i < FADE_IN_FRAMES; i++) {
                signal[i] *= (float) i / FADE_IN_FRAMES;
            }
            faults += page.store(wanted.getValue(), signal);
            lastSamples[index++] = signal[Page.FRAMES - 1];
        }
        nextPage = number + 1;
        if (faults > 0) {
            report.accept(new Warning("samples-not-finite", file + ": samples that are not finite play as silence"));
        }
        return faults;
    }

    /** Returns true if the file's rate is not the engine's. */
    boolean isResampled() {
        return resampler != null;
    }

    /**
     * Like {@link #fill}, but for one of the {@link LoopEnds} of a piece that is {@code frames} long. A file that is
     * resampled, and lasts as long as the piece, is read as if it repeated for ever.
     */
    void fillLooped(Page page, long number, long frames) {
        long first = number * Page.FRAMES;
        AudioReader source = reader;
        Resampler converter = resampler;
        long resumeAt = nextPage;
        float[] carried = lastSamples.clone();
        fill(page, number, null);
        nextPage = resumeAt;
        System.arraycopy(carried, 0, lastSamples, 0, carried.length);
        if (source == null
                || converter == null
                || offset != 0
                || converter.outputFrames(source.info().frames()) != frames) {
            return;
        }
        Map<Integer, float[]> thisTurn = resampleRound(source, converter, first);
        // The next turn begins up to a frame late, so the end goes over to what would lead into that beginning.
        Map<Integer, float[]> nextTurn = resampleRound(source, converter, first - frames);
        long span = Math.clamp(frames / 2, 1, JOIN_FRAMES);
        nextTurn.forEach((track, next) -> {
            float[] signal = thisTurn.getOrDefault(track, next);
            for (int i = 0; i < Page.FRAMES; i++) {
                signal[i] += (next[i] - signal[i]) * Math.clamp((float) (first + i + span - frames) / span, 0, 1);
            }
            page.store(track, signal);
        });
    }

    /** Returns a page of each track, from the file repeated for ever; or nothing if the file cannot be read. */
    private Map<Integer, float[]> resampleRound(AudioReader source, Resampler converter, long first) {
        int length = converter.inputFrames(Page.FRAMES);
        try {
            for (int done = 0; done < length; ) {
                long start = Math.floorMod(
                        converter.firstInput(first) + done, source.info().frames());
                int count = reader == null ? 0 : source.read(start, length - done, input, done);
                if (count == 0 || !stamp.matches(file)) {
                    return Map.of();
                }
                done += count;
            }
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            abandonAfterRead(fault);
        }
        Map<Integer, float[]> tracks = new HashMap<>();
        trackOfChannel.forEach((channel, track) -> {
            float[] signal = channel(channel);
            if (signal != null) {
                converter.process(signal, first, output);
                tracks.put(track, output.clone());
            }
        });
        return tracks;
    }

    void close() {
        try {
            if (reader != null) {
                reader.close();
            }
        } catch (IOException fault) {
            // Nothing was written, so nothing is lost.
        }
        reader = null;
    }

    /**
     * Reads the input for one page into {@link #input}, with silence before the file's start and after its end. Returns
     * how many of the page's frames come before a fault, which is all of them if there is none.
     *
     * @param first the page's first frame, counted from the file's start at the engine's rate
     */
    private int read(long first) {
        AudioReader source = reader;
        if (source == null) {
            return 0;
        }
        long start = resampler == null ? first : resampler.firstInput(first);
        int length = resampler == null ? Page.FRAMES : resampler.inputFrames(Page.FRAMES);
        int lead = Math.clamp(-start, 0, length);
        try {
            int count = lead == length ? 0 : source.read(start + lead, length - lead, input, lead);
            if (!stamp.matches(file)) {
                throw changeOfFile();
            }
            readerWarnings.list().stream().skip(headerWarnings).forEach(report);
            for (float[] samples : input) {
                if (samples != null) {
                    Arrays.fill(samples, 0, lead, 0);
                    Arrays.fill(samples, lead + count, length, 0);
                }
            }
            if (count == Math.clamp(source.info().frames() - start - lead, 0, length - lead)) {
                return Page.FRAMES;
            }
            report.accept(new Warning(
                    "file-cut-short", file + ": the file was cut short while it played; the rest is silence"));
            return resampler == null ? lead + count : Math.max(0, (lead + count) * Page.FRAMES / length - 256);
        } catch (IOException | RuntimeException | OutOfMemoryError fault) {
            abandonAfterRead(fault);
        }
        return 0;
    }

    /** Gives the file up after a read has failed. If the file has changed, that is named as the cause. */
    private void abandonAfterRead(Throwable fault) {
        if (!stamp.matches(file)) {
            abandonFile(changeOfFile());
        } else if (fault instanceof IOException unreadable) {
            abandonFile(BadInputException.of(file, unreadable));
        } else {
            Faults.report("Reading " + file, fault);
            abandonFile(new BadInputException(file, "it could not be decoded"));
        }
    }

    private BadInputException changeOfFile() {
        return new BadInputException(
                file, Files.exists(file) ? "the file was changed after it was opened" : "the file has vanished");
    }

    /** Returns one channel of the input, or the mean of all; or null if the file is closed or lacks that channel. */
    private float @Nullable [] channel(int channel) {
        if (reader == null || channel >= input.length) {
            return null;
        }
        if (channel != Stem.ALL_CHANNELS) {
            return input[channel];
        }
        float[] mean = new float[Objects.requireNonNull(input[0]).length];
        for (float[] samples : input) {
            for (int i = 0; samples != null && i < mean.length; i++) {
                mean[i] += samples[i] / input.length;
            }
        }
        return mean;
    }

    /** Closes the file after a fault, and warns that its sources are silent from now on. */
    private void abandonFile(BadInputException fault) {
        close();
        loss = stamp.isMissing() ? null : fault;
        report.accept(new Warning("stem-lost", fault.getMessage() + "; its sources are silent"));
    }
}
