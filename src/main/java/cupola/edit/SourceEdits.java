package cupola.edit;

import cupola.report.Limits;
import cupola.scene.Lane;
import cupola.scene.Scene;
import cupola.scene.Source;
import cupola.scene.Stem;
import cupola.scene.Trajectory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Edits of a scene's list of sources. Each returns the new scene and leaves its argument unchanged. Sources are chosen
 * by their indices, and an index beyond the end of the list is ignored.
 */
public final class SourceEdits {
    /** The least length of a scene with a live input, so that there is a timeline to rehearse and record on. */
    private static final double LIVE_SECONDS = 3600;

    private SourceEdits() {}

    /** Applies a change to each chosen source. Returns the same scene object if nothing changed. */
    public static Scene change(Scene scene, Collection<Integer> chosen, UnaryOperator<Source> change) {
        List<Source> all = new ArrayList<>(scene.sources());
        chosen.stream().filter(i -> i >= 0 && i < all.size()).forEach(i -> all.set(i, change.apply(all.get(i))));
        return all.equals(scene.sources()) ? scene : scene.with(all);
    }

    /** Changes one lane of each chosen source that has it. LFE and Ambisonic sources have only the gain lane. */
    public static Scene changeLane(
            Scene scene, Collection<Integer> chosen, Lane lane, UnaryOperator<Trajectory> change) {
        return change(scene, chosen, source -> {
            Trajectory before = source.trajectory().lane(lane);
            Trajectory after = source.isPlaced() || lane == Lane.GAIN ? change.apply(before) : before;
            return after == before ? source : source.with(lane, after);
        });
    }

    public static Scene remove(Scene scene, Collection<Integer> chosen) {
        return scene.with(IntStream.range(0, scene.sources().size())
                .filter(i -> !chosen.contains(i))
                .mapToObj(scene.sources()::get)
                .toList());
    }

    /**
     * Appends sources, giving each a new id, a new track number and its own copy of every lane. Any that would exceed
     * {@link Limits#SOURCES} are left out.
     */
    public static Scene add(Scene scene, List<Source> more) {
        List<Source> all = new ArrayList<>(scene.sources());
        int track = all.stream().mapToInt(Source::track).max().orElse(0);
        for (Source source : more.subList(0, Math.min(more.size(), Limits.SOURCES - all.size()))) {
            Map<Lane, Trajectory> lanes =
                    Stream.of(Lane.values()).collect(Collectors.toMap(lane -> lane, source.trajectory()::lane));
            track++;
            all.add(source.numbered(Source.ADDED + track, track)
                    .withTrajectory(source.trajectory().withEdits(lanes)));
        }
        return scene.with(all);
    }

    public static Scene duplicate(Scene scene, Collection<Integer> chosen) {
        return add(
                scene,
                chosen.stream()
                        .filter(i -> i >= 0 && i < scene.sources().size())
                        .map(scene.sources()::get)
                        .map(source -> source.named(source.name() + " copy", ""))
                        .toList());
    }

    /**
     * Moves the chosen sources' audio along the timeline by some seconds, and leaves their trajectories where they are.
     * {@code original} is the scene as its files describe it.
     */
    public static Scene slide(Scene scene, Scene original, Collection<Integer> chosen, double seconds) {
        return change(scene, chosen, source -> {
            Stem stem = source.stem();
            if (stem == null || seconds == 0) {
                return source;
            }
            double length = stem.seconds() > 0 ? stem.seconds() : original.seconds();
            return source.withStem(stem.withTiming(
                    Math.clamp(stem.offset() + seconds, -length, Math.max(0, Limits.SECONDS - length)), length));
        });
    }

    /**
     * Returns the scene with its length and its number of tracks brought up to date with its sources. {@code original}
     * is the scene as its files describe it.
     */
    public static Scene withUpdatedLength(Scene scene, Scene original) {
        double seconds = 0;
        for (Source source : scene.sources()) {
            seconds = Math.max(seconds, endSeconds(source, scene, original));
        }
        long frames = Math.round(seconds * scene.sampleRate());
        int channels = original.channels()
                + (int) scene.sources().stream().filter(Source::isAdded).count();
        return frames == scene.frames() && channels == scene.channels()
                ? scene
                : new Scene(
                        scene.name(),
                        scene.sampleRate(),
                        channels,
                        frames,
                        scene.sources(),
                        scene.choices(),
                        scene.silentIds());
    }

    /** Returns the time up to which a source needs the scene to last. */
    private static double endSeconds(Source source, Scene scene, Scene original) {
        if (source.input() > 0) {
            return LIVE_SECONDS;
        }
        Stem stem = source.stem();
        if (stem != null && stem.seconds() > 0) {
            return stem.offset() + stem.seconds();
        }
        return scene.hasAudio() ? original.seconds() : 0;
    }
}
