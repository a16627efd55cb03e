package cupola.ui.dome;

import cupola.geometry.Vec3;

/**
 * A projection that draws each position by its direction from the centre alone, so that nothing hides behind anything.
 * It is immutable.
 */
sealed interface Unwrapping {
    /** Returns where a direction is drawn. The spot's size is in pixels for each radian there. */
    Viewpoint.Spot project(Vec3 direction);

    /** Returns the unit direction that is drawn at a pixel. */
    Vec3 directionAt(double x, double y);

    /**
     * The whole room as a flat map of azimuth by elevation, with the front in the middle and the back at both edges.
     *
     * @param lowest the elevation of its lower edge, on which anything lower is drawn
     */
    record Flat(double width, double height, double lowest) implements Unwrapping {
        static final double LEFT = 34;
        static final double RIGHT = 16;
        static final double TOP = 50;
        static final double BOTTOM = 24;

        double x(double azimuth) {
            return LEFT + (180 - azimuth) * across();
        }

        double y(double elevation) {
            return TOP + (90 - Math.max(lowest, elevation)) * down();
        }

        @Override
        public Viewpoint.Spot project(Vec3 direction) {
            double size = Math.toDegrees(Math.sqrt(across() * down()));
            return new Viewpoint.Spot(x(direction.azimuth()), y(direction.elevation()), 0, size);
        }

        @Override
        public Vec3 directionAt(double x, double y) {
            // At the zenith itself the azimuth would be lost.
            return Vec3.polar(180 - (x - LEFT) / across(), Math.clamp(90 - (y - TOP) / down(), lowest, 89.99), 1);
        }

        private double across() {
            return Math.max(1, width - LEFT - RIGHT) / 360;
        }

        private double down() {
            return Math.max(1, height - TOP - BOTTOM) / (90 - lowest);
        }
    }

    /**
     * What a listener at the centre sees, through a wide lens. It is stereographic, which keeps round things round.
     *
     * @param scale the pixels for each radian in the middle of the picture
     */
    record Lens(double width, double height, Vec3 forward, Vec3 right, Vec3 up, double scale) implements Unwrapping {
        @Override
        public Viewpoint.Spot project(Vec3 direction) {
            double size = 2 * scale / Math.max(1e-4, 1 + direction.dot(forward));
            // The point straight behind would otherwise be drawn in the middle.
            double across = direction.dot(forward) < -0.999 ? 1 : direction.dot(right);
            return new Viewpoint.Spot(
                    width / 2 + size * across, height / 2 - size * direction.dot(up), 0, Math.min(size, 3 * scale));
        }

        @Override
        public Vec3 directionAt(double x, double y) {
            double across = (x - width / 2) / scale;
            double upward = (height / 2 - y) / scale;
            return forward.times(1 - (across * across + upward * upward) / 4)
                    .plus(right.times(across))
                    .plus(up.times(upward))
                    .unit();
        }
    }
}
