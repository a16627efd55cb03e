package cupola.engine.node;

import cupola.dsp.Limiter;
import cupola.dsp.RowLimiter;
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

/**
 * The renderer of a netjuce node. It plays some of the speakers of a straight, evenly spaced line, and pans each input
 * channel to a position behind that line. Its limiter delays the outputs by one block. It belongs to the audio thread,
 * except for {@link #setPlacement}.
 */
public final class LineArrayRenderer implements NodeRenderer {
    /** The distance in metres from the origin to the line of speakers, which only fixes the coordinates. */
    private static final double LINE_DISTANCE = 2;

    private final SpeakerSubsetMixer mixer;
    private final double radius;

    /** The distance in metres from the first speaker of the line to the last. */
    private final double length;

    private final int pannerId;

    /** The fraction of the remaining way to a new position that an input covers in each block. */
    private final double smoothingFactor;

    private final float[] signals;
    private final RowLimiter limiter;
    private final float ceiling;

    /** The inputs' smoothed positions, laid out as in {@link Placement}. */
    private final double[] places;

    private final Block block = new Block();
    private final PanRequest request = new PanRequest();
    private final SourceBlock sourceBlock = new SourceBlock();
    private final Pose pose = new Pose();
    private volatile Placement placement;
    private boolean firstBlock = true;

    /**
     * The positions of the inputs, and what is done with the first input during tests. The array is never changed once
     * it has been handed over.
     *
     * @param places two values for each input: its fraction of the way along the line, and its metres behind the line
     * @param directSpeaker the speaker that plays the first input by itself, or -1
     * @param muted whether the first input is left out
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Placement(double[] places, int directSpeaker, boolean muted) {}

    /** Builds a renderer whose ceiling is full scale. */
    public LineArrayRenderer(int total, double spacing, int[] speakers, Spatializer panner, Placement first, int rate) {
        this(total, spacing, speakers, panner, first, rate, 0);
    }

    /**
     * Builds the renderer with all that its panner needs. A control thread calls this.
     *
     * @param total the number of speakers in the whole line
     * @param spacing the distance between neighbouring speakers, in metres
     * @param speakers the indices in the line of the speakers that this node plays, one for each output
     * @param first the starting positions, which also fix the number of inputs
     * @param ceilingDb the level that no output passes
     */
    public LineArrayRenderer(
            int total,
            double spacing,
            int[] speakers,
            Spatializer panner,
            Placement first,
            int rate,
            double ceilingDb) {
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
        smoothingFactor = 1 - Math.exp(-Simd.BLOCK / (Smoothing.REMOTE_CONTROL * rate));
        mixer = new SpeakerSubsetMixer(line, speakers, inputs, rate);
        mixer.calculator.panners.prepare(pannerId);
        IntStream.range(0, inputs).forEach(input -> mixer.wfs.prepare(input, pannerId));
        signals = new float[inputs * Simd.BLOCK];
        limiter = new RowLimiter(speakers.length, rate);
        ceiling = Limiter.ceiling(ceilingDb);
        block.setFrames(Simd.BLOCK);
        request.focus = (float) Parameter.FOCUS.range().initial();
        request.pannerId = pannerId;
        request.formerPannerId = pannerId;
    }

    /** Sets the positions that the inputs glide to. Their number must not change. Any thread may call this. */
    public void setPlacement(Placement next) {
        placement = next;
    }

    @Override
    public float[] render(float[][] inputs, int at) {
        Placement now = placement;
        mixer.begin(block);
        for (int input = 0; input < places.length / 2 && input < inputs.length; input++) {
            for (int i = 2 * input; i < 2 * input + 2; i++) {
                places[i] += smoothingFactor * (now.places[i] - places[i]);
            }
            pose.distance =
                    pose.direction.setUnit((places[2 * input] - 0.5) * length, LINE_DISTANCE + places[2 * input + 1], 0)
                            / radius;
            request.setPose(pose);
            request.tie = input == 0 ? now.directSpeaker : -1;
            request.tiedShare = 1;
            float level = input == 0 && now.muted ? 0 : 1;
            System.arraycopy(inputs[input], at, signals, input * Simd.BLOCK, Simd.BLOCK);
            mixer.add(input, request, sourceBlock.set(signals, input * Simd.BLOCK, level, level, !firstBlock), block);
        }
        firstBlock = false;
        mixer.finish(block, limiter.input());
        return limiter.process(ceiling);
    }
}
