package cupola.format.sofa;

import cupola.geometry.Vec3;

/**
 * Where the head stood and how it was turned during one measurement, in Cupola's axes.
 *
 * @param view the direction of the nose
 * @param up the direction of the crown, of which only the part across {@code view} counts
 */
record ListenerFrame(Vec3 position, Vec3 view, Vec3 up) {
    /** Returns true if the two directions say how the head is turned: neither is zero, and they are not parallel. */
    boolean isOriented() {
        return view.cross(up).length() > 1e-6 * view.length() * up.length();
    }

    /** Returns a position as the head has it: to its right, to its front and above it. */
    Vec3 sees(Vec3 source) {
        Vec3 way = source.minus(position);
        Vec3 front = view.unit();
        Vec3 right = front.cross(up.unit()).unit();
        return new Vec3(way.dot(right), way.dot(front), way.dot(right.cross(front)));
    }
}
