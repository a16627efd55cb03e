package cupola.scene;

import cupola.geometry.Arc;
import cupola.geometry.Point;
import cupola.geometry.RoomCube;
import cupola.geometry.Vec3;

/** A place as it was authored. Motion between two places is straight in their own coordinates. */
public record Position(Space space, double a, double b, double c) {
    public static final Position FRONT = direction(Vec3.FRONT);

    /** What the three coordinates mean. */
    public enum Space {
        /** A unit vector; motion follows a great circle. */
        SPHERE,
        /** Azimuth and elevation in degrees, and distance; azimuth moves the short way round. */
        POLAR,
        /** X, Y and Z in ADM's room-shaped cube. */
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

    public Vec3 toDirection() {
        Point point = new Point();
        resolve(space, a, b, c, point);
        return point.toVec3();
    }

    /** In layout radii. */
    public Vec3 toPlace() {
        Point point = new Point();
        double distance = resolve(space, a, b, c, point);
        return point.toVec3().times(distance);
    }

    /** A share of the way to a place in the same coordinates. */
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

    /** The same place in other coordinates. */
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

    /** Gives the direction of the coordinates and returns their distance. No allocation. */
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
