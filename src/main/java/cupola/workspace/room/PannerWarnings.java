package cupola.workspace.room;

import cupola.mix.Mix;
import cupola.mix.SourcePanSettings;
import cupola.pan.DbapLaw;
import cupola.pan.PannerChoice;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import cupola.pan.bs2127.StandardRoom;
import cupola.report.BadInputException;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.AdmFeature;
import cupola.scene.Scene;
import java.util.List;
import java.util.stream.IntStream;

/** Finds where the chosen panners do not suit the room, or leave out a part of what an ADM file asks for. */
public final class PannerWarnings {
    private PannerWarnings() {}

    /** Refuses a mix that uses BS.2127 in a room which the standard does not cover, even with every speaker alive. */
    public static void requireCovered(Room room, Scene scene, Mix mix) throws BadInputException {
        if (asksForStandard(scene, mix)) {
            StandardRoom.Finding found = StandardRoom.recognise(room.layout());
            if (found.room() == null) {
                throw new BadInputException(
                        room.request().layout(),
                        "bs2127 cannot play this room, because " + found.obstacle()
                                + "; --spatializer auto plays any room");
            }
        }
    }

    static void add(Room room, Scene scene, Mix mix, Warnings found) {
        PannerChoice choice = PannerChoice.of(scene, room.layout().without(room.dead()));
        int[] panners = IntStream.range(0, scene.sources().size())
                .map(i -> choice.resolve(mix.pannerId(mix.strip(i).panSettings())))
                .toArray();
        StandardRoom standard = choice.room();
        if (standard == null && asksForStandard(scene, mix)) {
            found.add(
                    "bs2127-not-covered",
                    "bs2127 cannot play these speakers, because " + choice.obstacle()
                            + "; local DBAP plays instead, as auto would choose");
        }
        if (standard != null
                && !standard.misplaced().isEmpty()
                && IntStream.of(panners).anyMatch(id -> id == Panners.STANDARD_ID)) {
            found.add(
                    "bs2127-speaker-range",
                    "bs2127 plays the room as " + standard.name()
                            + ", though these speakers stand outside the ranges of ITU-R BS.2051: "
                            + Words.some(standard.misplaced()));
        }
        for (AdmFeature feature : AdmFeature.values()) {
            List<String> names = IntStream.range(0, panners.length)
                    .filter(i -> !renders(panners[i], mix.law(), feature)
                            && scene.sources().get(i).trajectory().uses(feature))
                    .mapToObj(i -> scene.sources().get(i).name())
                    .distinct()
                    .toList();
            if (!names.isEmpty()) {
                found.add(
                        "adm-not-rendered",
                        feature.element() + " is not rendered by this panner, in " + Words.some(names) + "; "
                                + (feature == AdmFeature.DEPTH ? "only bs2127" : "auto") + " renders it");
            }
        }
    }

    private static boolean asksForStandard(Scene scene, Mix mix) {
        return mix.pannerId(SourcePanSettings.PLAIN) == Panners.STANDARD_ID
                || IntStream.range(0, scene.sources().size())
                        .anyMatch(i -> mix.strip(i).panSettings().spatializer() == Spatializer.BS2127);
    }

    private static boolean renders(int pannerId, DbapLaw law, AdmFeature feature) {
        boolean local =
                pannerId == Panners.LOCAL_ID || (pannerId == Spatializer.DBAP.ordinal() && law == DbapLaw.LOCAL);
        return pannerId == Panners.STANDARD_ID || (local && feature != AdmFeature.DEPTH);
    }
}
