package cupola.edit;

import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a scene differs from its files, in a form that still applies when they have changed.
 *
 * @param sampleRate of a scene whose files have no audio
 * @param removed the ids of the files' sources that are gone
 */
public record SceneEdits(int sampleRate, List<String> removed, List<Change> changes) {
    /**
     * A source that was added or changed. Of its trajectory, only the replaced lanes count.
     *
     * @param ownAudio false if it plays the audio that the files give it, wherever on the timeline
     */
    public record Change(Source source, boolean ownAudio) {}

    public static SceneEdits between(Scene original, Scene edited) {
        Map<String, Source> before = new LinkedHashMap<>();
        original.sources().forEach(source -> before.put(source.id(), source));
        List<Change> changes = new ArrayList<>();
        for (Source source : edited.sources()) {
            Source old = before.remove(source.id());
            if (!source.equals(old)) {
                changes.add(new Change(
                        source,
                        old == null || !Objects.equals(withoutTiming(old.stem()), withoutTiming(source.stem()))));
            }
        }
        return new SceneEdits(edited.sampleRate(), List.copyOf(before.keySet()), changes);
    }

    public boolean isEmpty() {
        return removed.isEmpty() && changes.isEmpty();
    }

    public Scene applyTo(Scene original, Warnings warnings) {
        if (isEmpty()) {
            return original;
        }
        Map<String, Source> sources = new LinkedHashMap<>();
        original.sources().forEach(source -> sources.put(source.id(), source));
        removed.forEach(sources::remove);
        for (Change change : changes) {
            Source source = change.source();
            Source old = sources.get(source.id());
            if (old != null) {
                source = source.along(
                                old.trajectory().withEdits(source.trajectory().edits()))
                        .withStem(editedStem(change, old.stem()));
            } else if (!source.isAdded()) {
                warnings.add(
                        "edit-source-gone",
                        "the scene no longer has the source " + Words.quote(source.id())
                                + ", so it keeps its edits and has no audio");
                source = change.ownAudio() ? source : source.withStem(null);
            }
            sources.put(source.id(), source);
        }
        Scene edited =
                original.with(sources.values().stream().limit(Limits.SOURCES).toList());
        return SourceEdits.measured(original.hasAudio() ? edited : edited.atRate(sampleRate), original);
    }

    private static @Nullable Stem editedStem(Change change, @Nullable Stem fromFiles) {
        Stem own = change.source().stem();
        if (change.ownAudio()) {
            return own;
        }
        return fromFiles == null || own == null ? fromFiles : fromFiles.placed(own.offset(), own.seconds());
    }

    private static @Nullable Stem withoutTiming(@Nullable Stem stem) {
        return stem == null ? null : stem.placed(0, 0);
    }
}
