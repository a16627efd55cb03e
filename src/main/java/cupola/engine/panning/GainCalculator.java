package cupola.engine.panning;

import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.pan.Ambisonics;
import cupola.pan.DbapLaw;
import cupola.pan.ElevationMode;
import cupola.pan.PanSettings;
import cupola.pan.Panners;
import cupola.pan.PosePanner;
import cupola.pan.ZoneMask;
import cupola.scene.Pose;
import cupola.scene.Scene;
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
    private final float[] partialGains;
    private final ZoneMask noZones = new ZoneMask();

    /** Creates a calculator whose {@link Panners#choice} suits a scene. */
    public GainCalculator(Layout layout, Scene scene) {
        panners = new Panners(layout, scene);
        formerSettingsGains = newGains();
        partialGains = newGains();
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
     * @param direct the source's tie, or -1
     * @param gains receives the gains, and must be at least as long as an array from {@link #newGains}
     */
    public void pan(int pannerId, Pose pose, int direct, float[] gains) {
        PosePanner panner = panners.of(pannerId);
        panner.pan(pose, direct, settings, gains);
        if (crossfade < 1) {
            formerSettings.setAmounts(settings);
            formerSettings.excluded = settings.excluded;
            panner.pan(pose, direct, formerSettings, formerSettingsGains);
            finish();
            for (int i = 0; i < formerSettingsGains.length; i++) {
                gains[i] = formerSettingsGains[i] + crossfade * (gains[i] - formerSettingsGains[i]);
            }
        }
    }

    /**
     * Asks for the speaker gains of a request, with its cross-fade between panners and its ties. They leave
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
        settings.focus = request.focus;
        settings.excluded = request.excluded;
        if (request.gainShare(false) == 1) {
            pan(request.pannerId, request.pose, -1, gains);
        } else {
            Arrays.fill(gains, 0);
            add(request.pannerId, request.pose, -1, request.gainShare(false), gains);
            add(request.pannerId, request.pose, request.tie, request.tiedGainShare(false), gains);
            add(request.formerPannerId, request.pose, -1, request.gainShare(true), gains);
            add(request.formerPannerId, request.pose, request.formerTie, request.tiedGainShare(true), gains);
        }
        settings.focus = mixFocus;
        settings.excluded = noZones;
    }

    /** Adds a share of the gains that one panner gives a pose or a tie. */
    private void add(int pannerId, Pose pose, int tie, float share, float[] gains) {
        if (share > 0) {
            pan(pannerId, pose, tie, partialGains);
            finish();
            for (int i = 0; i < partialGains.length; i++) {
                gains[i] += share * partialGains[i];
            }
        }
    }

    /**
     * Returns true if a panner may need more of a source than its pose and its speaker, so that it must be given a
     * {@link PanRequest}. That holds for those which honour zones and diffuseness.
     */
    public boolean needsRequest(int pannerId) {
        return pannerId == Panners.LOCAL_ID
                || pannerId == Panners.STANDARD_ID
                || (pannerId == 0 && localLawShare() > 0);
    }

    /** Returns the share of a source's power that is decorrelated. It is 0 under a panner that ignores diffuseness. */
    public float diffuseShare(PanRequest request) {
        if (!(request.pose.diffuse > 0) || request.acn >= 0) {
            return 0;
        }
        float honoured = request.shareOf(Panners.LOCAL_ID)
                + request.shareOf(Panners.STANDARD_ID)
                + request.shareOf(0) * localLawShare();
        return Math.min(1, (float) request.pose.diffuse * honoured);
    }

    private float localLawShare() {
        return (settings.law == DbapLaw.LOCAL ? crossfade : 0)
                + (formerSettings.law == DbapLaw.LOCAL ? 1 - crossfade : 0);
    }

    /**
     * Returns a source's tie under a panner: {@code bedTie} unless that is -1, or else that of its channel lock, or -1.
     */
    public int tie(int pannerId, Pose pose, int bedTie, ZoneMask excluded) {
        settings.excluded = excluded;
        int tie = panners.of(pannerId).tie(pose, bedTie, settings);
        settings.excluded = noZones;
        return tie;
    }

    /** Writes the position at which a pose with a tie, or -1, sounds under a panner to {@code place}, in metres. */
    public void locate(int pannerId, Pose pose, int tie, Point place) {
        panners.of(pannerId).locate(pose, tie, settings, place);
    }

    /** Writes the position at which a pose sounds under DBAP, in metres, to {@code place}. */
    public void locate(Pose pose, int direct, Point place) {
        locate(0, pose, direct, place);
    }
}
