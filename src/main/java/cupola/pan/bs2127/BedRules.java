package cupola.pan.bs2127;

import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.scene.AdmOrigin;
import cupola.scene.Position;
import cupola.scene.Source;
import cupola.scene.Zone;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The standard's rules for DirectSpeakers channels in one room. A channel of a common pack is folded down by a table.
 * Any other goes to the speaker with its label, or else to the nearest one within its bounds, or else is panned.
 *
 * <p>The outcome is a <em>route</em>, a small number that means the same to every instance for the room, so that it can
 * be sent to a render node. A route below the number of speakers is that speaker alone. It is immutable.
 */
public final class BedRules {
    /** The route of a channel that is panned as a point. It is above the index of any speaker. */
    public static final int PANNED = 64;

    /** The route of the table's first rule. The others follow it. */
    private static final int FIRST_RULE = PANNED + 1;

    private static final List<List<String>> RULES = Tables.rows("bed-rules");
    private static final Map<String, String> PACK_LAYOUTS =
            Tables.rows("bed-packs").stream().collect(Collectors.toMap(List::getFirst, List::getLast));

    /** The azimuth of the left edge of the standard's default screen, in degrees. */
    private static final double SCREEN_EDGE = 29;

    private static final double TOLERANCE = 1e-5;

    private final StandardRoom room;

    /** The speaker gains of each rule, or null for a rule that needs a speaker which the room lacks. */
    private final float[] @Nullable [] ruleGains = new float[RULES.size()][];

    public BedRules(StandardRoom room) {
        this.room = room;
        for (int rule = 0; rule < ruleGains.length; rule++) {
            List<String> labels = Tables.words(RULES.get(rule).get(2));
            if (room.labels().containsAll(labels)) {
                float[] gains = new float[room.size()];
                for (int i = 0; i < labels.size(); i++) {
                    gains[room.indexOf(labels.get(i))] = Float.parseFloat(
                            Tables.words(RULES.get(rule).get(3)).get(i));
                }
                ruleGains[rule] = gains;
            }
        }
    }

    /**
     * Returns the position at which the standard takes a bed channel to be, or null if that is where its trajectory is.
     */
    public static @Nullable Position statedPosition(Source bed) {
        AdmOrigin origin = Objects.requireNonNullElse(bed.adm(), AdmOrigin.OBJECT);
        if (origin.screenEdge() == 0) {
            return origin.position();
        }
        Position at = bed.trajectory().key(0).position().in(Position.Space.POLAR);
        return Position.polar(origin.screenEdge() * SCREEN_EDGE, at.b(), at.c());
    }

    /** Returns the route of a bed channel. Only the labels of one that is not from ADM are translated from Dolby's. */
    public int route(Source bed) {
        AdmOrigin origin = bed.adm();
        List<String> labels = origin == null ? List.of(SpeakerLabels.canonical(bed.label())) : origin.labels();
        String from = sourceLayout(bed);
        for (int rule = 0; !from.isEmpty() && !labels.isEmpty() && rule < ruleGains.length; rule++) {
            List<String> row = RULES.get(rule);
            if (ruleGains[rule] != null
                    && row.get(0).equals(labels.getFirst())
                    && List.of("", from).contains(row.get(1))) {
                return FIRST_RULE + rule;
            }
        }
        return labels.stream()
                .mapToInt(room::indexOf)
                .filter(speaker -> speaker >= 0)
                .findFirst()
                .orElseGet(() -> bed.isStill() ? nearestWithinBounds(bed) : PANNED);
    }

    /**
     * Writes a route's gains into an array of zeros, and returns true. It returns false if the channel is to be panned
     * instead. It does not allocate.
     */
    public boolean writeGains(int route, float[] gains) {
        if (route < room.size()) {
            gains[route] = 1;
            return true;
        }
        float[] fixed =
                route >= FIRST_RULE && route < FIRST_RULE + ruleGains.length ? ruleGains[route - FIRST_RULE] : null;
        if (fixed != null) {
            System.arraycopy(fixed, 0, gains, 0, fixed.length);
        }
        return fixed != null;
    }

    /** Returns true if an LFE channel goes to the room's second subwoofer, and not to the others. */
    public boolean isForSecondSubwoofer(Source lfe) {
        return room.secondSubwoofer() >= 0 && SpeakerLabels.isSecondLfe(lfe.label());
    }

    /**
     * Returns an LFE channel's gain. It is -3 dB where the two of a common bed are folded into one, and otherwise 1.
     */
    public double lfeGain(Source lfe) {
        return List.of("9+10+3", "3+7+0").contains(sourceLayout(lfe)) && room.secondSubwoofer() < 0
                ? Math.sqrt(0.5)
                : 1;
    }

    /**
     * Returns the layout that a channel's common pack stands for, or an empty string if the rules do not apply to it.
     */
    private static String sourceLayout(Source channel) {
        AdmOrigin.CommonPack pack = channel.adm() == null ? null : channel.adm().pack();
        return pack == null ? "" : PACK_LAYOUTS.getOrDefault(pack.id(), "");
    }

    /** Returns the one speaker within a channel's bounds that is nearest to it, or {@link #PANNED}. */
    private int nearestWithinBounds(Source bed) {
        Position stated = Objects.requireNonNullElse(
                statedPosition(bed), bed.trajectory().key(0).position());
        boolean cube = stated.space() == Position.Space.CUBE;
        Position at = cube ? stated : stated.in(Position.Space.POLAR);
        AdmOrigin origin = Objects.requireNonNullElse(bed.adm(), AdmOrigin.OBJECT);
        List<Double> bounds =
                origin.bounds().isEmpty() ? List.of(at.a(), at.a(), at.b(), at.b(), at.c(), at.c()) : origin.bounds();
        Vec3 place = cube ? new Vec3(at.a(), at.b(), at.c()) : at.toPlace();
        Vec3[] speakers = cube
                ? room.roomPositions()
                : room.slots.stream().map(StandardLayout.Slot::direction).toArray(Vec3[]::new);
        IntPredicate inBounds = i -> cube ? isInBox(speakers[i], bounds) : isInSector(room.slots.get(i), bounds);
        double[] distances = IntStream.range(0, speakers.length)
                .mapToDouble(i -> inBounds.test(i) ? speakers[i].minus(place).length() : Double.POSITIVE_INFINITY)
                .toArray();
        double least = Arrays.stream(distances).min().orElseThrow();
        int[] nearest = IntStream.range(0, speakers.length)
                .filter(i -> distances[i] < least + TOLERANCE)
                .toArray();
        return nearest.length == 1 ? nearest[0] : PANNED;
    }

    private static boolean isInBox(Vec3 speaker, List<Double> bounds) {
        return within(speaker.x(), bounds, 0) && within(speaker.y(), bounds, 1) && within(speaker.z(), bounds, 2);
    }

    private static boolean isInSector(StandardLayout.Slot speaker, List<Double> bounds) {
        return (speaker.elevation() == 90 || Zone.isInArc(speaker.azimuth(), bounds.get(0), bounds.get(1), TOLERANCE))
                && within(speaker.elevation(), bounds, 1)
                && within(1, bounds, 2);
    }

    private static boolean within(double value, List<Double> bounds, int axis) {
        return value >= bounds.get(2 * axis) - TOLERANCE && value <= bounds.get(2 * axis + 1) + TOLERANCE;
    }
}
