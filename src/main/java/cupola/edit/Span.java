package cupola.edit;

/** A range of time in the piece, in seconds, that includes both of its ends. Edits use it to select keyframes. */
public record Span(double from, double to) {
    public static final Span ALL = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** Returns the span between two times, which may come in either order. */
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
