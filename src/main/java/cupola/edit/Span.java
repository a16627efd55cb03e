package cupola.edit;

/** A stretch of the piece in seconds, with both its ends. */
public record Span(double from, double to) {
    public static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    public static Span between(double one, double other) {
        return new Span(Math.min(one, other), Math.max(one, other));
    }

    public boolean has(double seconds) {
        return seconds >= from && seconds <= to;
    }

    public double length() {
        return to - from;
    }
}
