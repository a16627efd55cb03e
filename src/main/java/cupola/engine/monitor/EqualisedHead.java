package cupola.engine.monitor;

import cupola.geometry.Vec3;
import cupola.layout.Hrtf;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An HRTF made fit for monitoring, with cues for any place. Dividing by the diffuse field removes the colour that
 * all directions share, such as that of the ear canal and the measuring loudspeaker. Each direction is then brought to
 * the same level, and its own colour is limited. Both ears always get the same change, so the differences between them
 * stay as they were measured.
 *
 * <p>It is immutable once made, which is too slow for the audio thread.
 */
final class EqualisedHead {
    /** The limit that a direction's peaks and notches approach, in decibels over both ears. */
    private static final double MOST_COLOUR_DB = 5;

    /** The heads that are in use, so that a new plan does not analyse one again. The built-in one has the key null. */
    private static final Map<@Nullable Hrtf, EqualisedHead> MADE = new WeakHashMap<>();

    /** The measurements at each distance, nearest first. */
    private final List<MeasuredSphere> spheres;

    private EqualisedHead(Hrtf hrtf) {
        spheres = MeasuredSphere.of(hrtf);
    }

    /** Returns the head for a measured HRTF, or the built-in one for null. */
    static synchronized EqualisedHead of(@Nullable Hrtf hrtf) {
        return MADE.computeIfAbsent(hrtf, _ -> new EqualisedHead(hrtf == null ? BuiltInHead.read() : hrtf));
    }

    /** Returns new cues for a place in metres. The ears' powers sum to 1, as a mean over the bands. */
    EarCues cuesAt(Vec3 place) {
        double metres = Math.clamp(place.length(), spheres.getFirst().metres, spheres.getLast().metres);
        int outer = 0;
        while (spheres.get(outer).metres < metres) {
            outer++;
        }
        MeasuredSphere far = spheres.get(outer);
        MeasuredSphere near = spheres.get(Math.max(0, outer - 1));
        // A head's cues change roughly with the inverse of the distance.
        double nearShare = outer == 0 ? 0 : (1 / metres - 1 / far.metres) / (1 / near.metres - 1 / far.metres);
        EarCues cues = new EarCues();
        far.addTo(cues, place.unit(), 1 - nearShare);
        if (nearShare > 0) {
            near.addTo(cues, place.unit(), nearShare);
        }
        setLevel(cues, 1);
        for (int band = 0; band < EarCues.BANDS; band++) {
            double colour = 10 * Math.log10(cues.power(band));
            cues.scale(band, Math.pow(10, (MOST_COLOUR_DB * Math.tanh(colour / MOST_COLOUR_DB) - colour) / 20));
        }
        setLevel(cues, 0.5);
        return cues;
    }

    /** Scales cues to a power in each ear, as a mean over the ears and the bands. */
    private static void setLevel(EarCues cues, double power) {
        double mean = 0;
        for (int band = 0; band < EarCues.BANDS; band++) {
            mean += cues.power(band) / EarCues.BANDS;
        }
        for (int band = 0; band < EarCues.BANDS; band++) {
            cues.scale(band, Math.sqrt(power / mean));
        }
    }
}
