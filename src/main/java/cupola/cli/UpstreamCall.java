package cupola.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine;

/** Turns upstream's realtime and offline command lines into {@code play} and {@code render}. */
final class UpstreamCall {
    private static final List<String> OFFLINE = List.of("--positions", "--out");
    private static final List<String> VALIDATE = List.of("--print-output-route-map", "--validate-layout-only");
    /** Flags that mean nothing here, and why. */
    private static final Map<String, String> IGNORED = Map.of(
            "--render_resolution", "gains are always ramped per sample",
            "--block_size", "gains are always computed every 64 frames",
            "--debug_dir", "no statistics are written",
            "--cult-transcoder", "ADM is read directly",
            "--keep-temp-dir", "there are no temporary files");

    private UpstreamCall() {}

    /** Our own command lines pass through, but for upstream's flags in them. */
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
                // Upstream's "not set".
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
