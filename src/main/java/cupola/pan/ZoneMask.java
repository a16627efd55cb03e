package cupola.pan;

import cupola.geometry.Vec3;
import cupola.report.Limits;
import cupola.scene.Zone;
import java.util.Arrays;
import java.util.List;

/**
 * The main speakers that lie in a source's excluded zones. It never holds all of them, since zones that would silence a
 * source are ignored. It is mutable so that it can be reused, belongs to one thread, and does not allocate.
 */
public final class ZoneMask {
    /** The speakers in each word. A float holds that many bits exactly, so a word can be sent to a node as a sample. */
    private static final int WORD = 24;

    private final int[] words = new int[Math.ceilDiv(Limits.OUTPUTS, WORD)];

    /** The number of words in use, which is 0 while no speaker is excluded. */
    private int length;

    /** The zones that the mask was last computed from. */
    private List<Zone> zones = List.of();

    /** The direction by which a speaker is tested against zones, both in degrees and as a unit vector. */
    record Bearing(double azimuth, double elevation, Vec3 unit) {
        Bearing(Vec3 unit) {
            this(unit.azimuth(), unit.elevation(), unit);
        }
    }

    public boolean has(int speaker) {
        return length > 0 && ((words[speaker / WORD] >> (speaker % WORD)) & 1) != 0;
    }

    /** Returns the number of floats that {@link #write} writes, which is 0 if no speaker is excluded. */
    public int length() {
        return length;
    }

    /** Returns a bit for each of the first 24 speakers, which are all that a standard layout has. */
    int firstWord() {
        return length > 0 ? words[0] : 0;
    }

    /** Finds the speakers that lie in some zones. It does nothing if given the same list as last time. */
    @SuppressWarnings("ReferenceEquality") // Comparing the zones themselves would cost as much as it saves.
    void set(List<Zone> excluded, Bearing[] speakers) {
        if (excluded == zones) {
            return;
        }
        zones = excluded;
        Arrays.fill(words, 0);
        int count = 0;
        for (int speaker = 0; speaker < speakers.length; speaker++) {
            Bearing at = speakers[speaker];
            for (int i = 0; i < excluded.size(); i++) {
                if (excluded.get(i).holds(at.azimuth, at.elevation, at.unit)) {
                    words[speaker / WORD] |= 1 << (speaker % WORD);
                    count++;
                    break;
                }
            }
        }
        length = count == 0 || count == speakers.length ? 0 : Math.ceilDiv(speakers.length, WORD);
    }

    public void write(float[] out, int start) {
        for (int i = 0; i < length; i++) {
            out[start + i] = words[i];
        }
    }

    /** Returns true if {@link #write} would change nothing there. */
    public boolean isWrittenAt(float[] out, int start) {
        for (int i = 0; i < length; i++) {
            if (out[start + i] != words[i]) {
                return false;
            }
        }
        return true;
    }

    /** Takes over what {@link #write} wrote for a number of speakers. For 0 speakers the mask becomes empty. */
    public void read(float[] in, int start, int speakers) {
        length = Math.ceilDiv(speakers, WORD);
        for (int i = 0; i < length; i++) {
            words[i] = (int) in[start + i];
        }
    }

    /** Returns the number of floats in the mask of a layout with this many main speakers. */
    public static int lengthFor(int speakers) {
        return Math.ceilDiv(speakers, WORD);
    }
}
