package cupola.mix;

import java.util.function.UnaryOperator;

/**
 * One source's channel strip.
 *
 * @param soloSafe whether it plays on while others are soloed
 * @param group its group's place in the mix's list, or -1
 */
public record Strip(
        double gainDb, boolean muted, boolean solo, boolean soloSafe, int group, Voicing voicing, Steering steering) {
    public static final Range FADER = new Range("dB", Decibels.OFF, 12, 0, -60, 12);
    public static final Strip UNITY = new Strip(0, false, false, false, -1, Voicing.PLAIN, Steering.NONE);

    public Strip {
        gainDb = FADER.clamp(gainDb);
    }

    public Strip withGainDb(double decibels) {
        return new Strip(decibels, muted, solo, soloSafe, group, voicing, steering);
    }

    public Strip withMuted(boolean on) {
        return new Strip(gainDb, on, solo, soloSafe, group, voicing, steering);
    }

    public Strip withSolo(boolean on) {
        return new Strip(gainDb, muted, on, soloSafe, group, voicing, steering);
    }

    public Strip withSoloSafe(boolean on) {
        return new Strip(gainDb, muted, solo, on, group, voicing, steering);
    }

    public Strip inGroup(int other) {
        return new Strip(gainDb, muted, solo, soloSafe, other, voicing, steering);
    }

    public Strip voiced(UnaryOperator<Voicing> change) {
        return new Strip(gainDb, muted, solo, soloSafe, group, change.apply(voicing), steering);
    }

    public Strip steered(Steering remote) {
        return new Strip(gainDb, muted, solo, soloSafe, group, voicing, remote);
    }
}
