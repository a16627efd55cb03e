package cupola.engine.output;

import cupola.engine.relay.RelayFormat;

/**
 * The limiter's gains for one block. Each group of outputs shares a gain, so that limiting does not move the image.
 * Only the audio thread uses it.
 */
public final class LimiterGains {
    final Span mains = new Span();
    final Span subs = new Span();
    final Span monitor = new Span();

    /** A gain that ramps from one value at the block's start to another at its end. */
    static final class Span {
        float from = 1;
        float to = 1;

        float lowest() {
            return Math.min(from, to);
        }
    }

    /** Writes the speakers' gains into a relay's header, so that every node limits by the same amount. */
    public void writeHeader(float[] header) {
        header[RelayFormat.LIMITER_GAINS] = mains.from;
        header[RelayFormat.LIMITER_GAINS + 1] = mains.to;
        header[RelayFormat.LIMITER_GAINS + 2] = subs.from;
        header[RelayFormat.LIMITER_GAINS + 3] = subs.to;
    }

    /** Takes over the gains that {@link #writeHeader} wrote. */
    public void readHeader(float[] header) {
        mains.from = RelayFormat.fraction(header, RelayFormat.LIMITER_GAINS);
        mains.to = RelayFormat.fraction(header, RelayFormat.LIMITER_GAINS + 1);
        subs.from = RelayFormat.fraction(header, RelayFormat.LIMITER_GAINS + 2);
        subs.to = RelayFormat.fraction(header, RelayFormat.LIMITER_GAINS + 3);
    }
}
