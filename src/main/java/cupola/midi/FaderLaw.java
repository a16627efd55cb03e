package cupola.midi;

import cupola.mix.Range;

/** Relates the position of a physical control, from 0 to 1, to a value in a range. */
record FaderLaw(Range range) {
    /** The scale of a mixing desk's fader: 0 dB three quarters of the way up, and finer there than below. */
    private static final double[] POSITIONS = {0, 32 / 127.0, 64 / 127.0, 96 / 127.0, 1};

    private static final double[] DECIBELS = {-60, -30, -12, 0, 12};

    double valueAt(double position) {
        if (!isLevel()) {
            return range.sliderMin() + position * (range.sliderMax() - range.sliderMin());
        }
        return position <= 0 ? range.min() : between(position, POSITIONS, DECIBELS);
    }

    double positionOf(double value) {
        return isLevel()
                ? between(value, DECIBELS, POSITIONS)
                : Math.clamp((value - range.sliderMin()) / (range.sliderMax() - range.sliderMin()), 0, 1);
    }

    private boolean isLevel() {
        return range.unit().equals("dB") && range.sliderMin() == DECIBELS[0];
    }

    /** Interpolates along straight lines between points, and holds the value beyond the first and the last. */
    private static double between(double x, double[] xs, double[] ys) {
        int after = 1;
        while (after < xs.length - 1 && x > xs[after]) {
            after++;
        }
        double share = Math.clamp((x - xs[after - 1]) / (xs[after] - xs[after - 1]), 0, 1);
        return ys[after - 1] + share * (ys[after] - ys[after - 1]);
    }
}
