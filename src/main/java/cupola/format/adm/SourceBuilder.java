package cupola.format.adm;

import cupola.format.audio.WaveFile;
import cupola.format.text.DocumentValue;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.AdmOrigin;
import cupola.scene.Harmonic;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link Source} for each combination of object, track and channel format in an ADM document. A track that is
 * missing, undefined or of the Matrix type is left out with a warning. A source's id is "N.k", for the k-th source on
 * track N. Add everything that plays, then call {@link #finish} once.
 */
final class SourceBuilder {
    /** The UID that ADM reserves for a silent channel, which has no track. */
    private static final String SILENT_UID = "ATU_00000000";

    private final AdmDocument document;
    private final Map<String, ChnaRow> chna;
    private final @Nullable WaveFile wave;
    private final BlockTimeline timeline;
    private final Warnings warnings;
    private final List<Source> sources = new ArrayList<>();
    private final Map<Integer, Integer> sourcesOnTrack = new HashMap<>();
    /** For each parameter that is not rendered, the names of the sources that use it. */
    private final Map<String, Set<String>> ignored = new TreeMap<>();

    /** The plain speaker labels that were translated, each with what it was taken for. */
    private final Set<String> guessed = new LinkedHashSet<>();

    private long blocks;

    /** Creates a builder. For bare XML, {@code wave} is null and the sources get no stems. */
    SourceBuilder(
            AdmDocument document,
            Map<String, ChnaRow> chna,
            @Nullable WaveFile wave,
            int sampleRate,
            Warnings warnings) {
        this.document = document;
        this.chna = chna;
        this.wave = wave;
        this.warnings = warnings;
        timeline = new BlockTimeline(
                document.decimalTimes(),
                sampleRate,
                wave == null ? BlockTimeline.ENDLESS : Math.round(wave.info().seconds() * 1e9),
                warnings);
    }

    /** Returns the hexadecimal number in an audioTrackUID, or 0 if the UID is malformed. */
    static int uidNumber(String uid) {
        return uid.matches("ATU_0*[0-9A-F]{1,7}") ? Integer.parseInt(uid.substring(4), 16) : 0;
    }

    /** Adds a source for each track of an object. */
    void add(ObjectWalk.Reached reached) throws BadInputException {
        for (String uid : AdmDocument.references(reached.object(), "audioTrackUIDRef")) {
            if (!uid.equals(SILENT_UID)) {
                add(uid, reached);
            }
        }
    }

    /** Adds the source for a track UID, as an object plays it or, if {@code reached} is null, as its channel stands. */
    void add(String uid, ObjectWalk.@Nullable Reached reached) throws BadInputException {
        ChnaRow row = chna.get(uid);
        int track = trackOf(uid, row);
        if (track == 0 || (wave != null && track > wave.info().channels())) {
            warnings.add(
                    "adm-no-track",
                    uid + (track == 0 ? " has no track" : " is on track " + track + ", which the file lacks")
                            + "; its source is left out");
            return;
        }
        String channelId = channelId(uid, row);
        AdmChannel channel = document.channel(channelId);
        if (channel == null || channel.type == AdmChannel.Type.MATRIX) {
            warnings.add(
                    channel == null ? "adm-undefined" : "adm-matrix",
                    "track " + track + " is left out: "
                            + (channel == null
                                    ? "its channel format is not defined"
                                    : "Matrix channels are not supported"));
            return;
        }
        if (channel.type == AdmChannel.Type.BINAURAL) {
            warnings.add("adm-binaural", "binaural tracks play as a stereo pair");
            boolean right = channel.label.equals("M-030") || channel.name.matches("(?is).*right.*");
            channel = CommonDefinitions.speaker(AdmChannel.Type.DIRECTSPEAKERS, right ? "M-030" : "M+030");
        }
        if (!channel.plainLabel.isEmpty()) {
            channel = reached != null && hasRears(reached.object()) ? channel.besideRears() : channel;
            guessed.add(channel.plainLabel + " as " + channel.label);
        }
        blocks += channel.blocks.size();
        Limits.check(warnings.file(), "keyframes", blocks, Limits.KEYFRAMES);
        Limits.check(warnings.file(), "sources", sources.size() + 1L, Limits.SOURCES);
        sources.add(source(track, channel, channelId, row, reached));
    }

    /** Returns true if one of an object's tracks is for a rear speaker. */
    private boolean hasRears(DocumentValue object) {
        return AdmDocument.references(object, "audioTrackUIDRef").stream()
                .map(uid -> document.channel(channelId(uid, chna.get(uid))))
                .anyMatch(channel -> channel != null && channel.label.matches("M.135"));
    }

    /** Warns of guessed labels and of the parameters that are not rendered, and returns the sources in track order. */
    List<Source> finish() {
        if (!guessed.isEmpty()) {
            warnings.add(
                    "adm-label-guessed",
                    "bed channels with no position are placed by their plain labels: " + String.join(", ", guessed));
        }
        ignored.forEach((parameter, names) ->
                warnings.add("adm-not-rendered", parameter + " is not rendered, in " + Words.some(names)));
        return sources.stream().sorted(Comparator.comparingInt(Source::track)).toList();
    }

    private Source source(
            int track,
            AdmChannel channel,
            String channelId,
            @Nullable ChnaRow row,
            ObjectWalk.@Nullable Reached reached)
            throws BadInputException {
        DocumentValue object = reached == null ? null : reached.object();
        String name = object == null || object.text("audioObjectName").isEmpty()
                ? channel.name
                : object.text("audioObjectName");
        if (channel.blocks.isEmpty()) {
            warnings.add("adm-no-blocks", Words.quote(name) + " has no blocks, so it is silent");
        }
        Set<String> unrendered = new TreeSet<>(channel.ignored);
        double[] offset = {Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN};
        DocumentValue pack = null;
        if (reached != null) {
            offset = BlockReader.coordinates(reached.settings(), "positionOffset", unrendered);
            pack = packOf(reached.object(), channelId, name);
            if (reached.object().flag("headLocked")) {
                unrendered.add("headLocked");
            }
        }
        unrendered.forEach(parameter ->
                ignored.computeIfAbsent(parameter, _ -> new LinkedHashSet<>()).add(name));
        SourceKind kind = channel.lfe
                ? SourceKind.LFE
                : switch (channel.type) {
                    case HOA -> SourceKind.HOA;
                    case DIRECTSPEAKERS -> SourceKind.BED;
                    default -> SourceKind.OBJECT;
                };
        Harmonic harmonic = kind == SourceKind.HOA ? harmonic(channel, object, pack) : null;
        boolean displaced = Arrays.stream(offset).anyMatch(value -> value != 0 && !Double.isNaN(value));
        return new Source(
                        track + "." + sourcesOnTrack.merge(track, 1, Integer::sum),
                        name,
                        kind,
                        track,
                        kind == SourceKind.OBJECT || displaced ? "" : channel.label,
                        timeline.trajectory(channel, object, reached == null ? 1 : reached.gain(), offset),
                        wave == null ? null : new Stem(wave.path(), track - 1),
                        harmonic)
                .withAdm(
                        channel.type == AdmChannel.Type.DIRECTSPEAKERS && !displaced
                                ? new AdmOrigin(
                                        commonPack(channel, channelId, row, object, pack),
                                        channel.labels,
                                        channel.statedPosition,
                                        channel.bounds,
                                        channel.screenEdge)
                                : AdmOrigin.OBJECT);
    }

    /**
     * Returns the common pack that holds a common channel, or null if there is none. The track's chna row names the
     * pack, or else its object does.
     *
     * @param own the file's own pack that lists the channel, or null
     */
    private AdmOrigin.@Nullable CommonPack commonPack(
            AdmChannel channel,
            String channelId,
            @Nullable ChnaRow row,
            @Nullable DocumentValue object,
            @Nullable DocumentValue own) {
        if (!CommonDefinitions.defines(channelId, channel)) {
            return null;
        }
        List<String> ids = new ArrayList<>();
        if (own != null) {
            ids.add(AdmDocument.id(own.text("audioPackFormatID")));
        } else {
            ids.addAll(row == null ? List.of() : List.of(row.pack()));
            ids.addAll(object == null ? List.of() : AdmDocument.references(object, "audioPackFormatIDRef"));
        }
        return ids.stream()
                .filter(id -> CommonDefinitions.bedSize(id) > 0)
                .findFirst()
                .map(id -> new AdmOrigin.CommonPack(id, channelId, CommonDefinitions.bedSize(id)))
                .orElse(null);
    }

    /** Returns a UID's track, counted from 1, or 0 if it has none. Without chna rows, the UID's number is its track. */
    private int trackOf(String uid, @Nullable ChnaRow row) {
        if (row != null) {
            return row.track();
        }
        return chna.isEmpty() ? uidNumber(uid) : 0;
    }

    private static Harmonic harmonic(AdmChannel channel, @Nullable DocumentValue object, @Nullable DocumentValue pack) {
        String normalization = channel.normalization;
        if (normalization.isEmpty()) {
            normalization = pack != null && pack.has("normalization") ? pack.text("normalization") : "SN3D";
        }
        String field = object == null ? "" : object.text("audioObjectID");
        return new Harmonic(field, channel.order, channel.degree, normalization);
    }

    /** Returns the ID of a UID's channel format, from the XML if that leads to a channel, and otherwise from chna. */
    private String channelId(String uid, @Nullable ChnaRow row) {
        DocumentValue element = document.trackUids.get(uid);
        String stated =
                element == null ? "" : AdmDocument.id(element.text("audioTrackFormatIDRef", "audioChannelFormatIDRef"));
        String fromXml = stated.isEmpty() ? "" : document.channelId(stated);
        String fromChna = row == null || row.format().isEmpty() ? "" : document.channelId(row.format());
        if (document.channel(fromXml) == null) {
            return fromChna;
        }
        if (!fromChna.isEmpty() && !fromChna.equals(fromXml)) {
            warnings.add(
                    "adm-chna-disagrees",
                    "chna gives " + uid + " the format " + fromChna + " and the XML " + fromXml
                            + "; the XML is followed");
        }
        return fromXml;
    }

    /**
     * Returns the object's pack, or a pack nested in it, that lists a channel. Returns null if the channel belongs to a
     * common pack or if no pack lists it.
     */
    private @Nullable DocumentValue packOf(DocumentValue object, String channelId, String name) {
        Deque<String> waiting = new ArrayDeque<>(AdmDocument.references(object, "audioPackFormatIDRef"));
        Set<String> seen = new HashSet<>();
        boolean common = waiting.isEmpty();
        while (!waiting.isEmpty()) {
            String id = waiting.pop();
            DocumentValue pack = document.packs.get(id);
            if (pack == null) {
                common |= CommonDefinitions.isCommon(id) && channelId.regionMatches(3, id, 3, 5);
            } else if (seen.add(id)) {
                if (AdmDocument.references(pack, "audioChannelFormatIDRef").contains(channelId)) {
                    return pack;
                }
                waiting.addAll(AdmDocument.references(pack, "audioPackFormatIDRef"));
            }
        }
        if (!common) {
            warnings.add(
                    "adm-pack-mismatch",
                    "no pack of " + Words.quote(name) + " lists its channel " + channelId
                            + "; the track's own references are followed");
        }
        return null;
    }
}
