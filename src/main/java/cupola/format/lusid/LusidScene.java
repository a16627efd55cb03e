package cupola.format.lusid;

import cupola.format.text.DocumentValue;
import cupola.format.text.JsonInput;
import cupola.format.text.TextInput;
import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Trajectory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The sources and trajectories of a LUSID scene file, without their audio. The file is a list of timed frames, each of
 * which lists nodes; every sounding node id becomes a source, and its positions become keyframes. Frames are parsed one
 * at a time, and unusable frames and nodes are skipped with a warning. An instance does not change once it has been
 * read.
 */
public final class LusidScene {
    /** The standard name of the scene file in a package. */
    public static final String FILE_NAME = "scene.lusid.json";
    /** Keyframes that are less than this many seconds apart count as one, and the later wins. */
    private static final double SAME_TIME = 1e-6;

    private static final Pattern ID = Pattern.compile("(\\d{1,9})\\.\\d+");

    private final Map<String, Draft> drafts = new LinkedHashMap<>();
    private final Warnings warnings;
    private int keyframes;
    private int sampleRate = Scene.DEFAULT_RATE;
    private double duration;
    private String title = "";
    private List<Source> sources = List.of();

    /** A source whose keyframes are still being collected. Their times are in the file's own unit, and unsorted. */
    private record Draft(SourceKind kind, String label, List<Keyframe> keys) {}

    private LusidScene(Warnings warnings) {
        this.warnings = warnings;
    }

    public static LusidScene read(Path file, Warnings warnings) throws BadInputException {
        LusidScene scene = new LusidScene(warnings);
        TextInput text = TextInput.scene(() -> Files.newInputStream(file), "\"cart\"", warnings);
        scene.finish(JsonInput.read(text, "frames", scene::readFrame));
        return scene;
    }

    /** Returns the sources in track order. They have no stems. */
    public List<Source> sources() {
        return sources;
    }

    public int sampleRate() {
        return sampleRate;
    }

    /** Returns the stated length in seconds, or 0 if the file states none. */
    public double duration() {
        return duration;
    }

    /** Returns the stated title, or an empty string if the file states none. */
    public String title() {
        return title;
    }

    private void readFrame(DocumentValue frame) throws BadInputException {
        if (frame.text("time").isEmpty() || !frame.has("nodes")) {
            warnSkipped(frame, "a frame without a time or nodes");
            return;
        }
        double time = frame.get("time").number();
        for (DocumentValue node : frame.items("nodes")) {
            String id = node.text("id");
            String type = node.text("type").toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
            switch (id.isEmpty() ? "" : type) {
                case "audioobject" -> addKeyframe(node, id, SourceKind.OBJECT, time);
                case "directspeaker" -> addKeyframe(node, id, SourceKind.BED, time);
                case "lfe" -> draft(node, id, SourceKind.LFE);
                case "spectralfeatures", "agentstate" -> {}
                case "" -> warnSkipped(node, "a node without an id or a type");
                default ->
                    warnings.add(
                            "lusid-unknown-type", "nodes of type " + Words.quote(node.text("type")) + " are skipped");
            }
        }
    }

    private void addKeyframe(DocumentValue node, String id, SourceKind kind, double time) throws BadInputException {
        if (kind == SourceKind.BED && SpeakerLabels.isLfe(node.text("speakerLabel"))) {
            draft(node, id, SourceKind.LFE);
            return;
        }
        List<DocumentValue> cart = node.items("cart");
        if (cart.size() < 3 || cart.stream().anyMatch(value -> value.text().matches("(?i)[+-]?(nan|inf.*)|null"))) {
            warnSkipped(node, "a node without three finite coordinates");
            return;
        }
        if (cart.size() > 3) {
            warnings.add(
                    "lusid-extra-coordinates",
                    "line " + node.line() + ": only the first three coordinates "
                            + "are used; if these are decimal commas, write points");
        }
        Vec3 vector =
                new Vec3(cart.get(0).number(), cart.get(1).number(), cart.get(2).number());
        if (vector.length() < 1e-8) {
            warnings.add("lusid-no-direction", "node " + id + " is at the centre at times, and then plays in front");
        }
        Limits.check(warnings.file(), "keyframes", ++keyframes, Limits.KEYFRAMES);
        double gain = Math.clamp(node.number("gain", 1), -Limits.GAIN, Limits.GAIN);
        draft(node, id, kind).keys().add(new Keyframe(time, Position.direction(vector), gain, Shape.POINT));
    }

    private Draft draft(DocumentValue node, String id, SourceKind kind) throws BadInputException {
        Draft draft = drafts.computeIfAbsent(id, _ -> new Draft(kind, node.text("speakerLabel"), new ArrayList<>()));
        Limits.check(warnings.file(), "sources", drafts.size(), Limits.SOURCES);
        return draft;
    }

    private void warnSkipped(DocumentValue node, String what) {
        warnings.add("lusid-skipped", "line " + node.line() + ": " + what + " is skipped");
    }

    private void finish(DocumentValue root) throws BadInputException {
        if (!root.get("frames").isList()) {
            throw root.get("frames").fault("\"frames\" must be a list");
        }
        sampleRate = Limits.sampleRate(warnings.file(), root.number("sampleRate", Scene.DEFAULT_RATE));
        duration = Math.max(0, root.number("duration", 0));
        Limits.duration(warnings.file(), duration);
        if (!root.text("version").matches("(0[.,]5|1)([.,]\\d+)*|")) {
            warnings.add("lusid-version", "version " + Words.quote(root.text("version")) + " is read as 1.0");
        }
        if (drafts.isEmpty()) {
            warnings.add("scene-empty", "the scene has no sounding nodes");
        }
        DocumentValue metadata = Objects.requireNonNullElse(root.find("metadata"), root);
        title = metadata.text("title");
        double perSecond = unitsPerSecond(root.text("timeUnit"));
        DocumentValue names = metadata.find("names");
        List<Source> all = new ArrayList<>();
        for (Map.Entry<String, Draft> entry : drafts.entrySet()) {
            String id = entry.getKey();
            Draft draft = entry.getValue();
            Matcher numbered = ID.matcher(id);
            String name = names == null ? "" : names.text(id);

            all.add(new Source(
                    id,
                    name.isEmpty() ? defaultName(draft.kind(), id) : name,
                    draft.kind(),
                    numbered.matches() ? Integer.parseInt(numbered.group(1)) : all.size() + 1,
                    draft.kind() == SourceKind.BED ? draft.label() : "",
                    trajectory(draft.keys(), perSecond),
                    null,
                    null));
        }
        sources = all.stream().sorted(Comparator.comparingInt(Source::track)).toList();
    }

    private static String defaultName(SourceKind kind, String id) {
        if (kind == SourceKind.LFE) {
            return "LFE";
        }
        return (kind == SourceKind.BED ? "Bed " : "Object ") + id;
    }

    private double unitsPerSecond(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "", "s", "sec", "second", "seconds" -> 1;
            case "ms", "millisecond", "milliseconds" -> 1000;
            case "samp", "sample", "samples" -> sampleRate;
            default -> {
                warnings.add("lusid-time-unit", "the time unit " + Words.quote(unit) + " is read as seconds");
                yield 1;
            }
        };
    }

    private Trajectory trajectory(List<Keyframe> keys, double perSecond) throws BadInputException {
        keys.sort(Comparator.comparingDouble(Keyframe::time));
        List<Keyframe> kept = new ArrayList<>();
        for (Keyframe key : keys) {
            Keyframe timed = perSecond == 1 ? key : key.at(key.time() / perSecond);
            Limits.duration(warnings.file(), Math.abs(timed.time()));
            if (!kept.isEmpty() && timed.time() - kept.getLast().time() < SAME_TIME) {
                kept.removeLast();
            }
            kept.add(timed);
        }
        keys.clear();
        return kept.isEmpty() ? Trajectory.fixed(Position.FRONT) : new Trajectory(kept);
    }
}
