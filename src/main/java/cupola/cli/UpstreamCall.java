package cupola.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/**
 * Translates the command lines of upstream (Cult-DSP's C++ engine) before picocli parses them, so that scripts written
 * for it keep working. A real-time call becomes {@code play}, an offline call {@code render}, a layout check
 * {@code inspect} and a device listing {@code devices}. Flags that only differ in spelling are not handled here, but
 * are aliases in the option classes.
 */
final class UpstreamCall {
    private static final List<String> OFFLINE = List.of("--positions", "--out");
    private static final List<String> VALIDATE = List.of("--print-output-route-map", "--validate-layout-only");
    /** Upstream's flags that have no meaning in Cupola, each with the reason that the user is given. */
    private static final Map<String, String> IGNORED = Map.of(
            "--render_resolution", "gains are always ramped per sample",
            "--block_size", "gains are always computed every 64 frames",
            "--debug_dir", "no statistics are written",
            "--cult-transcoder", "ADM is read directly",
            "--keep-temp-dir", "there are no temporary files");

    private UpstreamCall() {}

    /**
     * Returns the arguments that picocli should parse, and prints a note for each flag that is ignored. Cupola's own
     * command lines pass through unchanged, except for any of upstream's flags in them.
     */
    static List<String> translate(List<String> words, CommandLine top, Console console) {
        boolean hasSubcommand = words.stream().limit(2).anyMatch(top.getSubcommands()::containsKey);
        if (words.contains("--list-devices")) {
            return List.of("devices");
        }
        if (words.stream().anyMatch(VALIDATE::contains)) {
            List<String> inspect = new ArrayList<>(List.of("inspect", value(words, "--layout", "allosphere")));
            return words.contains("--remap")
                    ? Stream.concat(inspect.stream(), Stream.of("--remap", value(words, "--remap", "")))
                            .toList()
                    : inspect;
        }
        String command = hasSubcommand ? "" : impliedCommand(words);
        CommandLine target = top.getSubcommands().get(command);
        List<String> translated = new ArrayList<>(command.isEmpty() ? List.of() : List.of(command));
        for (int i = 0; i < words.size(); i++) {
            String word = words.get(i);
            String next = i + 1 < words.size() ? words.get(i + 1) : "--";
            if (word.equals("--vertical-compensation")) {
                translated.add("--elevation-mode=" + (next.equals("fullsphere") ? "full-sphere" : "atmos-up"));
                i += next.equals("fullsphere") ? 1 : 0;
            } else if (word.equals("--no-vertical-compensation")) {
                translated.add("--elevation-mode=clamp");
            } else if (IGNORED.containsKey(word) || (target != null && isUnknown(word, target))) {
                console.note("note: " + word + " is ignored: " + IGNORED.getOrDefault(word, "it is not known"));
                i += next.startsWith("--") || word.equals("--keep-temp-dir") ? 0 : 1;
            } else if (target != null && (word.equals("--t0") || word.equals("--t1")) && next.startsWith("-")) {
                // Upstream uses a negative time to mean "not set", so the flag and its value are dropped.
                i++;
            } else if (!word.equals("--force_2d")) {
                translated.add(word);
            }
            if ((word.equals("--gain") || word.equals("--master_gain")) && next.matches("0(\\.0*)?")) {
                console.note("note: " + word + " is linear, so 0 is silence; for 0 dB, use --gain-db 0");
            }
        }
        if (words.contains("--force_2d")) {
            translated.add("--elevation-mode=flat");
        }
        return translated;
    }

    /** Returns the subcommand that upstream's flags imply, or an empty string if they imply none. */
    private static String impliedCommand(List<String> words) {
        if (words.stream().anyMatch(OFFLINE::contains)) {
            return "render";
        }
        return words.contains("--scene") ? "play" : "";
    }

    private static boolean isUnknown(String word, CommandLine command) {
        return word.startsWith("--")
                && !word.equals("--force_2d")
                && !command.getCommandSpec().optionsMap().containsKey(word.replaceFirst("(?s)=.*", ""));
    }

    private static String value(List<String> words, String flag, String otherwise) {
        int at = words.indexOf(flag);
        return at >= 0 && at + 1 < words.size() ? words.get(at + 1) : otherwise;
    }
}
