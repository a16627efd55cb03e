package cupola.engine.source;

import cupola.engine.panning.Panning;
import cupola.engine.panning.WaveField;
import cupola.geometry.Point;
import cupola.layout.Layout;
import cupola.mix.Snapshot;
import cupola.scene.SourceKind;
import java.util.Arrays;

/** Writes into a snapshot where each source is, and the speaker gains of one. Audio thread. */
final class SourcePicture {
    private final Voice[] voices;
    private final Panning panning;
    private final WaveField waves;
    private final int speakers;
    private final int subs;
    private final float[] shownGains;
    private final float[] shownWaves;
    private final double[] shownDelays;
    private final Point place = new Point();

    SourcePicture(Voice[] voices, Layout layout, Panning panning, WaveField waves) {
        this.voices = voices;
        this.panning = panning;
        this.waves = waves;
        speakers = layout.speakers().size();
        subs = layout.subwoofers().size();
        shownGains = panning.stage.newGains();
        shownWaves = new float[speakers];
        shownDelays = new double[speakers];
    }

    /** {@code lfeToMains} is the LFE's gain in each main speaker. */
    void describe(double seconds, int watched, float lfeToMains, Snapshot snapshot) {
        for (int i = 0; i < voices.length; i++) {
            Voice voice = voices[i];
            snapshot.sourceGains[i] = Math.abs(voice.moveTo(seconds) * voice.fader.to());
            voice.locate(panning.stage, place);
            snapshot.places[3 * i] = (float) place.x;
            snapshot.places[3 * i + 1] = (float) place.y;
            snapshot.places[3 * i + 2] = (float) place.z;
        }
        snapshot.compensation = panning.compensation;
        snapshot.watched = watched < voices.length ? watched : -1;
        Arrays.fill(snapshot.gains, 0, speakers + subs, 0);
        Voice voice = snapshot.watched < 0 ? null : voices[watched];
        if (voice != null && voice.kind == SourceKind.LFE) {
            Arrays.fill(snapshot.gains, 0, speakers, lfeToMains);
            Arrays.fill(snapshot.gains, speakers, speakers + subs, SourceMixer.LFE_GAIN / Math.max(1, subs));
        } else if (voice != null) {
            boolean known = voice.sounded && !voice.banked;
            if (!known) {
                voice.pan(panning.stage, shownGains);
                panning.stage.finish();
            }
            System.arraycopy(known ? voice.gains : shownGains, 0, snapshot.gains, 0, speakers);
            if (voice.order.hasWaves()) {
                waves.describe(voice.orderOn(panning.stage), snapshot.gains, shownWaves, shownDelays);
            }
        }
    }
}
