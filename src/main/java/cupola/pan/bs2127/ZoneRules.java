package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * The standard's ways of keeping a source out of excluded speakers. A set of speakers is an int with a bit for each. It
 * is immutable, and its methods do not allocate.
 */
final class ZoneRules {
    private static final List<List<String>> FALLBACKS = Tables.rows("zone-fallbacks");

    private final int everySpeaker;

    /** For each speaker, the sets that may take over its power, best first. */
    private final int[][] groups;

    /** For each speaker, the set that a Cartesian source loses with it: its whole row if it is on a side wall. */
    private final int[] lostWith;

    ZoneRules(StandardRoom room) {
        everySpeaker = (1 << room.size()) - 1;
        groups = new int[room.size()][0];
        for (List<String> row : FALLBACKS) {
            if (row.get(0).equals(room.name())) {
                groups[room.indexOf(row.get(1))] = Stream.of(row.get(2).split(";", -1))
                        .mapToInt(group -> Tables.words(group).stream()
                                .mapToInt(label -> 1 << room.indexOf(label))
                                .sum())
                        .toArray();
            }
        }
        Vec3[] places = room.roomPositions();
        lostWith = new int[room.size()];
        Arrays.setAll(lostWith, speaker -> 1 << speaker);
        for (int speaker = 0; speaker < places.length; speaker++) {
            Vec3 place = places[speaker];
            for (int other = 0;
                    Math.abs(place.x()) == 1 && Math.abs(place.y()) != 1 && other < places.length;
                    other++) {
                lostWith[speaker] |= places[other].y() == place.y() && places[other].z() == place.z() ? 1 << other : 0;
            }
        }
    }

    /**
     * Returns the speakers that a Cartesian source does without, given those in its zones. That is never all of them.
     */
    int forCartesian(int inZones) {
        int excluded = 0;
        for (int speaker = 0; speaker < lostWith.length; speaker++) {
            excluded |= ((inZones >> speaker) & 1) != 0 ? lostWith[speaker] : 0;
        }
        return excluded == everySpeaker ? 0 : excluded;
    }

    /** Moves a polar source's power from each excluded speaker to its best group that has others, in equal parts. */
    void movePowers(int excluded, double[] powers) {
        for (int speaker = 0; excluded != 0 && speaker < powers.length; speaker++) {
            int takers = 0;
            for (int i = 0; ((excluded >> speaker) & 1) != 0 && takers == 0 && i < groups[speaker].length; i++) {
                takers = groups[speaker][i] & ~excluded;
            }
            for (int rest = takers; rest != 0; rest &= rest - 1) {
                powers[Integer.numberOfTrailingZeros(rest)] += powers[speaker] / Integer.bitCount(takers);
            }
            powers[speaker] = takers == 0 ? powers[speaker] : 0;
        }
    }
}
