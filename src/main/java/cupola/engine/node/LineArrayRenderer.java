package cupola.engine.node;

import cupola.dsp.Limiter;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.block.SourceBlock;
import cupola.engine.panning.PanRequest;
import cupola.geometry.Vec3;
import cupola.layout.Layout;
import cupola.layout.Speaker;
import cupola.mix.Parameter;
import cupola.pan.Spatializer;
import cupola.scene.Pose;
import java.util.List;
import java.util.stream.IntStream;

/** Some speakers of a straight row, with each input at a place behind it. */
public final class LineArrayRenderer implements NodeRenderer {
    /** Metres from the centre to the row, which only fixes the coordinates. */
    private static final double LINE_DISTANCE = 2;

    private final SpeakerSubsetMixer mixer;
    private final double radius;
    private final double length;
    private final int pannerId;
    private final double smoothingFactor;
    private final float[] signals;
    private final float[] buses;
    private final double[] places;
    private final Block block = new Block();
    private final PanRequest request = new PanRequest();
    private final SourceBlock sourceBlock = new SourceBlock();
    private final Pose pose = new Pose();
    private volatile Steer placement;
    private boolean firstBlock = true;

    /**
     * Where the inputs are. The array is never changed.
     *
     * @param places for each, its share of the way along the row and its metres behind it
     * @param alone the speaker that plays the first input by itself, or -1
     * @param muted whether the first input is left out
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Steer(double[] places, int alone, boolean muted) {}

    /** The row has {@code total} speakers so many metres apart; {@code speakers} are those that it plays. */
    public LineArrayRenderer(int total, double spacing, int[] speakers, Spatializer panner, Steer first, int rate) {
        int inputs = first.places.length / 2;
        placement = first;
        places = first.places.clone();
        length = (total - 1) * spacing;
        Layout line = new Layout(
                "",
                IntStream.range(0, total)
                        .mapToObj(i ->
                                new Speaker(i, new Vec3(i * spacing - (total - 1) * spacing / 2, LINE_DISTANCE, 0)))
                        .toList(),
                List.of());
        radius = line.radius();
        pannerId = panner.ordinal();
        smoothingFactor = 1 - Math.exp(-Simd.BLOCK / (Smoothing.STEERING * rate));
        mixer = new SpeakerSubsetMixer(line, speakers, inputs, rate);
        mixer.calculator.panners.prepare(pannerId);
        IntStream.range(0, inputs).forEach(input -> mixer.wfs.prepare(input, pannerId));
        signals = new float[inputs * Simd.BLOCK];
        buses = new float[speakers.length * Simd.BLOCK];
        block.setFrames(Simd.BLOCK);
        request.focus = (float) Parameter.FOCUS.range().initial();
        request.pannerId = pannerId;
        request.formerPannerId = pannerId;
    }

    /** For as many inputs as before. Any thread. */
    public void steer(Steer next) {
        placement = next;
    }

    @Override
    public float[] render(float[][] inputs, int at) {
        Steer now = placement;
        mixer.begin(block);
        for (int input = 0; input < places.length / 2 && input < inputs.length; input++) {
            for (int i = 2 * input; i < 2 * input + 2; i++) {
                places[i] += smoothingFactor * (now.places[i] - places[i]);
            }
            pose.distance =
                    pose.direction.setUnit((places[2 * input] - 0.5) * length, LINE_DISTANCE + places[2 * input + 1], 0)
                            / radius;
            request.setPose(pose);
            request.directSpeaker = input == 0 ? now.alone : -1;
            request.directShare = request.directSpeaker < 0 ? 0 : 1;
            float level = input == 0 && now.muted ? 0 : 1;
            System.arraycopy(inputs[input], at, signals, input * Simd.BLOCK, Simd.BLOCK);
            mixer.add(input, request, sourceBlock.of(signals, input * Simd.BLOCK, level, level, !firstBlock), block);
        }
        firstBlock = false;
        mixer.finish(block, buses);
        for (int bus = 0; bus < buses.length; bus += Simd.BLOCK) {
            Limiter.limit(buses, bus);
        }
        return buses;
    }
}
