package cupola.format.adm;

import cupola.format.text.DocumentValue;
import cupola.geometry.Vec3;
import cupola.layout.SpeakerLabels;
import cupola.report.BadInputException;
import cupola.report.Limits;
import cupola.report.Warnings;
import cupola.report.Words;
import cupola.scene.CubeExtent;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Zone;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Converts the audioBlockFormat elements of one document to {@link AdmBlock}s. Sizes and divergence in Cartesian blocks
 * are converted to angles and also kept as they are, and out-of-range values are clamped. Parameters that Cupola does
 * not render are noted on the channel, for a later warning.
 */
final class BlockReader {
    /** The lock distance for a channelLock that has no maxDistance. It is large enough to reach any speaker. */
    private static final double ANY_DISTANCE = 1e6;

    private static final List<String> AXES = List.of("azimuth", "elevation", "distance", "x", "y", "z");
    private static final List<String> IGNORED_WHEN_SET = List.of("screenRef", "headLocked", "nfcRefDist");

    /** The attributes of a zone, in the order of its limits. */
    static final List<String> POLAR_ZONE = List.of("minAzimuth", "maxAzimuth", "minElevation", "maxElevation");

    static final List<String> CUBE_ZONE = List.of("minX", "maxX", "minY", "maxY", "minZ", "maxZ");

    /** The most zones in a block. Each is tested against every speaker, on the audio thread. */
    private static final int MAX_ZONES = 64;

    private final Warnings warnings;
    /** The azimuthRange, in degrees, of a divergence that states none. It was 45° before BS.2076-2, and is 0 since. */
    private double defaultRange = 45;

    BlockReader(Warnings warnings) {
        this.warnings = warnings;
    }

    /** Chooses the defaults for the document's version attribute, which may be empty. Call it before reading blocks. */
    void setVersion(String version) {
        defaultRange = version.matches("(?is).*2076-([2-9]|\\d\\d).*") ? 0 : 45;
    }

    /** Returns the linear value of an element's gain child, limited to {@link Limits#GAIN}, or 1 if it has none. */
    static double gain(DocumentValue element) throws BadInputException {
        DocumentValue gain = element.find("gain");
        if (gain == null) {
            return 1;
        }
        boolean decibels = gain.text("gainUnit").equalsIgnoreCase("dB");
        if (decibels && gain.text().matches("(?i)-inf(inity)?")) {
            return 0;
        }
        return Math.clamp(decibels ? Math.pow(10, gain.number() / 20) : gain.number(), -Limits.GAIN, Limits.GAIN);
    }

    /**
     * Returns azimuth, elevation, distance, X, Y and Z, in that order, from those children of an element that have this
     * name. A coordinate that is not given is NaN. Parameters that are not rendered are added to {@code ignored}.
     */
    static double[] coordinates(DocumentValue element, String name, Set<String> ignored) throws BadInputException {
        double[] values = new double[AXES.size()];
        Arrays.fill(values, Double.NaN);
        for (DocumentValue child : element.children()) {
            if (child.is(name)) {
                int axis = AXES.indexOf(child.text("coordinate").toLowerCase(Locale.ROOT));
                if (child.has("bound")) {
                    ignored.add("position bounds");
                } else if (axis >= 0) {
                    values[axis] = Math.clamp(child.number(), -1e6, 1e6);
                }
                if (child.has("screenEdgeLock")) {
                    ignored.add("screenEdgeLock");
                }
            }
        }
        return values;
    }

    /**
     * Converts a block, and updates the channel's label, LFE flag, Ambisonic component and ignored parameters from it.
     * The caller adds the block to the channel.
     */
    AdmBlock read(DocumentValue block, AdmChannel channel) throws BadInputException {
        noteIgnored(block, channel.ignored);
        for (DocumentValue label : block.all("speakerLabel")) {
            String plain = SpeakerLabels.plain(label.text());
            channel.lfe |= SpeakerLabels.isLfe(plain);
            if (channel.label.isEmpty() || isBetterKnown(plain, channel.label)) {
                channel.label = plain;
            }
        }
        if (channel.type == AdmChannel.Type.HOA) {
            channel.order = block.get("order").integer(0, 100);
            channel.degree = block.get("degree").integer(-channel.order, channel.order);
            channel.normalization = block.text("normalization");
        }
        Position position = position(block, channel);
        boolean object = channel.type == AdmChannel.Type.OBJECTS;
        long ramp = object ? AdmBlock.WHOLE : 0;
        if (object && block.flag("jumpPosition")) {
            ramp = Math.round(Math.clamp(interpolationLength(block.get("jumpPosition")), 0, Limits.SECONDS) * 1e9);
        }
        return new AdmBlock(
                AdmTime.of(block, "rtime"),
                AdmTime.of(block, "duration"),
                ramp,
                position,
                gain(block),
                object ? shape(block, position, channel) : Shape.POINT);
    }

    private static boolean isBetterKnown(String label, String current) {
        return SpeakerLabels.direction(current) == null && SpeakerLabels.direction(label) != null;
    }

    private static double interpolationLength(DocumentValue jump) throws BadInputException {
        AdmTime clock = jump.text("interpolationLength").matches("(?s).*[:S].*")
                ? AdmTime.of(jump, "interpolationLength")
                : null;
        return clock != null ? clock.fractional() / 1e9 : jump.number("interpolationLength", 0);
    }

    private Position position(DocumentValue block, AdmChannel channel) throws BadInputException {
        boolean bed = channel.type == AdmChannel.Type.DIRECTSPEAKERS && channel.blocks.isEmpty();
        // SpeakerHints reads the bounds and the screen edge lock of a bed channel's first block.
        double[] given = coordinates(block, "position", bed ? new TreeSet<>() : channel.ignored);
        boolean polar = !Double.isNaN(given[0]) || !Double.isNaN(given[1]);
        boolean cube = !Double.isNaN(given[3]) || !Double.isNaN(given[4]) || !Double.isNaN(given[5]);
        Position stated = cube && (!polar || block.flag("cartesian"))
                ? Position.cube(orIfNaN(given[3], 0), orIfNaN(given[4], 0), orIfNaN(given[5], 0))
                : Position.polar(orIfNaN(given[0], 0), orIfNaN(given[1], 0), orIfNaN(given[2], 1));
        if (bed) {
            SpeakerHints.read(block, stated, channel);
        }
        boolean noCoordinates = !polar && !cube;
        String guess = bed && noCoordinates ? PlainLabels.standard(channel.label) : null;
        if (guess != null) {
            channel.guessLabel(channel.label, guess);
        }
        Vec3 labelled = channel.label.isEmpty() ? null : SpeakerLabels.direction(channel.label);
        if (labelled != null && (noCoordinates || SpeakerLabels.outranksPosition(channel.label))) {
            channel.statedPosition = bed && !noCoordinates ? stated : channel.statedPosition;
            return Position.polar(labelled.azimuth(), labelled.elevation(), 1);
        }
        boolean placed = channel.type == AdmChannel.Type.OBJECTS || channel.type == AdmChannel.Type.DIRECTSPEAKERS;
        if (noCoordinates && placed && !channel.lfe) {
            warnings.add(
                    "adm-no-position",
                    Words.quote(channel.name) + " has a block with no position, which plays in front");
        }
        return stated;
    }

    private Shape shape(DocumentValue block, Position position, AdmChannel channel) throws BadInputException {
        double width = block.number("width", 0);
        double height = block.number("height", 0);
        double depth = block.number("depth", 0);
        boolean cube = position.space() == Position.Space.CUBE;
        CubeExtent given = cube ? cubeExtent(block) : null;
        if (cube) {
            width = extent(width, depth);
            height = extent(height, depth);
        }
        DocumentValue diverging = block.find("objectDivergence");
        double divergence = diverging == null ? 0 : Math.clamp(diverging.number(), 0, 1);
        double range = 0;
        if (diverging != null && divergence > 0) {
            range = cube
                    ? divergenceAngle(position, diverging.number("positionRange", 0))
                    : diverging.number("azimuthRange", defaultRange);
        }
        double lock = block.flag("channelLock")
                ? Math.clamp(block.get("channelLock").number("maxDistance", ANY_DISTANCE), 0, ANY_DISTANCE)
                : 0;
        Shape shape = new Shape(
                Math.clamp(width, 0, 360),
                Math.clamp(height, 0, 360),
                divergence,
                Math.clamp(range, 0, 180),
                lock,
                given,
                cube ? 0 : Math.clamp(depth, 0, Limits.METRES),
                Math.clamp(block.number("diffuse", 0), 0, 1),
                zones(block));
        // An equal Shape is reused, because TrajectoryCursor skips work between keyframes that share one instance.
        Shape before = channel.blocks.isEmpty()
                ? Shape.POINT
                : channel.blocks.getLast().shape();
        return shape.equals(before) ? before : shape;
    }

    /** Returns a block's excluded zones. A limit that a zone leaves out does not restrict it. */
    private List<Zone> zones(DocumentValue block) throws BadInputException {
        DocumentValue exclusion = block.find("zoneExclusion");
        List<Zone> zones = new ArrayList<>();
        for (DocumentValue zone : exclusion == null ? List.<DocumentValue>of() : exclusion.all("zone")) {
            Limits.check(warnings.file(), "zones in a block", zones.size() + 1L, MAX_ZONES);
            boolean cube = CUBE_ZONE.stream().anyMatch(zone::has);
            List<String> names = cube ? CUBE_ZONE : POLAR_ZONE;
            if (!names.stream().allMatch(zone::has)) {
                warnings.add(
                        "adm-zone-incomplete",
                        "a zone lacks some of its limits; it is taken to be open on those sides, and is left out if it"
                                + " has none");
            }
            List<Double> limits = new ArrayList<>();
            for (String name : names) {
                double open = name.endsWith("Azimuth") ? 180 : 90;
                limits.add(Math.clamp(
                        zone.number(name, (name.startsWith("min") ? -1 : 1) * (cube ? 1 : open)), -1e6, 1e6));
            }
            if (names.stream().anyMatch(zone::has)) {
                zones.add(new Zone(zone.text().strip(), limits));
            }
        }
        return zones;
    }

    /** Returns a Cartesian block's size and divergence, or null if it has neither. */
    private static @Nullable CubeExtent cubeExtent(DocumentValue block) throws BadInputException {
        DocumentValue diverging = block.find("objectDivergence");
        boolean diverges = diverging != null && diverging.number() > 0;
        CubeExtent extent = new CubeExtent(
                Math.clamp(block.number("width", 0), 0, 1),
                Math.clamp(block.number("depth", 0), 0, 1),
                Math.clamp(block.number("height", 0), 0, 1),
                diverges ? Math.min(2, Math.abs(block.get("objectDivergence").number("positionRange", 0))) : 0);
        return diverges || !extent.equals(CubeExtent.NONE) ? extent : null;
    }

    /** Converts a Cartesian width or height and a depth to degrees, as BS.2127 does for a source in front. */
    private static double extent(double across, double depth) {
        double size = Math.clamp(across, 0, 1);
        double a = 2 * Math.toDegrees(Math.asin(size));
        double b = 2 * Math.toDegrees(Math.acos(1 - 2 * Math.clamp(depth, 0, 1)));
        return a + size * Math.max(b - a, 0);
    }

    /** Returns half the azimuth, in degrees, between the points that lie {@code step} to each side of a place in X. */
    private static double divergenceAngle(Position place, double step) {
        Position left = Position.cube(place.a() - step, place.b(), place.c()).in(Position.Space.POLAR);
        Position right = Position.cube(place.a() + step, place.b(), place.c()).in(Position.Space.POLAR);
        return Math.abs(Vec3.wrap(left.a() - right.a())) / 2;
    }

    private static void noteIgnored(DocumentValue block, Set<String> ignored) throws BadInputException {
        for (String name : IGNORED_WHEN_SET) {
            if (block.flag(name)) {
                ignored.add(name);
            }
        }
        DocumentValue headphones = block.find("headphoneVirtualise");
        if (headphones != null && headphones.flag("bypass")) {
            ignored.add("headphoneVirtualise");
        }
    }

    /** Returns the value, or {@code otherwise} if it is NaN, which marks a coordinate that was not given. */
    static double orIfNaN(double value, double otherwise) {
        return Double.isNaN(value) ? otherwise : value;
    }
}
