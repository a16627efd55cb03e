package cupola.workspace.setup;

import cupola.edit.SourceEdits;
import cupola.mix.Mix;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SourceMatch;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries the user's work over to a new reading of the same piece, whose tracks may have been added to or reordered.
 * Channel strips, snapshots and edits follow their sources, and those whose source is gone are listed in a warning.
 */
public final class Reload {
    private Reload() {}

    private static SourceMatch match(Setup setup, Piece read) {
        return new SourceMatch(Piece.keysOf(setup.piece().keys(), setup.piece().edits()), read.keys());
    }

    /** Returns the set-up with the new reading, which must have no edits, and at the same place. */
    public static Setup of(Setup setup, Piece read) {
        SourceMatch match = match(setup, read);
        Scene old = setup.scene();
        Warnings found = new Warnings(
                read.request() == null
                        ? read.scene().name()
                        : read.request().file().toString());
        match.warn(idsWithSettings(setup), found);
        Scene renamed = old.with(old.sources().stream()
                .map(source -> source.numbered(match.idNow(source.id()), source.track()))
                .toList());
        Piece edited = read.with(setup.piece().edits().withIds(match::idNow)).withWarnings(found.list());
        String selected = setup.selected() < 0
                ? ""
                : renamed.sources().get(setup.selected()).id();
        return setup.withReading(setup.piece().with(renamed))
                .opening(edited, true)
                .selecting(edited.scene().sources().stream()
                        .map(Source::id)
                        .toList()
                        .indexOf(selected));
    }

    /**
     * Carries the work over as {@link #of(Setup, Piece)} does, and gives sources that were lost to earlier readings
     * their settings back.
     *
     * @param beforeLosses the set-ups from before those readings, the oldest first
     */
    public static Setup of(Setup setup, Piece read, List<Setup> beforeLosses) {
        Set<String> fresh = match(setup, read).newIds();
        Setup after = of(setup, read);
        for (Setup earlier : beforeLosses) {
            Set<String> back = new HashSet<>(fresh);
            back.removeAll(match(earlier, read).newIds());
            Setup then = of(earlier, read);
            List<String> removed = then.piece().edits().removed().stream()
                    .filter(back::contains)
                    .toList();
            after = removed.isEmpty()
                    ? after
                    : after.editing(SourceEdits.remove(after.scene(), indicesOf(removed, after.scene())));
            after = after.withStripsOf(then.opening(after.piece(), true), indicesOf(back, after.scene()));
        }
        return after;
    }

    private static List<Integer> indicesOf(Collection<String> ids, Scene scene) {
        return IntStream.range(0, scene.sources().size())
                .filter(i -> ids.contains(scene.sources().get(i).id()))
                .boxed()
                .toList();
    }

    private static Set<String> idsWithSettings(Setup setup) {
        Stream<Mix> mixes = Stream.concat(
                Stream.of(setup.mix()), setup.rehearsal().snapshots().stream().map(Rehearsal.MixSnapshot::mix));
        List<Source> sources = setup.scene().sources();
        return Stream.concat(
                        setup.piece().edits().ids(),
                        mixes.flatMap(mix -> mix.stripsThatDifferFrom(Mix.DEFAULT).stream())
                                .filter(i -> i < sources.size())
                                .map(i -> sources.get(i).id()))
                .collect(Collectors.toSet());
    }
}
