package cupola.engine.panning;

import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.pan.Ambisonics;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.PanSettings;
import cupola.pan.Panners;
import cupola.pan.PosePanner;
import cupola.scene.Pose;
import java.util.Arrays;

/** Gives speaker gains under the present settings, or between two while a law or mode is switched. Audio thread. */
public final class GainCalculator {
    /** The floats that its settings take in a stream. */
    public static final int SIZE = 11;

    private static final DbapLaw[] LAWS = DbapLaw.values();
    private static final ElevationMode[] MODES = ElevationMode.values();
    public final Panners panners;
    public final PanSettings settings = new PanSettings();
    final PanSettings former = new PanSettings();
    /** How far the settings have taken over from the former ones. */
    public float crossfade = 1;

    private final float[] formerSettingsGains;
    private final float[] formerPannerGains;

    public GainCalculator(Layout layout) {
        panners = new Panners(layout);
        formerSettingsGains = newGains();
        formerPannerGains = newGains();
    }

    public float[] newGains() {
        return panners.of(0).newGains();
    }

    public void write(float[] out, int start) {
        int at = start;
        out[at++] = settings.law.ordinal();
        out[at++] = settings.elevationMode.ordinal();
        out[at++] = former.law.ordinal();
        out[at++] = former.elevationMode.ordinal();
        out[at++] = crossfade;
        out[at++] = settings.blur;
        out[at++] = settings.dispersion;
        out[at++] = settings.hull;
        out[at++] = settings.fieldYaw;
        out[at++] = settings.fieldPitch;
        out[at] = settings.fieldRoll;
    }

    public void read(float[] in, int start) {
        int at = start;
        settings.choose(
                LAWS[Math.floorMod((int) in[at++], LAWS.length)], MODES[Math.floorMod((int) in[at++], MODES.length)]);
        former.choose(
                LAWS[Math.floorMod((int) in[at++], LAWS.length)], MODES[Math.floorMod((int) in[at++], MODES.length)]);
        crossfade = in[at++];
        settings.tune(settings.focus, in[at++], in[at++], in[at++]);
        settings.turn(in[at++], in[at++], in[at]);
    }

    /** Writes all the gains that were asked for. */
    public void finish() {
        panners.of(0).finish();
    }

    /** Asks for gains; {@code direct} is the speaker that takes the source alone, or -1. */
    public void pan(int pannerId, Pose pose, int direct, float[] gains) {
        PosePanner panner = panners.of(pannerId);
        panner.pan(pose, direct, settings, gains);
        if (crossfade < 1) {
            former.tune(settings);
            panner.pan(pose, direct, former, formerSettingsGains);
            finish();
            for (int i = 0; i < formerSettingsGains.length; i++) {
                gains[i] = formerSettingsGains[i] + crossfade * (gains[i] - formerSettingsGains[i]);
            }
        }
    }

    /** Asks for the gains of all but an order's waves. */
    public void pan(PanRequest request, float[] gains) {
        if (request.acn >= 0) {
            Ambisonics decoder = panners.decoder(request.fieldOrder);
            if (decoder != null) {
                decoder.decode(request.acn, request.toSn3d, settings, gains);
            }
            return;
        }
        float mixFocus = settings.focus;
        float share = request.gainShare(false);
        float formerShare = request.gainShare(true);
        settings.focus = request.focus;
        if (share > 0) {
            pan(request.pannerId, request.pose, -1, gains);
        } else {
            Arrays.fill(gains, 0);
        }
        if (formerShare > 0) {
            pan(request.formerPannerId, request.pose, -1, formerPannerGains);
        }
        settings.focus = mixFocus;
        if (share < 1 && share + formerShare + request.directShare > 0) {
            finish();
            for (int i = 0; i < formerPannerGains.length; i++) {
                gains[i] = share * gains[i]
                        + formerShare * formerPannerGains[i]
                        + (i == request.directSpeaker ? request.directShare : 0);
            }
        }
    }

    /** Gives where the pose sounds, in metres, and returns the speaker that takes it alone, or -1. */
    public int locate(Pose pose, int direct, Point place) {
        return panners.of(0).locate(pose, direct, settings, place);
    }
}
