package cupola.format.adm;

import cupola.geometry.Vec3;
import cupola.report.Limits;
import cupola.report.Words;
import cupola.scene.AdmOrigin;
import cupola.scene.CubeExtent;
import cupola.scene.Harmonic;
import cupola.scene.Keyframe;
import cupola.scene.PathSampler;
import cupola.scene.Pose;
import cupola.scene.Position;
import cupola.scene.Shape;
import cupola.scene.Source;
import cupola.scene.SourceKind;
import cupola.scene.TrajectoryCursor;
import cupola.scene.Zone;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import javax.xml.stream.XMLStreamException;

/**
 * Writes the audioBlockFormat elements of one source's channel. The caller opens the audioChannelFormat and then calls
 * one of {@link #writeFixed}, {@link #writeMoving} and {@link #writeStepped}. Times are in the ticks of {@link AdmXml}.
 */
final class BlockWriter {
    /**
     * The furthest that a source moves in one block. Some renderers interpolate gains and others positions, but over so
     * small an angle they agree.
     */
    private static final double STEP_DEGREES = 1.5;

    private static final int ATMOS_STEP_FRAMES = 512;
    /** The interpolationLength of an Atmos step, in seconds. */
    private static final double ATMOS_RAMP = 0.005208;

    private static final List<String> POLAR_AXES = List.of("azimuth", "elevation", "distance");
    private static final List<String> CUBE_AXES = List.of("X", "Y", "Z");

    private final AdmXml xml;
    private final String channel;
    private final Source source;
    private final long end;
    private int count;

    /**
     * Creates a writer for one source.
     *
     * @param channel the eight digits of the channel format's ID
     * @param end the length of the piece in ticks
     */
    BlockWriter(AdmXml xml, String channel, Source source, long end) {
        this.xml = xml;
        this.channel = channel;
        this.source = source;
        this.end = end;
    }

    /** Writes the single block of a bed, LFE or Ambisonic channel. */
    void writeFixed() throws XMLStreamException {
        xml.open("audioBlockFormat", "audioBlockFormatID", nextBlockId());
        Harmonic harmonic = source.harmonic();
        if (harmonic != null) {
            xml.leaf("order", harmonic.order());
            xml.leaf("degree", harmonic.degree());
            xml.leaf("normalization", harmonic.normalization());
        } else {
            writeSpeaker(Objects.requireNonNullElse(source.adm(), AdmOrigin.OBJECT));
        }
        writeGain(
                source.trajectory().hasSteadyGain() ? source.trajectory().key(0).gain() : 1);
        xml.close();
    }

    /** Writes a bed channel's labels and position, with all that its own file said of them. */
    private void writeSpeaker(AdmOrigin origin) throws XMLStreamException {
        List<String> labels = origin.labels();
        if (labels.isEmpty() && (!source.label().isEmpty() || source.kind() == SourceKind.LFE)) {
            labels = List.of(source.label().isEmpty() ? "LFE1" : source.label());
        }
        for (String label : labels) {
            xml.leaf("speakerLabel", label);
        }
        Position position = Objects.requireNonNullElse(
                origin.position(), source.trajectory().key(0).position());
        writePosition(position, origin.screenEdge());
        List<String> axes = position.space() == Position.Space.CUBE ? CUBE_AXES : POLAR_AXES;
        for (int i = 0; i < origin.bounds().size(); i++) {
            xml.leaf(
                    "position",
                    origin.bounds().get(i),
                    "coordinate",
                    axes.get(i / 2),
                    "bound",
                    i % 2 == 0 ? "min" : "max");
        }
    }

    /** Writes an object's trajectory as consecutive blocks, each of which ramps or jumps to its values. */
    void writeMoving() throws XMLStreamException {
        List<Keyframe> keys = PathSampler.of(source.trajectory(), (double) end / AdmXml.TICKS_PER_SECOND, STEP_DEGREES);
        Keyframe reached = null;
        long at = 0;
        for (int i = 1; i < keys.size(); i++) {
            Keyframe from = keys.get(i - 1).at(0);
            Keyframe to = keys.get(i).at(0);
            long until = AdmXml.ticks(keys.get(i).time());
            if (until > at + 1 && !from.equals(reached) && !from.equals(to)) {
                // A ramp starts from the previous block's values, so a jump before it needs a one-tick block of its
                // own.
                writeBlock(from, at++, 1, true);
                reached = from;
            }
            if (until > at) {
                writeBlock(to, at, until - at, !from.equals(reached));
                reached = to;
                at = until;
            }
        }
    }

    /**
     * Writes an object's trajectory as the Atmos profile has it: as jumps between Cartesian positions, on a grid of 512
     * frames. No gains are written, since that profile bakes them into the audio.
     */
    void writeStepped(int rate) throws XMLStreamException {
        TrajectoryCursor cursor = new TrajectoryCursor(source.trajectory());
        Pose pose = new Pose();
        Keyframe held = null;
        long since = 0;
        for (long frame = 0; AdmXml.ticks((double) frame / rate) < end; frame += ATMOS_STEP_FRAMES) {
            double seconds = (frame + ATMOS_STEP_FRAMES / 2.0) / rate;
            if (cursor.moveTo(seconds, pose)) {
                Vec3 direction = pose.direction.toVec3();
                CubeExtent given = source.trajectory().keyAt(seconds).shape().cube();
                double size = given != null && given.isUniform()
                        ? given.width()
                        : Math.sin(Math.toRadians(Math.min(180, Math.max(pose.width, pose.height))) / 2);
                Keyframe key = new Keyframe(
                        0,
                        Position.polar(direction.azimuth(), direction.elevation(), Math.min(1, pose.distance))
                                .in(Position.Space.CUBE),
                        1,
                        new Shape(
                                size,
                                size,
                                0,
                                0,
                                pose.lockDistance,
                                null,
                                0,
                                Math.rint(pose.diffuse),
                                pose.zones.stream().filter(AtmosProfile::allows).toList()));
                long now = AdmXml.ticks((double) frame / rate);
                if (held != null && !held.equals(key)) {
                    writeStep(held, since, now);
                    since = now;
                }
                held = key;
            }
        }
        writeStep(Objects.requireNonNull(held), since, end);
    }

    private void writeBlock(Keyframe key, long start, long length, boolean jump) throws XMLStreamException {
        openBlock(start, length);
        Shape shape = key.shape();
        CubeExtent cube = key.cubeExtent();
        if (cube != null) {
            writePosition(key.position().in(Position.Space.CUBE), 0);
            writeCubeExtent(cube, shape.divergence());
        } else {
            // Only a polar block can state a size and a divergence range in angles.
            writePosition(key.position().in(Position.Space.POLAR), 0);
            writeAngles(shape);
        }
        if (shape.lockDistance() >= Limits.METRES) {
            xml.leaf("channelLock", 1);
        } else if (shape.lockDistance() > 0) {
            xml.leaf("channelLock", 1, "maxDistance", shape.lockDistance());
        }
        writeDiffuseAndZones(shape);
        writeGain(key.gain());
        if (jump) {
            xml.leaf("jumpPosition", 1);
        }
        xml.close();
    }

    private void writeCubeExtent(CubeExtent cube, double divergence) throws XMLStreamException {
        if (cube.width() + cube.depth() + cube.height() > 0) {
            xml.leaf("width", cube.width());
            xml.leaf("depth", cube.depth());
            xml.leaf("height", cube.height());
        }
        if (divergence > 0) {
            xml.leaf("objectDivergence", divergence, "positionRange", cube.positionRange());
        }
    }

    private void writeAngles(Shape shape) throws XMLStreamException {
        if (shape.width() + shape.height() > 0) {
            xml.leaf("width", shape.width());
            xml.leaf("height", shape.height());
        }
        if (shape.depth() > 0) {
            xml.leaf("depth", shape.depth());
        }
        if (shape.divergence() > 0) {
            xml.leaf("objectDivergence", shape.divergence(), "azimuthRange", shape.divergenceRange());
        }
    }

    private void writeDiffuseAndZones(Shape shape) throws XMLStreamException {
        if (shape.diffuse() > 0) {
            xml.leaf("diffuse", shape.diffuse());
        }
        if (!shape.zones().isEmpty()) {
            xml.open("zoneExclusion");
            for (Zone zone : shape.zones()) {
                List<String> names = zone.isCartesian() ? BlockReader.CUBE_ZONE : BlockReader.POLAR_ZONE;
                List<Object> attributes = new ArrayList<>();
                for (int i = 0; i < names.size(); i++) {
                    attributes.addAll(List.of(names.get(i), zone.limits().get(i)));
                }
                xml.leaf("zone", zone.name(), attributes.toArray());
            }
            xml.close();
        }
    }

    private void writeStep(Keyframe key, long start, long until) throws XMLStreamException {
        openBlock(start, until - start);
        writePosition(key.position(), 0);
        for (String axis : key.shape().width() > 0 ? List.of("width", "depth", "height") : List.<String>of()) {
            xml.leaf(axis, key.shape().width());
        }
        if (key.shape().lockDistance() > 0) {
            xml.leaf("channelLock", 1);
        }
        writeDiffuseAndZones(key.shape());
        xml.leaf("jumpPosition", 1, "interpolationLength", start == 0 ? 0.0 : ATMOS_RAMP);
        xml.close();
    }

    private void openBlock(long start, long length) throws XMLStreamException {
        xml.open(
                "audioBlockFormat",
                "audioBlockFormatID",
                nextBlockId(),
                "rtime",
                AdmXml.time(start),
                "duration",
                AdmXml.time(length));
    }

    /** Writes a position, whose azimuth is locked to the screen's left edge (1) or its right edge (-1) unless 0. */
    private void writePosition(Position position, int screenEdge) throws XMLStreamException {
        boolean cube = position.space() == Position.Space.CUBE;
        Position at = cube ? position : position.in(Position.Space.POLAR);
        if (cube) {
            xml.leaf("cartesian", 1);
        }
        List<String> axes = cube ? CUBE_AXES : POLAR_AXES;
        if (screenEdge == 0) {
            xml.leaf("position", at.a(), "coordinate", axes.get(0));
        } else {
            xml.leaf(
                    "position", at.a(), "coordinate", axes.get(0), "screenEdgeLock", screenEdge > 0 ? "left" : "right");
        }
        xml.leaf("position", at.b(), "coordinate", axes.get(1));
        xml.leaf("position", at.c(), "coordinate", axes.get(2));
    }

    private void writeGain(double gain) throws XMLStreamException {
        if (gain != 1) {
            xml.leaf("gain", gain);
        }
    }

    private String nextBlockId() {
        return Words.format("AB_%s_%08x", channel, ++count);
    }
}
