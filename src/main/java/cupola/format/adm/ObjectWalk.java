package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Choice;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the audioObjects that play, by walking from one programme through its contents to their objects and nested
 * objects. Only one object of each complementary group plays. A document without programmes plays every object that is
 * not nested in another. The constructor does the whole walk, and leaves the results in {@link #reached} and
 * {@link #choices}.
 */
final class ObjectWalk {
    /**
     * An object as it is reached by one path. An object that several paths reach sounds once for each.
     *
     * @param settings the element that gives the position offset: the object, or an alternativeValueSet that overrides
     *     it
     * @param gain the object's linear gain multiplied by those of its parents, or 0 if it is muted
     */
    record Reached(DocumentValue object, DocumentValue settings, double gain) {}

    private static final int MAX_PATHS = 20_000;

    final List<Reached> reached = new ArrayList<>();
    /** The programmes and complementary groups among which the user can choose, each with its present choice. */
    final List<Choice> choices = new ArrayList<>();

    private final AdmDocument document;
    private final Warnings warnings;
    /** The IDs of the complementary objects that were not chosen. */
    private final Set<String> dropped = new HashSet<>();

    /** For each object that the walk has come to, even a dropped one, its parents' gain on each path to it. */
    private final Map<String, List<Double>> outerGains = new HashMap<>();
    /** The IDs of the alternativeValueSets that the programme and its contents select. */
    private final Set<String> valueSets = new HashSet<>();

    private final Deque<String> path = new ArrayDeque<>();
    private int steps;

    /**
     * Walks a document, and refuses a choice that it does not offer.
     *
     * @param programme the ID or name of the programme to play, or empty for the first
     * @param complementary the IDs or names of the complementary objects to play in place of the defaults
     */
    ObjectWalk(AdmDocument document, String programme, List<String> complementary, Warnings warnings)
            throws BadInputException {
        this.document = document;
        this.warnings = warnings;
        List<String> roots = roots(programme);
        List<Choice> groups = chooseComplementary(complementary);
        for (String root : roots) {
            visit(root, 1);
        }
        for (Choice group = nextMissed(groups); group != null; group = nextMissed(groups)) {
            for (double gain : gainsAtPlaceOf(group)) {
                visit(group.chosen(), gain);
            }
        }
        groups.stream().filter(group -> outerGains.containsKey(group.chosen())).forEach(choices::add);
    }

    /**
     * Returns a group that the walk has come to without finding its chosen object, or null if there is none. Some files
     * list only a group's default object in a content or a parent. The chosen one then plays in that one's place.
     */
    private @Nullable Choice nextMissed(List<Choice> groups) {
        return groups.stream()
                .filter(group -> !outerGains.containsKey(group.chosen())
                        && !gainsAtPlaceOf(group).isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** Returns the parents' gain on each path to the first member of a group that the walk has come to. */
    private List<Double> gainsAtPlaceOf(Choice group) {
        return group.alternatives().stream()
                .map(one -> List.copyOf(outerGains.getOrDefault(one.id(), List.of())))
                .filter(gains -> !gains.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    /** Chooses the programme, and returns the IDs of the objects at which the walk starts. */
    private List<String> roots(String wanted) throws BadInputException {
        List<Choice.Alternative> all = alternatives(document.programmes.keySet(), document.programmes);
        if (all.isEmpty() && wanted.isEmpty()) {
            Set<String> children = document.objects.values().stream()
                    .flatMap(object -> AdmDocument.references(object, "audioObjectIDRef").stream())
                    .collect(Collectors.toSet());
            return document.objects.keySet().stream()
                    .filter(id -> !children.contains(id))
                    .toList();
        }
        Choice.Alternative chosen = all.stream()
                .filter(one -> wanted.isEmpty() || hasIdOrName(one, wanted))
                .findFirst()
                .orElseThrow(() -> unknown("programme", wanted, all));
        if (all.size() > 1) {
            choices.add(new Choice(Choice.Kind.PROGRAMME, all, chosen.id()));
        }
        DocumentValue programme = Objects.requireNonNull(document.programmes.get(chosen.id()));
        valueSets.addAll(AdmDocument.references(programme, "alternativeValueSetIDRef"));
        List<String> roots = new ArrayList<>();
        for (String id : new LinkedHashSet<>(AdmDocument.references(programme, "audioContentIDRef"))) {
            DocumentValue content = document.contents.get(id);
            if (content == null) {
                warnings.add("adm-undefined", "the content " + id + " is not defined");
            } else {
                valueSets.addAll(AdmDocument.references(content, "alternativeValueSetIDRef"));
                roots.addAll(AdmDocument.references(content, "audioObjectIDRef"));
            }
        }
        return roots;
    }

    private List<Choice> chooseComplementary(List<String> wanted) throws BadInputException {
        List<Choice> groups = new ArrayList<>();
        Set<String> grouped = new HashSet<>();
        List<Choice.Alternative> offered = new ArrayList<>();
        document.objects.forEach((id, object) -> {
            Set<String> members = new LinkedHashSet<>(List.of(id));
            members.addAll(AdmDocument.references(object, "audioComplementaryObjectIDRef"));
            List<Choice.Alternative> all = alternatives(members, document.objects);
            if (all.size() > 1 && !grouped.contains(id)) {
                grouped.addAll(members);
                offered.addAll(all);
                String chosen = all.stream()
                        .filter(one -> wanted.stream().anyMatch(word -> hasIdOrName(one, word)))
                        .findFirst()
                        .orElse(all.getFirst())
                        .id();
                members.stream().filter(member -> !member.equals(chosen)).forEach(dropped::add);
                groups.add(new Choice(Choice.Kind.COMPLEMENTARY, all, chosen));
            }
        });
        for (String word : wanted) {
            if (offered.stream().noneMatch(one -> hasIdOrName(one, word))) {
                throw unknown("complementary object", word, offered);
            }
        }
        return groups;
    }

    private void visit(String id, double outerGain) throws BadInputException {
        Limits.check(warnings.file(), "paths to objects", ++steps, MAX_PATHS);
        Limits.check(warnings.file(), "levels of nested objects", path.size(), Limits.NESTING);
        outerGains.computeIfAbsent(id, _ -> new ArrayList<>()).add(outerGain);
        DocumentValue object = document.objects.get(id);
        if (object == null) {
            warnings.add("adm-undefined", "the object " + id + " is not defined");
        } else if (path.contains(id)) {
            warnings.add("adm-cycle", "the object " + id + " contains itself; it plays once");
        } else if (!dropped.contains(id)) {
            DocumentValue set = object.all("alternativeValueSet").stream()
                    .filter(one -> valueSets.contains(AdmDocument.id(one.text("alternativeValueSetID"))))
                    .findFirst()
                    .orElse(object);
            double gain = gainOf(object, set, outerGain);
            reached.add(new Reached(object, set.has("positionOffset") ? set : object, gain));
            path.push(id);
            for (String child : AdmDocument.references(object, "audioObjectIDRef")) {
                visit(child, gain);
            }
            path.pop();
        }
    }

    private static double gainOf(DocumentValue object, DocumentValue set, double outerGain) throws BadInputException {
        if ((set.has("mute") ? set : object).flag("mute")) {
            return 0;
        }
        return Math.clamp(outerGain * BlockReader.gain(set.has("gain") ? set : object), -Limits.GAIN, Limits.GAIN);
    }

    private static List<Choice.Alternative> alternatives(Collection<String> ids, Map<String, DocumentValue> elements) {
        List<Choice.Alternative> all = new ArrayList<>();
        for (String id : ids) {
            DocumentValue element = elements.get(id);
            if (element != null) {
                all.add(new Choice.Alternative(id, element.text(element.name() + "Name", element.name() + "ID")));
            }
        }
        return all;
    }

    private static boolean hasIdOrName(Choice.Alternative alternative, String word) {
        return alternative.id().equalsIgnoreCase(word) || alternative.name().equalsIgnoreCase(word);
    }

    private BadInputException unknown(String kind, String word, List<Choice.Alternative> all) {
        return new BadInputException(
                warnings.file(),
                "there is no " + kind + " " + Words.quote(word) + "; the file "
                        + "has "
                        + (all.isEmpty()
                                ? "none"
                                : Words.some(all.stream()
                                        .map(one -> one.id() + " (" + one.name() + ")")
                                        .toList())));
    }
}
