package cupola.engine.source;

import cupola.engine.panning.PanSettingsSmoother;
import cupola.engine.panning.WfsRenderer;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.EngineReadout;
import cupola.scene.SourceKind;
import java.util.Arrays;

/**
 * Writes the sources' part of an {@link EngineReadout}: each source's position and gain, and the speaker gains of the
 * one that the user is watching. It reads the voices that make the sound, so the display matches what is heard. Only
 * the audio thread uses it.
 */
final class SourceReadoutWriter {
    private final Voice[] voices;
    private final PanSettingsSmoother panSmoother;
    private final WfsRenderer wfs;
    private final LfeRouter lfe;
    private final int speakers;
    private final int subs;
    private final float[] scratchGains;
    private final float[] scratchWfsGains;
    private final double[] scratchWfsDelays;
    private final Point place = new Point();

    SourceReadoutWriter(
            Voice[] voices, Layout layout, PanSettingsSmoother panSmoother, WfsRenderer wfs, LfeRouter lfe) {
        this.voices = voices;
        this.panSmoother = panSmoother;
        this.wfs = wfs;
        this.lfe = lfe;
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        scratchGains = panSmoother.calculator.newGains();
        scratchWfsGains = new float[speakers];
        scratchWfsDelays = new double[speakers];
    }

    /**
     * Moves every voice to a time in the piece, and writes its state to the readout. If the watched source is silent or
     * on the fast path, its voice has no current gains, so they are computed here.
     *
     * @param watched the index of the source whose speaker gains are wanted, or -1
     */
    void write(double seconds, int watched, EngineReadout readout) {
        for (int i = 0; i < voices.length; i++) {
            Voice voice = voices[i];
            readout.sourceGains[i] = Math.abs(voice.moveTo(seconds) * voice.fader.to());
            voice.locate(panSmoother.calculator, place);
            readout.places[3 * i] = (float) place.x;
            readout.places[3 * i + 1] = (float) place.y;
            readout.places[3 * i + 2] = (float) place.z;
        }
        readout.compensation = panSmoother.compensation;
        readout.watched = watched < voices.length ? watched : -1;
        Arrays.fill(readout.gains, 0, speakers + subs, 0);
        Voice voice = readout.watched < 0 ? null : voices[watched];
        if (voice != null && voice.kind == SourceKind.LFE) {
            lfe.writeGains(voice, readout.gains);
        } else if (voice != null) {
            boolean upToDate = voice.sounded && !voice.gainsInBank;
            if (!upToDate) {
                voice.pan(panSmoother.calculator, scratchGains);
                panSmoother.calculator.finish();
            }
            System.arraycopy(upToDate ? voice.gains : scratchGains, 0, readout.gains, 0, speakers);
            if (voice.request.usesWfs()) {
                wfs.addDisplayGains(
                        voice.updateRequest(panSmoother.calculator), readout.gains, scratchWfsGains, scratchWfsDelays);
            }
        }
    }
}
