package cupola.workspace.setup;

import cupola.mix.Mix;
import cupola.report.Warnings;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SourceMatch;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Carries the user's work over to a new reading of the same piece, whose tracks may have been added to or reordered.
 * Channel strips, snapshots and edits follow their sources, and those whose source is gone are listed in a warning.
 */
public final class Reload {
    private Reload() {}

    /** Returns how the sources of a set-up's piece correspond to those of a new reading. */
    public static SourceMatch match(Setup setup, Piece read) {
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
