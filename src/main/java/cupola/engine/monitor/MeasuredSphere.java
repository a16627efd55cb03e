package cupola.engine.monitor;

import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The measurements of an HRTF at one distance, divided by their diffuse field. It is immutable once made. */
final class MeasuredSphere {
    /** Distances belong to one sphere if they are within this ratio of its nearest. */
    private static final double SAME_DISTANCE = 1.08;

    /** A distance is left out if it has less than this share of the directions that the fullest one has. */
    private static final double LEAST_SHARE = 0.1;

    /** The mean distance of the measurements. */
    final double metres;

    private final DirectionMesh mesh;
    private final List<EarCues> measured;

    private MeasuredSphere(List<Hrtf.Response> responses, EarCues.Analyser analyser) {
        metres = responses.stream().mapToDouble(Hrtf.Response::metres).average().orElseThrow();
        mesh = new DirectionMesh(
                responses.stream().map(Hrtf.Response::direction).toList());
        measured = responses.stream().map(analyser::cuesOf).toList();
        for (int band = 0; band < EarCues.BANDS; band++) {
            double diffuse = 0;
            for (int i = 0; i < measured.size(); i++) {
                diffuse += mesh.area(i) * measured.get(i).power(band);
            }
            for (EarCues cues : measured) {
                cues.scale(band, 1 / Math.sqrt(diffuse));
            }
        }
    }

    /** Returns an HRTF's spheres, nearest first. There is at least one. */
    static List<MeasuredSphere> of(Hrtf hrtf) {
        EarCues.Analyser analyser = new EarCues.Analyser(hrtf);
        List<List<Hrtf.Response>> groups = byDistance(hrtf.responses());
        int fullest = groups.stream().mapToInt(List::size).max().orElseThrow();
        long inGroups = groups.stream().mapToLong(MeasuredSphere::directionsIn).sum();
        // If no direction comes twice, this is one rig whose loudspeakers stand at different distances.
        if (inGroups == directionsIn(hrtf.responses())) {
            return List.of(new MeasuredSphere(hrtf.responses(), analyser));
        }
        return groups.stream()
                .filter(group -> group.size() >= LEAST_SHARE * fullest)
                .map(group -> new MeasuredSphere(group, analyser))
                .toList();
    }

    /** Adds a share of the cues for a unit vector, which are interpolated between the measurements round it. */
    void addTo(EarCues cues, Vec3 direction, double share) {
        mesh.sharesOf(direction).forEach(one -> cues.add(measured.get(one.index()), share * one.weight()));
    }

    private static List<List<Hrtf.Response>> byDistance(List<Hrtf.Response> responses) {
        List<List<Hrtf.Response>> groups = new ArrayList<>();
        responses.stream()
                .sorted(Comparator.comparingDouble(Hrtf.Response::metres))
                .forEachOrdered(response -> {
                    if (groups.isEmpty()
                            || response.metres()
                                    > SAME_DISTANCE
                                            * groups.getLast().getFirst().metres()) {
                        groups.add(new ArrayList<>());
                    }
                    groups.getLast().add(response);
                });
        return groups;
    }

    private static long directionsIn(List<Hrtf.Response> responses) {
        return responses.stream()
                .map(one -> DirectionMesh.keyOf(one.direction()))
                .distinct()
                .count();
    }
}
