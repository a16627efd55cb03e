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

final class VoiceSet {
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

    void prepare(Mix mix, WfsRenderer wfs) {
        for (int i = 0; i < voices.length; i++) {
            int pannerId = mix.pannerId(mix.strip(i).panSettings());
            if (pannerId != 0) {
                calculator.panners.prepare(pannerId);
                wfs.prepare(i, pannerId);
            }
            if (mix.strip(i).panSettings().hasDistanceCues() && voices[i].preparedDistanceProcessor == null) {
                voices[i].preparedDistanceProcessor = new DistanceProcessor(radius, rate);
            }
        }
    }

    void setTrajectories(Scene scene) {
        for (int i = 0; i < voices.length; i++) {
            voices[i].follow(scene.sources().get(i).trajectory());
        }
    }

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
            voice.setTargets(mix.strip(i), mix.pannerId(mix.strip(i).panSettings()), timing);
        }
    }
}
