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

/**
 * Computes speaker gains under the current panning settings, and blends two sets of gains while the DBAP law or the
 * elevation mode is being switched. Only the audio thread uses it, though control threads may prepare its panners.
 *
 * <p>DBAP computes several sources together, so the {@code pan} methods only ask for gains. The caller must not read
 * them before it has called {@link #finish}.
 */
public final class GainCalculator {
    /** The number of floats that {@link #writeSettings} writes. */
    public static final int SIZE = 11;

    private static final DbapLaw[] LAWS = DbapLaw.values();
    private static final ElevationMode[] MODES = ElevationMode.values();

    /** The layout's panners. A control thread must prepare each one before the audio thread asks for it. */
    public final Panners panners;

    /**
     * The settings at the block's end. {@link PanSettingsSmoother} sets them in the engine, and {@link #readSettings}
     * on a node.
     */
    public final PanSettings settings = new PanSettings();

    /** The law and elevation mode that are being faded out. */
    final PanSettings formerSettings = new PanSettings();

    /** How far {@link #settings} has taken over from {@link #formerSettings}, 0 to 1. */
    public float crossfade = 1;

    private final float[] formerSettingsGains;
    private final float[] formerPannerGains;

    public GainCalculator(Layout layout) {
        panners = new Panners(layout);
        formerSettingsGains = newGains();
        formerPannerGains = newGains();
    }

    /** Allocates an array for one source's gains: one for each main speaker, padded to whole vectors. */
    public float[] newGains() {
        return panners.of(0).newGains();
    }

    /**
     * Writes the settings for a node, from the index {@code start} on. The focus travels in each {@link PanRequest}.
     */
    public void writeSettings(float[] out, int start) {
        int at = start;
        out[at++] = settings.law.ordinal();
        out[at++] = settings.elevationMode.ordinal();
        out[at++] = formerSettings.law.ordinal();
        out[at++] = formerSettings.elevationMode.ordinal();
        out[at++] = crossfade;
        out[at++] = settings.blur;
        out[at++] = settings.dispersion;
        out[at++] = settings.hull;
        out[at++] = settings.fieldYaw;
        out[at++] = settings.fieldPitch;
        out[at] = settings.fieldRoll;
    }

    /**
     * Takes over the settings that {@link #writeSettings} wrote. An unknown law or mode is wrapped into the valid
     * range.
     */
    public void readSettings(float[] in, int start) {
        int at = start;
        settings.setModes(
                LAWS[Math.floorMod((int) in[at++], LAWS.length)], MODES[Math.floorMod((int) in[at++], MODES.length)]);
        formerSettings.setModes(
                LAWS[Math.floorMod((int) in[at++], LAWS.length)], MODES[Math.floorMod((int) in[at++], MODES.length)]);
        crossfade = in[at++];
        settings.setAmounts(settings.focus, in[at++], in[at++], in[at++]);
        settings.setFieldRotation(in[at++], in[at++], in[at]);
    }

    /** Completes all the gains that have been asked for. */
    public void finish() {
        panners.of(0).finish();
    }

    /**
     * Asks for the speaker gains of a pose under one panner.
     *
     * @param direct the speaker that plays the source alone, or -1
     * @param gains receives the gains, and must be at least as long as an array from {@link #newGains}
     */
    public void pan(int pannerId, Pose pose, int direct, float[] gains) {
        PosePanner panner = panners.of(pannerId);
        panner.pan(pose, direct, settings, gains);
        if (crossfade < 1) {
            formerSettings.setAmounts(settings);
            panner.pan(pose, direct, formerSettings, formerSettingsGains);
            finish();
            for (int i = 0; i < formerSettingsGains.length; i++) {
                gains[i] = formerSettingsGains[i] + crossfade * (gains[i] - formerSettingsGains[i]);
            }
        }
    }

    /**
     * Asks for the speaker gains of a request, with its cross-fade between panners and its direct speaker. They leave
     * out the share that wave field synthesis plays, which {@link WfsRenderer} adds.
     */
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

    /**
     * Writes the position at which a pose sounds, in metres, to {@code place}. Returns the speaker that plays it alone,
     * which is {@code direct} or the one that it is locked to, or -1 if there is none.
     */
    public int locate(Pose pose, int direct, Point place) {
        return panners.of(0).locate(pose, direct, settings, place);
    }
}
