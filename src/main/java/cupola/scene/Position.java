package cupola.scene;

import cupola.geometry.Arc;
import cupola.geometry.Point;
import cupola.geometry.RoomCube;
import cupola.geometry.Vec3;

/**
 * A source's position, in the coordinates in which it was authored. The coordinates are kept because they decide the
 * path: motion between two positions is a straight line in their own space. Distances are relative to the layout's
 * radius, so a position does not depend on the room.
 *
 * @param space what the three coordinates {@code a}, {@code b} and {@code c} mean
 */
public record Position(Space space, double a, double b, double c) {
    public static final Position FRONT = direction(Vec3.FRONT);

    /** The coordinate system of a position, which also decides how it is interpolated. */
    public enum Space {
        /** The coordinates are a unit vector. Motion follows a great circle. */
        SPHERE,
        /** The coordinates are azimuth and elevation in degrees, and distance. Azimuth moves the short way round. */
        POLAR,
        /** The coordinates are X, Y and Z in ADM's room-shaped cube, each from -1 to 1. */
        CUBE
    }

    public static Position direction(Vec3 vector) {
        Vec3 unit = vector.unit();
        return new Position(Space.SPHERE, unit.x(), unit.y(), unit.z());
    }

    public static Position polar(double azimuth, double elevation, double distance) {
        return new Position(Space.POLAR, Vec3.wrap(azimuth), Math.clamp(elevation, -90, 90), Math.max(0, distance));
    }

    public static Position cube(double x, double y, double z) {
        return new Position(Space.CUBE, Math.clamp(x, -1, 1), Math.clamp(y, -1, 1), Math.clamp(z, -1, 1));
    }

    /** Returns the unit vector from the centre toward this position. */
    public Vec3 toDirection() {
        Point point = new Point();
        resolve(space, a, b, c, point);
        return point.toVec3();
    }

    /** Returns this position as a Cartesian vector, in units of the layout's radius. */
    public Vec3 toPlace() {
        Point point = new Point();
        double distance = resolve(space, a, b, c, point);
        return point.toVec3().times(distance);
    }

    /** Returns the position at a share, 0 to 1, of the way to another, which must be in the same space. */
    Position toward(Position next, double share) {
        if (equals(next)) {
            return this;
        }
        if (space == Space.SPHERE) {
            Arc arc = new Arc();
            Point point = new Point();
            arc.set(a, b, c, next.a, next.b, next.c);
            arc.at(share, point);
            return direction(point.toVec3());
        }
        double second = b + share * (next.b - b);
        double third = c + share * (next.c - c);
        return space == Space.POLAR
                ? polar(a + share * Vec3.wrap(next.a - a), second, third)
                : cube(a + share * (next.a - a), second, third);
    }

    /** Returns this position converted to another space. {@code SPHERE} loses the distance, and {@code CUBE} clamps. */
    public Position in(Space other) {
        if (other == space) {
            return this;
        }
        Point point = new Point();
        double distance = resolve(space, a, b, c, point);
        Vec3 direction = point.toVec3();
        return switch (other) {
            case SPHERE -> direction(direction);
            case POLAR -> polar(direction.azimuth(), direction.elevation(), distance);
            case CUBE -> {
                Vec3 place = RoomCube.fromPolar(direction.azimuth(), direction.elevation(), distance);
                yield cube(place.x(), place.y(), place.z());
            }
        };
    }

    /**
     * Writes the unit direction of some coordinates into {@code direction}, and returns their distance. It does not
     * allocate.
     */
    static double resolve(Space space, double a, double b, double c, Point direction) {
        if (space == Space.CUBE) {
            return RoomCube.toDirection(a, b, c, direction);
        }
        if (space == Space.POLAR) {
            direction.setDirection(a, b);
            return c;
        }
        direction.set(a, b, c);
        return 1;
    }
}
