package cupola.workspace.offline;

import cupola.dsp.Simd;
import cupola.engine.Engine;
import cupola.format.audio.AudioInfo;
import cupola.mix.Cue;
import cupola.mix.Decibels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warning;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.workspace.setup.InputFiles;
import cupola.workspace.setup.Setup;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Renders a set-up to WAV files as fast as it can, with the same engine that plays live, so that the samples are the
 * same. It runs on the calling thread, opens no device, and the output appears only when it is complete.
 */
public final class OfflineRender {
    /**
     * How much is rendered and discarded before a start within the piece, so that fades, delays and filters are in the
     * same state as in a render of the whole piece.
     */
    private static final double PRE_ROLL_SECONDS = 1;

    private OfflineRender() {}

    /**
     * Where and how a render is written.
     *
     * @param bits the sample size: 16, 24, or 32 for floats; 16 is dithered unless the device request says not to
     * @param split whether {@code out} is a new folder with a file for each output, rather than one multichannel file
     */
    public record Target(Path out, int bits, boolean split) {}

    /**
     * The format, levels and warnings of a finished render.
     *
     * @param peaks the linear peak of each output, after the limiter and before any dither
     * @param limitedFrames how many frames of each output the limiter changed
     * @param reductionsDb the most that the limiter lowered each output by
     */
    public record Outcome(
            AudioInfo info,
            List<Float> peaks,
            List<Long> limitedFrames,
            List<Float> reductionsDb,
            List<Warning> warnings) {
        public boolean limited() {
            return limitedFrames.stream().anyMatch(count -> count > 0);
        }

        public String summary() {
            return Words.format(
                    "%s, %d Hz, %s, peak %.1f dBFS%s",
                    Words.count(info.channels(), "channel"),
                    info.sampleRate(),
                    Words.clock(info.seconds()),
                    Decibels.of(Collections.max(peaks)),
                    limited() ? " (limited)" : "");
        }

        /** Returns a text table with each output's peak and what the limiter did to it. */
        public String table() {
            return IntStream.range(0, peaks.size())
                    .mapToObj(i -> Words.format(
                            "%6d  %9s  %s%n",
                            i + 1,
                            peaks.get(i) == 0 ? "silent" : Words.format("%.1f", Decibels.of(peaks.get(i))),
                            limitedFrames.get(i) == 0
                                    ? "-"
                                    : Words.format(
                                            "%s, by up to %.1f dB",
                                            Words.count(limitedFrames.get(i), "sample"), reductionsDb.get(i))))
                    .collect(Collectors.joining("", Words.format("Output  Peak dBFS  Limiter%n"), ""));
        }
    }

    /**
     * Renders from the transport's start to its end, at the set-up's sample rate and buffer size. If that is the
     * end of the piece, it runs on while the delays and filters still hold sound.
     *
     * @param out with {@code bits} and {@code split}, the parts of a {@link Target}
     * @param progress is given the fraction done, from 0 to 1
     */
    public static Outcome run(Setup setup, Path out, int bits, boolean split, DoubleConsumer progress)
            throws BadInputException {
        Scene scene = setup.piece().requireAudio().scene();
        InputFiles.refuseOverwrite(setup, out, false);
        int rate = setup.sampleRate();
        long first = Math.round(setup.transport().start() * rate);
        long end = Math.min(scene.framesAt(rate), Math.round(setup.transport().end() * rate));
        if (first >= end && first > 0) {
            throw new BadInputException(
                    scene.name(),
                    "the piece ends at " + Words.clock(scene.seconds()) + ", before the start that was asked for");
        }
        long from = preRollStart(setup, first, rate);
        RenderTail tail = new RenderTail(setup);
        try (RenderFile file = new RenderFile(setup, new Target(out, bits, split), from, end - first);
                OfflinePiece piece = new OfflinePiece(setup, tail.openStream())) {
            Engine engine = new Engine(piece.stateFrom(from), rate);
            for (long at = from; at < end; ) {
                at += file.render(engine, (at < first ? first : end) - at, at >= first);
                piece.requireIntact();
                progress.accept((double) (at - from) / (double) (end - from));
            }
            // A render that was asked to stop before the piece does is an excerpt, and keeps its length.
            long tailFrames = end == scene.framesAt(rate) ? tail.render(engine, file) : 0;
            piece.requireIntact();
            return file.commit(Stream.concat(piece.warnings().stream(), notes(scene, out, tailFrames, rate).stream())
                    .toList());
        } catch (IOException fault) {
            throw BadInputException.of(out, fault);
        }
    }

    /** Returns warnings about how the file differs from the piece. */
    private static List<Warning> notes(Scene scene, Path out, long tailFrames, int rate) {
        Warnings notes = new Warnings(out.toString());
        if (scene.inputs() > 0) {
            notes.add("inputs-absent", "live inputs are silent in a render");
        }
        if (tailFrames > 0) {
            notes.add(
                    "render-tail",
                    Words.format(
                            "it runs on for %.1f ms after the piece's end, until the delays and filters are silent",
                            1000.0 * tailFrames / rate));
        }
        return notes.list();
    }

    /**
     * Returns the frame, on a block boundary, from which the engine must run to give the right output at {@code first}.
     * That is no later than the first timed cue, since a cue that fired earlier may still be sounding.
     */
    private static long preRollStart(Setup setup, long first, int rate) {
        double earliest = setup.rehearsal().cues().stream()
                .mapToDouble(cue -> cue.get(Cue.Setting.AT))
                .filter(at -> at >= 0)
                .min()
                .orElse(Limits.SECONDS);
        return Math.clamp((long) (earliest * rate), 0, Math.max(0, first - (long) (PRE_ROLL_SECONDS * rate)))
                / Simd.BLOCK
                * Simd.BLOCK;
    }
}
