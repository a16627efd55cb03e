package cupola.format;

import cupola.format.audio.AudioFiles;
import cupola.format.text.JsonInput;
import cupola.format.text.TableInput;
import cupola.format.text.TextInput;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The kinds of file that Cupola can open. A file is recognised by its content and not by its name, which mostly only
 * improves the error message. Recognition does not validate a file, so its reader may still refuse it.
 */
public enum FileKind {
    FOLDER,
    AUDIO,
    LUSID,
    /** Any XML that is not a known layout format. The ADM reader checks whether it really is ADM. */
    ADM_XML,
    /** Any JSON object that is not a LUSID scene, a project, a concert, a room or a measurement. */
    JSON_LAYOUT,
    XML_LAYOUT,
    YAML_LAYOUT,
    /** A table with a row for each speaker. */
    TABLE_LAYOUT,
    REMAP,
    CALIBRATION,
    /** The filters for one speaker, from Room EQ Wizard. */
    FILTERS,
    MEASUREMENT,
    PROJECT,
    CONCERT,
    ROOM,
    SOFA;

    /** The keys that tell the JSON formats apart. The first of them at the top level of a file decides its kind. */
    private static final Set<String> JSON_KEYS = Set.of(
            "cupolaproject",
            "cupolaconcert",
            "cupolaroom",
            "cupolameasurement",
            "frames",
            "speakers",
            "loudspeakerlayout",
            "genericlayout");
    /** Matches the white space and comments that may precede the first real character of a text file. */
    private static final Pattern LEADING = Pattern.compile("(?:\\s++|//.*+|#.*+|(?s:/\\*.*?\\*/))*+");

    private static final Pattern XML_ROOT = Pattern.compile("<(?:[\\w.-]++:)?([A-Za-z_][\\w.-]*+)");
    private static final Pattern YAML = Pattern.compile("(?im)^\\s*+[\"']?speakers[\"']?\\s*:|^ *+-[ {]++.*:");

    /** Matches a list of mappings in YAML, whose comments may read like a table's header. */
    private static final Pattern YAML_ENTRY = Pattern.compile("(?m)^ *+-[ {]++[\"']?\\w++[\"']? *:|\\A\\[\\s*+\\{");

    /** Matches the top-level keys of the two text files of a Dolby Atmos master set. */
    private static final Pattern ATMOS_SET = Pattern.compile("(?m)^presentations *:|^events *:\\s*+- *ID *:");

    private static final Pattern FILTER = Pattern.compile(
            "(?im)^[ \\t]*+(filter *+\\d*+ *+: *+(ON|OFF)|\\d++[ \\t]++(True|False)[ \\t]++(Auto|Manual))\\b");

    private static final String UNPACK =
            "this is an archive; unpack it, and open the folder or the file that comes out";
    private static final String EXPORT_ADM = "this is a part of a Dolby Atmos master set, which Cupola does not read;"
            + " export the mix as an ADM BWF (.wav) file, from the Dolby Atmos Renderer or the editor";

    /** Returns what to do about a file whose name shows that Cupola cannot open it, or "" for any other name. */
    public static String adviceByName(Path file) {
        String name = Words.name(file).toLowerCase(Locale.ROOT);
        if (name.matches("(?s)[^.].*\\.atmos(\\.(audio|metadata|dbmd))?")) {
            return EXPORT_ADM;
        } else if (name.matches("(?s)[^.].*\\.(xlsx?|ods|numbers)")) {
            return "this is a spreadsheet; save it as CSV";
        }
        return name.matches("(?s)[^.].*\\.(zip|7z|rar|tar|tgz|tar\\.[a-z\\d]+)") ? UNPACK : "";
    }

    public boolean isLayout() {
        return this == JSON_LAYOUT || this == XML_LAYOUT || this == YAML_LAYOUT || this == TABLE_LAYOUT;
    }

    /**
     * Reads enough of a file to tell its kind.
     *
     * @throws BadInputException if the file is unreadable, empty or of no known kind
     */
    public static FileKind of(Path file) throws BadInputException {
        try {
            if (Files.isDirectory(file)) {
                return FOLDER;
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new BadInputException(file, "not a regular file");
            }
            // The audio of an Atmos set is a CAF file, whose tracks mean nothing without the other files.
            if (Files.exists(file) && Words.name(file).toLowerCase(Locale.ROOT).endsWith(".atmos.audio")) {
                throw new BadInputException(file, EXPORT_ADM);
            }
            return AudioFiles.isAudio(file) ? AUDIO : ofText(file, TextInput.unchecked(file));
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }

    private static FileKind ofText(Path file, TextInput text) throws IOException {
        String head = text.head();
        Matcher leading = LEADING.matcher(head);
        String body = leading.lookingAt() ? head.substring(leading.end()) : head;
        if (Files.size(file) == 0) {
            throw new BadInputException(file, "the file is empty");
        } else if (head.startsWith("HDF\r\n", 1)) {
            return SOFA;
        } else if (head.matches("(?s)(PK\\x03\\x04|PK\\x05\\x06|Rar!\\x1A?).*")) {
            throw new BadInputException(file, adviceByName(file).isEmpty() ? UNPACK : adviceByName(file));
        } else if (body.startsWith("<")) {
            Matcher root = XML_ROOT.matcher(body.replaceAll("(?s)<!--.*?(-->|$)", ""));
            return root.find() && root.group(1).matches("(?i)speaker_?setup|asdf|spat_gris.*|servergris.*")
                    ? XML_LAYOUT
                    : ADM_XML;
        } else if (body.startsWith("{")) {
            Limits.check(file, "MB of text", Files.size(file) >> 20, Limits.METADATA_BYTES >> 20);
            String key = JsonInput.firstKey(text, JSON_KEYS);
            return switch (key) {
                case "frames" -> LUSID;
                case "cupolaproject" -> PROJECT;
                case "cupolaconcert" -> CONCERT;
                case "cupolaroom" -> ROOM;
                case "cupolameasurement" -> MEASUREMENT;
                default -> JSON_LAYOUT;
            };
        } else if (FILTER.matcher(body).find()) {
            return FILTERS;
        } else if (TableInput.hasColumns(head, "layout", "device")) {
            return REMAP;
        } else if (ATMOS_SET.matcher(body).find()) {
            throw new BadInputException(file, EXPORT_ADM);
        } else if (!YAML_ENTRY.matcher(body).find() && TableInput.hasHeader(head, SpeakerColumn::isHeader)) {
            return TABLE_LAYOUT;
        } else if (TableInput.hasColumns(head, "output")) {
            return CALIBRATION;
        } else if (body.startsWith("[") || YAML.matcher(body).find()) {
            return YAML_LAYOUT;
        }
        throw new BadInputException(file, whyUnrecognised(file));
    }

    private static String whyUnrecognised(Path file) {
        if (!adviceByName(file).isEmpty()) {
            return adviceByName(file);
        }
        if (Words.name(file).matches("(?is).*\\.[ct]sv")) {
            return "no header row has the columns layout and device (a remap), output (a calibration), or azimuth,"
                    + " elevation and distance or x, y and z (a list of speakers)";
        }
        if (AudioFiles.hasAudioName(file)) {
            return AudioFiles.NOT_AUDIO;
        }
        return "not a file that Cupola reads (audio, LUSID, ADM XML, a project, a room, a speaker"
                + " layout, a remap, a list of filters or SOFA)";
    }
}
