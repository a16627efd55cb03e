package cupola.format.adm;

import cupola.format.ExportPlan;
import cupola.report.Warnings;
import cupola.scene.Keyframe;
import cupola.scene.Position;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Plans a general ADM export, in which the tracks stay as they are and gains go into the metadata. Sources that play
 * the same stem share a track, and a bed channel that moves becomes an object. The only gain that is baked into the
 * audio is a changing one on a source that is not an object.
 */
public final class GeneralProfile {
    /** The trajectory of a track that is copied at unit gain. Such tracks are recognised by this very instance. */
    private static final Trajectory UNITY = Trajectory.fixed(Position.FRONT);

    private GeneralProfile() {}

    /**
     * Adds a warning to {@code losses} about the sources whose Cartesian blocks must be written as polar ones,
     * because they were given a size in degrees or moved beyond the walls. BS.2127 pans those by another method.
     *
     * @param authored the scene with its edits
     * @param mixed the same sources as they will be written, with the mix applied
     */
    public static void warnOfConvertedSizes(Scene authored, Scene mixed, Warnings losses) {
        // An edit can drop the Cartesian values, so only the unedited trajectory shows that there were any.
        Set<String> editedAway = authored.sources().stream()
                .filter(source -> source.trajectory()
                        .has(key -> key.cubeExtent() == null
                                && source.trajectory()
                                                .withEdits(Map.of())
                                                .keyBefore(key.time())
                                                .cubeExtent()
                                        != null
                                && source.trajectory()
                                                .withEdits(Map.of())
                                                .keyAt(key.time())
                                                .cubeExtent()
                                        != null))
                .map(Source::id)
                .collect(Collectors.toSet());
        ExportPlan.warnOfLoss(
                mixed,
                source -> source.kind() == SourceKind.OBJECT
                        && (editedAway.contains(source.id())
                                || source.trajectory().has(GeneralProfile::isConverted)),
                "Cartesian positions, sizes and divergence are converted to angles",
                losses);
    }

    private static boolean isConverted(Keyframe key) {
        return key.position().space() == Position.Space.CUBE && key.cubeExtent() == null;
    }

    /** Returns the plan for a scene, and adds a warning to {@code losses} if any gain must be baked in. */
    public static ExportPlan of(Scene scene, Warnings losses) {
        List<Stem> stems = scene.sources().stream()
                .map(Source::stem)
                .filter(Objects::nonNull)
                .toList();
        boolean oneFile = stems.stream().map(Stem::file).distinct().count() == 1
                && stems.stream().allMatch(stem -> stem.channel() >= 0 && stem.seconds() == 0);
        long added = scene.sources().stream().filter(Source::isAdded).count();
        List<Source> tracks = new ArrayList<>();
        // If all the audio is from one file, every channel keeps its track number, even one that no source plays.
        for (int channel = 0; oneFile && channel < scene.channels() - added; channel++) {
            tracks.add(Source.object(0, "", UNITY, new Stem(stems.getFirst().file(), channel)));
        }
        List<Source> sources = new ArrayList<>();
        for (Source source : scene.sources()) {
            SourceKind kind = source.kind() == SourceKind.BED && !source.isStill() ? SourceKind.OBJECT : source.kind();
            // Only an object's blocks can ramp a gain.
            boolean baked = kind != SourceKind.OBJECT && !source.trajectory().hasSteadyGain();
            int track = baked || source.stem() == null
                    ? -1
                    : IntStream.range(0, tracks.size())
                            .filter(i -> tracks.get(i).trajectory() == UNITY
                                    && Objects.equals(tracks.get(i).stem(), source.stem()))
                            .findFirst()
                            .orElse(-1);
            if (track < 0) {
                track = tracks.size();
                tracks.add(Source.object(0, "", baked ? source.trajectory() : UNITY, source.stem()));
            }
            sources.add(new Source(
                            source.id(),
                            source.name(),
                            kind,
                            track + 1,
                            source.label(),
                            source.trajectory(),
                            null,
                            source.harmonic())
                    .withAdm(source.adm()));
        }
        ExportPlan.warnOfLoss(
                scene,
                source -> source.kind() != SourceKind.OBJECT
                        && !source.trajectory().hasSteadyGain(),
                "a changing gain is baked into a track of its own for",
                losses);
        Set<Source> inCommonPacks = AdmWriter.inCommonPacks(sources);
        ExportPlan.warnOfLoss(
                scene.with(sources),
                source -> AdmWriter.commonPack(source) != null && !inCommonPacks.contains(source),
                "a standard bed whose channels were changed gets a pack of its own, which renderers fold down"
                        + " differently",
                losses);
        return new ExportPlan(
                new Scene(scene.name(), scene.sampleRate(), tracks.size(), scene.frames(), sources),
                tracks.stream().map(List::of).toList());
    }
}
