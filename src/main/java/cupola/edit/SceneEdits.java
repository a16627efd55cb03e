package cupola.edit;

import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.AdmOrigin;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The difference between an edited scene and the scene that its files describe. A project stores this in place of the
 * scene. Sources are named by id, so {@link #withIds} makes the edits fit files whose tracks have moved.
 *
 * @param sampleRate the edited scene's sample rate, which is used only if the files have no audio
 * @param removed the ids of the files' sources that the user has removed
 * @param changes the sources that the user has added or changed
 */
public record SceneEdits(int sampleRate, List<String> removed, List<Change> changes) {
    /**
     * A source that was added or changed. Of its trajectory, only the replaced lanes are applied.
     *
     * @param ownAudio false if the source plays the audio that the files give it, even if that was moved in time
     * @param copyOf for a duplicate of an ADM source, the id of that source, which gives it what the lanes do not hold;
     *     otherwise empty
     */
    public record Change(Source source, boolean ownAudio, String copyOf) {}

    /** Returns the edits that turn the scene as its files describe it into the edited one. */
    public static SceneEdits between(Scene original, Scene edited) {
        Map<String, Source> before = new LinkedHashMap<>();
        original.sources().forEach(source -> before.put(source.id(), source));
        List<Change> changes = new ArrayList<>();
        for (Source source : edited.sources()) {
            Source old = before.remove(source.id());
            if (!source.equals(old)) {
                changes.add(new Change(
                        source,
                        old == null || !Objects.equals(withoutTiming(old.stem()), withoutTiming(source.stem())),
                        old == null ? idOfOriginal(source, original) : ""));
            }
        }
        return new SceneEdits(edited.sampleRate(), List.copyOf(before.keySet()), changes);
    }

    /** Returns the same edits for sources that have other ids. */
    public SceneEdits withIds(UnaryOperator<String> idNow) {
        return new SceneEdits(
                sampleRate,
                removed.stream().map(idNow).toList(),
                changes.stream()
                        .map(change -> new Change(
                                change.source()
                                        .numbered(
                                                idNow.apply(change.source().id()),
                                                change.source().track()),
                                change.ownAudio(),
                                change.copyOf().isEmpty() ? "" : idNow.apply(change.copyOf())))
                        .toList());
    }

    /** Returns the ids of the sources that were removed, changed or added. */
    public Stream<String> ids() {
        return Stream.concat(
                removed.stream(), changes.stream().map(change -> change.source().id()));
    }

    public boolean isEmpty() {
        return removed.isEmpty() && changes.isEmpty();
    }

    /**
     * Returns a scene that was read from the files with these edits applied. If the files no longer have a source that
     * was changed, it is kept without their audio and a warning is added.
     */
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
                source = basedOn(old, source.numbered(old.id(), old.track())).withStem(editedStem(change, old.stem()));
            } else if (!source.isAdded()) {
                warnings.add(
                        "edit-source-gone",
                        "the scene no longer has the source " + Words.quote(source.id())
                                + ", so it keeps its edits and has no audio");
                source = change.ownAudio() ? source : source.withStem(null);
            }
            for (Source copied : original.sources()) {
                source = copied.id().equals(change.copyOf()) ? basedOn(copied, source) : source;
            }
            sources.put(source.id(), source);
        }
        sources.values().stream()
                .skip(Limits.SOURCES)
                .forEach(source -> warnings.add(
                        "edit-source-gone",
                        "there is no room for " + Words.quote(source.title()) + " within the limit of " + Limits.SOURCES
                                + " sources; saving drops it"));
        Scene edited =
                original.with(sources.values().stream().limit(Limits.SOURCES).toList());
        return SourceEdits.withUpdatedLength(original.hasAudio() ? edited : edited.atRate(sampleRate), original);
    }

    /** Returns the id of the files' ADM source that an added source is a duplicate of, or an empty string. */
    private static String idOfOriginal(Source added, Scene original) {
        return original.sources().stream()
                .filter(one -> one.adm() != null && one.trajectory().sharesBaseWith(added.trajectory()))
                .map(Source::id)
                .findFirst()
                .orElse("");
    }

    /** Returns a changed source with all that the files say of it beneath its edited lanes. */
    private static Source basedOn(Source old, Source changed) {
        boolean freed = old.adm() != null && changed.kind() == SourceKind.OBJECT;
        return changed.withTrajectory(
                        old.trajectory().withEdits(changed.trajectory().edits()))
                .withAdm(freed ? AdmOrigin.OBJECT : old.adm());
    }

    /** Returns a changed source's own stem if it has its own audio, or else the files' stem with the edited timing. */
    private static @Nullable Stem editedStem(Change change, @Nullable Stem fromFiles) {
        Stem own = change.source().stem();
        if (change.ownAudio()) {
            return own;
        }
        return fromFiles == null || own == null ? fromFiles : fromFiles.withTiming(own.offset(), own.seconds());
    }

    private static @Nullable Stem withoutTiming(@Nullable Stem stem) {
        return stem == null ? null : stem.withTiming(0, 0);
    }
}
