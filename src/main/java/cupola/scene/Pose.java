package cupola.scene;

import cupola.geometry.Point;
import cupola.geometry.RoomCube;
import java.util.List;

/**
 * A source's direction, distance, gain and shape at one instant, as the panners take them. The gain is linear, and the
 * shape's fields have the meanings and units of {@link Shape}.
 *
 * <p>A pose is mutable, so that the audio thread can reuse it without allocating. An instance belongs to one thread.
 */
public final class Pose {
    /** The unit vector from the centre toward the source. */
    public final Point direction = new Point();
    /** The distance from the centre, where 1 is the layout's radius. */
    public double distance = 1;

    public double gain = 1;
    public double width;
    public double height;
    public double divergence;
    public double divergenceRange;
    public double lockDistance;
    public double depth;
    public double diffuse;
    public List<Zone> zones = List.of();

    /** True if the source is a Cartesian object of ADM. Only then are the fields below valid. */
    public boolean cartesian;

    /** The position in ADM's room-shaped cube. Whoever moves the pose calls {@link #updateCube} afterwards. */
    public final Point cube = new Point();

    /** With the next three, the values of the source's {@link CubeExtent}. */
    public double cubeWidth;

    public double cubeHeight;
    public double cubeDepth;
    public double positionRange;

    public void set(Pose other) {
        direction.set(other.direction);
        distance = other.distance;
        gain = other.gain;
        width = other.width;
        height = other.height;
        divergence = other.divergence;
        divergenceRange = other.divergenceRange;
        lockDistance = other.lockDistance;
        diffuse = other.diffuse;
        depth = other.depth;
        zones = other.zones;
        cube.set(other.cube);
        copyCubeExtent(other);
    }

    /** Sets {@link #cube} from the direction and the distance. A source beyond the walls is put on them. */
    public void updateCube() {
        if (cartesian) {
            RoomCube.fromDirection(direction, Math.min(1, distance), cube);
        }
    }

    /** Sets the width and the height in degrees, and lets a Cartesian size grow or shrink along with them. */
    public void resize(double newWidth, double newHeight) {
        double before = Math.max(width, height);
        double after = Math.max(newWidth, newHeight);
        width = newWidth;
        height = newHeight;
        if (cartesian && after != before) {
            double factor = after < before ? cubeSize(after) / cubeSize(before) : 1;
            double added = Math.max(0, cubeSize(after) - cubeSize(before));
            cubeWidth = factor * cubeWidth + added;
            cubeHeight = factor * cubeHeight + added;
            cubeDepth = factor * cubeDepth + added;
        }
    }

    void copyCubeExtent(Pose other) {
        cartesian = other.cartesian;
        cubeWidth = other.cubeWidth;
        cubeHeight = other.cubeHeight;
        cubeDepth = other.cubeDepth;
        positionRange = other.positionRange;
    }

    /** Returns about the Cartesian size, on all three axes, that BS.2127 converts to an angle in degrees. */
    private static double cubeSize(double degrees) {
        return Math.pow(degrees / 360, 2 / 3.0);
    }
}
