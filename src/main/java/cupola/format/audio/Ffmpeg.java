package cupola.format.audio;

import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Runs the installed ffmpeg to decode one file. No shell is involved, the file's name is one argument, and ffmpeg is
 * told the container and allowed only local files, so it opens nothing but that file and its output.
 */
record Ffmpeg(Path program) {
    private static final Pattern DURATION = Pattern.compile("^\\[info]\\s+Duration: ([\\d:.]+)");
    private static final Pattern POSITION = Pattern.compile("^out_time_us=(\\d{1,18})$");
    private static final Pattern ERROR = Pattern.compile("^(?:\\[[^]]*@[^]]*] )*\\[(?:error|fatal)] (.*)");

    /** Where package managers on macOS put programs. A program that is started from the Finder lacks them in PATH. */
    private static final List<String> MAC_FOLDERS = List.of("/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin");

    /** Finds ffmpeg, or throws an error that tells the user why a file needs it and how to get it. */
    static Ffmpeg find(Path file, CompressedAudio kind) throws BadInputException {
        String system = System.getProperty("os.name");
        String path = Objects.requireNonNullElse(System.getenv("PATH"), "");
        return Stream.concat(
                        Stream.of(path.split(File.pathSeparator, -1)),
                        system.startsWith("Mac") ? MAC_FOLDERS.stream() : Stream.empty())
                .map(folder -> new File(folder, system.startsWith("Windows") ? "ffmpeg.exe" : "ffmpeg"))
                .filter(one -> one.isAbsolute() && one.isFile() && one.canExecute())
                .findFirst()
                .map(one -> new Ffmpeg(one.toPath()))
                .orElseThrow(() -> new BadInputException(
                        file,
                        "it is " + kind.title() + ", which Cupola decodes with ffmpeg, and that is not installed; get"
                                + " it with \"sudo apt install ffmpeg\", \"brew install ffmpeg\" or \"winget install"
                                + " ffmpeg\", or export the file as WAV"));
    }

    /** Writes the file's first audio stream as a float WAV file. Returns false if ffmpeg passed over damage. */
    boolean decode(Path file, CompressedAudio kind, Path out) throws IOException {
        DecodeProgress listener = DecodeProgress.LISTENER.orElse((_, _) -> {});
        listener.decoded(file, 0);
        Process process = new ProcessBuilder(command(file, kind, out))
                .redirectErrorStream(true)
                .start();
        String error = "";
        try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
            double seconds = Double.NaN;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                Matcher duration = DURATION.matcher(line);
                Matcher position = POSITION.matcher(line);
                Matcher failure = ERROR.matcher(line);
                if (Thread.currentThread().isInterrupted()) {
                    throw new InterruptedIOException("the decoding was cancelled");
                } else if (duration.find()) {
                    seconds = Words.seconds(duration.group(1));
                } else if (position.find()) {
                    listener.decoded(
                            file, seconds > 0 ? Math.min(1, Long.parseLong(position.group(1)) / 1e6 / seconds) : 0);
                } else if (failure.find() && (error.isEmpty() || line.contains("No space left"))) {
                    error = failure.group(1).replace("file:" + file.toAbsolutePath() + ": ", "");
                }
            }
            if (process.waitFor() != 0 || error.contains("No space left")) {
                throw new BadInputException(
                        file,
                        "it looks like " + kind.title() + ", but ffmpeg could not decode it"
                                + (error.isEmpty() ? "" : ": " + Words.quote(error)));
            }
            listener.decoded(file, 1);
            return error.isEmpty();
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("the decoding was cancelled");
        } finally {
            process.destroyForcibly();
        }
    }

    /** The prefix "file:" keeps a name from being read as an option or as an address. */
    private List<String> command(Path file, CompressedAudio kind, Path out) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(split("-nostdin -hide_banner -nostats -loglevel level+info -progress pipe:1"));
        words.addAll(split("-protocol_whitelist file -guess_layout_max 0 -f " + kind.demuxer()));
        if (kind.demuxer().equals("mov")) {
            // An MP4 file can refer to media in other files.
            words.addAll(split("-enable_drefs 0"));
        }
        words.addAll(List.of("-i", "file:" + file.toAbsolutePath()));
        words.addAll(split("-map 0:a:0 -map_metadata -1 -c:a pcm_f32le -rf64 auto -f wav -y"));
        // One second too many lets the reader refuse a file that is too long.
        words.addAll(List.of("-t", String.valueOf(Limits.SECONDS + 1), "file:" + out.toAbsolutePath()));
        return words;
    }

    private static List<String> split(String options) {
        return List.of(options.split(" "));
    }
}
