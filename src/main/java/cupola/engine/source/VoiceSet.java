package cupola.engine.source;

import cupola.engine.block.RampTiming;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.WfsRenderer;
import cupola.layout.Layout;
import cupola.mix.Mix;
import cupola.pan.Harmonics;
import cupola.scene.Scene;
import cupola.scene.SourceKind;
import cupola.stream.AudioStream;
import java.util.Arrays;

/**
 * Creates a {@link Voice} for each source of a scene, and passes changes of the mix and of the trajectories on to them.
 * It does no work for each block. Each method names the thread that calls it.
 */
final class VoiceSet {
    /** The voices, in the order of the scene's sources. */
    final Voice[] voices;

    private final GainCalculator calculator;
    private final double radius;
    private final int rate;

    VoiceSet(Scene scene, Layout layout, AudioStream stream, GainCalculator calculator, int rate) {
        this.calculator = calculator;
        this.rate = rate;
        radius = layout.radius();
        voices = new Voice[scene.sources().size()];
        Arrays.setAll(
                voices,
                i -> new Voice(
                        scene.sources().get(i),
                        stream.trackOf(i),
                        scene.fieldOrder(i, Harmonics.MAX_ORDER),
                        layout,
                        calculator,
                        rate));
    }

    /**
     * Builds each source's panner, WFS delay line and distance processor, if a mix needs them and they do not exist
     * yet. A control thread calls this.
     */
    void prepare(Mix mix, WfsRenderer wfs) {
        for (int i = 0; i < voices.length; i++) {
            int pannerId = pannerId(mix, i);
            if (pannerId != 0) {
                calculator.panners.prepare(pannerId);
                wfs.prepare(i, pannerId);
            }
            if (mix.strip(i).panSettings().hasDistanceCues() && voices[i].preparedDistanceProcessor == null) {
                voices[i].preparedDistanceProcessor = new DistanceProcessor(radius, rate);
            }
        }
    }

    /** Hands each voice its trajectory from an edited scene. Call it from one control thread at a time. */
    void setTrajectories(Scene scene) {
        for (int i = 0; i < voices.length; i++) {
            voices[i].setTrajectory(scene.sources().get(i).trajectory());
        }
    }

    /**
     * Starts each voice's ramps towards its channel strip. An LFE source is silenced only by the solo of another LFE
     * source. The audio thread calls this between blocks.
     */
    void setTargets(Mix mix, RampTiming timing) {
        boolean solo = false;
        boolean lfeSolo = false;
        for (int i = 0; i < voices.length; i++) {
            solo |= mix.isSoloed(i);
            lfeSolo |= mix.isSoloed(i) && voices[i].kind == SourceKind.LFE;
        }
        for (int i = 0; i < voices.length; i++) {
            Voice voice = voices[i];
            voice.wantedGain = (float) mix.gainOf(i, voice.kind == SourceKind.LFE ? lfeSolo : solo);
            timing.setTarget(voice.fader, voice.dropped ? 0 : voice.wantedGain);
            voice.setTargets(mix.strip(i), pannerId(mix, i), timing);
        }
    }

    private int pannerId(Mix mix, int source) {
        return calculator.panners.choice.resolve(mix.pannerId(mix.strip(source).panSettings()));
    }
}
