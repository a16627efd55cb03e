package cupola.pan.bs2127;

import cupola.geometry.Point;
import cupola.geometry.Vec3;
import cupola.scene.Pose;
import java.util.Arrays;

/**
 * Computes an object's speaker gains as BS.2127 does: zones, channel lock, divergence, and then the polar or the
 * Cartesian panner with its extent. The object's own gain and the split into a direct and a diffuse part are left to
 * the engine. Excluded speakers are given as an int with a bit for each speaker in the object's zones.
 *
 * <p>An instance belongs to one thread, and panning does not allocate.
 */
public final class ObjectRenderer {
    /** A gain below this, -120 dB, comes from rounding. It is written as 0, so that a silent speaker is really so. */
    private static final double SILENT = 1e-6;

    private static final double[] NO_SIZE = new double[3];

    private final Vec3[] directions;
    private final Vec3[] roomPositions;
    private final PolarPointPanner points;
    private final PolarExtent extent;
    private final CubePanner cube;
    private final ZoneRules zones;
    private final ChannelLock lock;

    private final double[] partial;
    private final double[] powers;
    private final double[] size = new double[3];
    private final Point centre = new Point();
    private final Point right = new Point();
    private final Point copy = new Point();

    public ObjectRenderer(StandardRoom room) {
        directions = room.directions.toArray(Vec3[]::new);
        roomPositions = room.roomPositions();
        points = new PolarPointPanner(room);
        extent = new PolarExtent(points);
        cube = new CubePanner(roomPositions);
        zones = new ZoneRules(room);
        lock = new ChannelLock(room);
        partial = new double[room.size()];
        powers = new double[room.size()];
    }

    /** Returns the speaker onto which a pose's channel lock moves it, or -1. */
    public int lockedSpeaker(Pose pose, int excluded) {
        if (pose.lockDistance <= 0) {
            return -1;
        }
        return lock.speakerFor(pose, pose.cartesian ? zones.forCartesian(excluded) : 0);
    }

    /**
     * Writes an object's gains to the start of {@code gains}.
     *
     * @param locked the speaker whose position the object takes, or -1; it keeps its size and divergence there
     */
    public void pan(Pose pose, int locked, int excluded, float[] gains) {
        Arrays.fill(powers, 0);
        if (pose.cartesian) {
            addCartesian(pose, locked, zones.forCartesian(excluded));
        } else {
            addPolar(pose, locked);
            zones.movePowers(excluded, powers);
        }
        for (int i = 0; i < powers.length; i++) {
            gains[i] = powers[i] > SILENT * SILENT ? (float) Math.sqrt(powers[i]) : 0;
        }
    }

    /** Writes the gains of a bed channel that has no speaker of its own. It is a point, whatever its distance. */
    public void panPoint(Pose pose, float[] gains) {
        if (pose.cartesian) {
            cube.pan(pose.cube.x, pose.cube.y, pose.cube.z, NO_SIZE, 0, partial);
        } else {
            centre.setUnit(pose.direction.x, pose.direction.y, pose.direction.z);
            points.pan(centre, partial);
        }
        for (int i = 0; i < partial.length; i++) {
            gains[i] = partial[i] > SILENT ? (float) partial[i] : 0;
        }
    }

    private void addCartesian(Pose pose, int locked, int excluded) {
        if (locked >= 0) {
            centre.set(roomPositions[locked]);
        } else {
            centre.set(decimal(pose.cube.x), decimal(pose.cube.y), decimal(pose.cube.z));
        }
        size[0] = decimal(pose.cubeWidth);
        size[1] = decimal(pose.cubeHeight);
        size[2] = decimal(pose.cubeDepth);
        for (int side = -1; side <= 1; side++) {
            double share = share(pose, side);
            if (share > 0) {
                double x = Math.clamp(centre.x + side * decimal(pose.positionRange), -1, 1);
                cube.pan(x, centre.y, centre.z, size, excluded, partial);
                Curves.addPowers(partial, share, powers);
            }
        }
    }

    private void addPolar(Pose pose, int locked) {
        double distance = locked >= 0 ? 1 : decimal(pose.distance);
        if (locked >= 0) {
            centre.set(directions[locked]);
        } else {
            centre.setUnit(pose.direction.x, pose.direction.y, pose.direction.z);
        }
        if (pose.divergence > 0) {
            right.setDirection(centre.azimuth() - 90, 0);
        }
        for (int side = -1; side <= 1; side++) {
            double share = share(pose, side);
            if (share <= 0) {
                continue;
            }
            double cos = Math.cos(side * Math.toRadians(pose.divergenceRange));
            double sin = Math.sin(side * Math.toRadians(pose.divergenceRange));
            if (distance == 0) {
                copy.set(0, 1, 0);
            } else {
                copy.set(cos * centre.x + sin * right.x, cos * centre.y + sin * right.y, cos * centre.z);
            }
            if (pose.depth == 0) {
                extent.addPowers(copy, distance, pose.width, pose.height, share, powers);
            } else {
                double near = Math.max(0, distance - pose.depth / 2);
                extent.addPowers(copy, distance + pose.depth / 2, pose.width, pose.height, share / 2, powers);
                extent.addPowers(copy, near, pose.width, pose.height, share / 2, powers);
            }
        }
    }

    /** Returns the share of the power that the source itself (0), or its diverged copy on one side, has. */
    private static double share(Pose pose, int side) {
        return (side == 0 ? 1 - pose.divergence : pose.divergence) / (1 + pose.divergence);
    }

    /**
     * Rounds to six decimals, which restores a file's number after it has travelled as a float. The standard's gains
     * change abruptly at a few round values, such as 0.4 from a wall, so the last bits matter there.
     */
    private static double decimal(double value) {
        return Math.rint(value * 1e6) / 1e6;
    }
}
