package cupola.cli;

import cupola.report.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/**
 * Translates the command lines of upstream (Cult-DSP's C++ engine) before picocli parses them, so that scripts written
 * for it keep working. A real-time call becomes {@code play}, an offline call {@code render}, a layout check
 * {@code inspect} and a device listing {@code devices}. Flags that only differ in spelling are not handled here, but
 * are aliases in the option classes.
 */
final class UpstreamCall {
    private static final List<String> OFFLINE = List.of("--positions", "--out");
    private static final List<String> GAINS = List.of("--gain", "--master_gain");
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
     * Returns the arguments that picocli should parse, and prints a note for each flag that is ignored or could be
     * meant in two ways. Cupola's own command lines pass through unchanged, except for any of upstream's flags in them.
     */
    static List<String> translate(List<String> words, CommandLine top, Console console) {
        boolean hasSubcommand = words.stream().limit(2).anyMatch(top.getSubcommands()::containsKey);
        if (words.contains("--list-devices")) {
            return List.of("devices");
        }
        if (words.stream().anyMatch(VALIDATE::contains)) {
            String layout = value(words, "--layout", "allosphere");
            String remap = value(words, "--remap", "");
            return remap.isEmpty() && !words.contains("--remap")
                    ? List.of("inspect", layout)
                    : List.of("inspect", layout, "--remap", remap);
        }
        String command = hasSubcommand ? "" : impliedCommand(words);
        CommandLine target = top.getSubcommands().get(command);
        List<String> translated = new ArrayList<>(command.isEmpty() ? List.of() : List.of(command));
        // Upstream's programs take nothing but flags, so a call that starts with a file is not one of theirs.
        boolean upstreams = target != null && words.getFirst().startsWith("-");
        int end = words.contains("--") ? words.indexOf("--") : words.size();
        for (int i = 0; i < end; i++) {
            String word = words.get(i);
            String flag = flagOf(word);
            boolean joined = !flag.equals(word);
            String next = i + 1 < end ? words.get(i + 1) : "--";
            if (word.equals("--vertical-compensation")) {
                translated.add("--elevation-mode=" + (next.equals("fullsphere") ? "full-sphere" : "atmos-up"));
                i += next.equals("fullsphere") ? 1 : 0;
            } else if (word.equals("--no-vertical-compensation")) {
                translated.add("--elevation-mode=clamp");
            } else if (IGNORED.containsKey(flag) || (target != null && isUnknown(flag, target))) {
                boolean takesNext = !joined && !flag.equals("--keep-temp-dir") && !next.matches("(?s)--.*|-[hV]");
                console.note("note: " + word + " is ignored: " + IGNORED.getOrDefault(flag, "it is not known")
                        + (takesNext ? " (" + Words.quote(next) + " is taken as its value)" : ""));
                i += takesNext ? 1 : 0;
            } else if (target != null && (word.equals("--t0") || word.equals("--t1")) && next.startsWith("-")) {
                // Upstream uses a negative time to mean "not set", so the flag and its value are dropped.
                i++;
            } else if (GAINS.contains(flag) && (joined || !next.startsWith("--"))) {
                translated.add(gain(flag, joined ? word.substring(flag.length() + 1) : next, upstreams, console));
                i += joined ? 0 : 1;
            } else if (!word.equals("--force_2d")) {
                translated.add(word);
            }
        }
        if (words.subList(0, end).contains("--force_2d")) {
            translated.add("--elevation-mode=flat");
        }
        translated.addAll(words.subList(end, words.size()));
        return translated;
    }

    /**
     * Returns the flag that sets a master gain. Upstream took a linear gain from 0 to 1 until May 2026, and takes
     * decibels since. In its calls a value outside that range can only be decibels, while one inside it stays linear,
     * which is never the louder reading.
     */
    private static String gain(String flag, String text, boolean upstreams, Console console) {
        double value = numberOrNaN(text);
        String given = "note: " + flag + " " + text;
        if (value == 0) {
            console.note("note: " + flag + " is linear, so 0 is silence; for 0 dB, use --gain-db 0");
        } else if (upstreams && value > 0 && value <= 1) {
            console.note(given + " is taken as linear, which is "
                    + Words.number(Math.rint(200 * Math.log10(value)) / 10) + " dB; for +" + Words.number(value)
                    + " dB, as upstream reads it since May 2026, use --gain-db " + text);
        } else if (upstreams && Double.isFinite(value)) {
            console.note(given + " is taken as " + (value > 0 ? "+" : "") + Words.number(value)
                    + " dB, as upstream reads it since May 2026");
            return "--gain-db=" + text;
        }
        return flag + "=" + text;
    }

    private static double numberOrNaN(String text) {
        try {
            return Double.parseDouble(text);
        } catch (NumberFormatException leftToPicocli) {
            return Double.NaN;
        }
    }

    /** Returns a word without any value that is joined on with "=". */
    private static String flagOf(String word) {
        return word.replaceFirst("(?s)=.*", "");
    }

    /** Returns the subcommand that upstream's flags imply, or an empty string if they imply none. */
    private static String impliedCommand(List<String> words) {
        if (words.stream().anyMatch(OFFLINE::contains)) {
            return "render";
        }
        return words.contains("--scene") ? "play" : "";
    }

    private static boolean isUnknown(String flag, CommandLine command) {
        return flag.startsWith("--")
                && !flag.equals("--force_2d")
                && !command.getCommandSpec().optionsMap().containsKey(flag);
    }

    /** Returns the value of a flag, which may be joined to it or be the next word. */
    private static String value(List<String> words, String flag, String otherwise) {
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).startsWith(flag + "=")) {
                return words.get(i).substring(flag.length() + 1);
            } else if (words.get(i).equals(flag) && i + 1 < words.size()) {
                return words.get(i + 1);
            }
        }
        return otherwise;
    }
}
