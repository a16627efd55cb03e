package cupola.workspace.store;

import cupola.mix.Decibels;
import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.report.BadInputException;
import cupola.scene.Scene;
import cupola.sync.Timecode;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.ConcertRun;
import cupola.workspace.concert.Entry;
import cupola.workspace.concert.Trims;
import cupola.workspace.piece.Piece;
import cupola.workspace.piece.PieceRequest;
import cupola.workspace.piece.Rehearsal;
import cupola.workspace.piece.SourceKey;
import cupola.workspace.setup.Launch;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Slot;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Objects;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Reads a piece of a concert, ready to take the stage. It reads the disk, so call it from a background thread. */
public final class EntryLoader {
    private EntryLoader() {}

    /**
     * A piece that has been read.
     *
     * @param fingerprint tells its files from any other version of them, on whatever disk they lie
     */
    public record Loaded(Slot slot, String fingerprint) {
        /**
         * Returns the piece with the level and the timecode that a concert gives it. If its files are not those that
         * were checked, it may be louder now, so it is not lifted.
         */
        public Slot in(Concert concert, Entry entry, ConcertRun run) {
            double trim = new Trims(concert).of(entry);
            Timecode evening = run.timecode();
            return new Slot(
                    slot.piece(),
                    slot.mix(),
                    slot.rehearsal().startingAt(Objects.requireNonNullElse(evening, entry.timecode())),
                    hasChanged(entry) ? Math.min(0, trim) : trim,
                    0,
                    evening == null
                            ? 0
                            : concert.starts(Math.max(1, concert.rate())).get(concert.indexOf(entry.id())),
                    false);
        }

        public boolean hasChanged(Entry entry) {
            String checked = entry.check().fingerprint();
            return !checked.isEmpty() && !checked.equals(fingerprint);
        }
    }

    /** Reads an entry's files. Throws if they cannot be read or have nothing to play. */
    public static Loaded load(Concert concert, Entry entry, Launch.MixMaker flags) throws BadInputException {
        PieceRequest request = entry.request();
        String project = ProjectFile.isProject(request) ? ProjectFile.hashOf(request.file()) : "";
        Slot read = read(request, concert.mix());
        Piece piece =
                read.piece().scene().inputs() > 0 ? read.piece() : read.piece().requireAudio();
        if (piece.scene().inputs() == 0 && piece.scene().seconds() == 0) {
            throw new BadInputException(request.file(), "the audio has no length");
        }
        CRC32 sum = new CRC32();
        Stream.concat(
                        piece.files().stream()
                                .map(piece.media()::stamp)
                                .map(stamp -> stamp.size() + " " + stamp.checksum()),
                        Stream.concat(piece.keys().stream().map(SourceKey::sound), Stream.ofNullable(project)))
                .forEach(part -> sum.update((part + " ").getBytes(StandardCharsets.UTF_8)));
        return new Loaded(
                new Slot(
                        piece,
                        flagged(read.mix(), concert.mix(), flags, piece.scene()),
                        read.rehearsal(),
                        0,
                        0,
                        0,
                        false),
                HexFormat.of().toHexDigits((int) sum.getValue()));
    }

    /** Applies the flags. A master among them moves every piece by the same amount, so that they still match. */
    private static Mix flagged(Mix own, Mix usual, Launch.MixMaker flags, Scene scene) throws BadInputException {
        double master = flags.mixFor(usual, scene).get(Parameter.GAIN_DB);
        double moved = own.get(Parameter.GAIN_DB) + (master - usual.get(Parameter.GAIN_DB));
        return flags.mixFor(own, scene).with(Parameter.GAIN_DB, master <= Decibels.OFF ? master : moved);
    }

    /** Reads a project with its own mix, or any other piece with the given one. */
    static Slot read(PieceRequest request, Mix usual) throws BadInputException {
        if (!ProjectFile.isProject(request)) {
            return new Slot(Piece.load(request), usual, Rehearsal.EMPTY, 0, 0, 0, false);
        }
        ProjectFile project = new ProjectFile(request.file());
        Piece piece = project.piece();
        Setup own =
                project.visiting(piece).apply(Setup.of(piece, project.profile().room()));
        return new Slot(own.piece(), own.mix(), own.rehearsal(), 0, 0, 0, false);
    }
}
