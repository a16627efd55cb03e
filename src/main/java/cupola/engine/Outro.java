package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.cue.CuePlayer;
import cupola.engine.output.OutputBlock;
import cupola.engine.output.TestSignalPlayer;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import cupola.stream.Page;
import org.jspecify.annotations.Nullable;

/**
 * Plays out the piece that another has taken over from. A piece that was still running fades out, and then its plan
 * runs on for a while, so that the sound in its delays and filters is not cut off. Only the audio thread uses it.
 */
final class Outro {
    /** The fade of a piece that GO interrupts. It must fit into the audio that a closed stream still holds. */
    private static final double FADE_SECONDS = 0.15;

    /** How long the plan runs on in all, which covers the speakers' delays and those of wave field synthesis. */
    private static final double SECONDS = 1;

    private final int rate;
    private final Block block = new Block();
    private final Ramp gate;

    /** Take the place of the engine's own, since the outro is neither metered by source nor auditioned. */
    private final EngineReadout unread = new EngineReadout();

    private final TestSignalPlayer noAudition;

    /** The player of the cues that were sounding. It is idle, and so free for the next change, when the outro is. */
    private CuePlayer cues;

    private @Nullable EngineState state;
    private long position;
    private int framesLeft;

    Outro(int rate, CuePlayer spare) {
        this.rate = rate;
        cues = spare;
        gate = new Ramp(FADE_SECONDS, rate);
        noAudition = new TestSignalPlayer(rate);
    }

    /**
     * Takes over a piece with its cues, and returns a cue player for the next one.
     *
     * @param frame where the piece stands, which is on the control grid unless it is the end
     * @param gain the gain that the transport's fades had reached
     */
    CuePlayer start(EngineState last, long frame, float gain, CuePlayer sounding) {
        state = last;
        position = frame;
        framesLeft = (int) (SECONDS * rate);
        gate.jumpTo(gain);
        gate.setTarget(0);
        last.plan().sources.inputs.fade.setTarget(0);
        CuePlayer spare = cues;
        spare.invalidateGains();
        cues = sounding;
        cues.cutAll();
        return spare;
    }

    /** Ends the outro. Call it only while the outputs are faded out. */
    void drop() {
        state = null;
    }

    /** Adds the outro's next frames to a finished block of the present piece, under that piece's Mute All and Dim. */
    void addTo(OutputBlock out, Mix present, Ramp outputFade, int safetyLevel) {
        EngineState last = state;
        if (last == null) {
            return;
        }
        RenderPlan plan = last.plan();
        block.setFrames(out.frames());
        gate.advance(block.frames);
        Page page = gate.from() > 0 && position < plan.stream.frames() ? plan.stream.page(position) : null;
        block.page = page;
        block.firstRow = page == null ? 0 : page.firstRow(position);
        block.gateFrom = page == null ? 0 : gate.from();
        block.gateTo = page == null ? 0 : gate.to();
        block.startSeconds = (double) position / rate;
        position += page == null ? 0 : Simd.BLOCK;
        block.endSeconds = (double) position / rate;
        OutputBlock own = plan.output.begin(block, out.ceiling());
        plan.setMuteAndDim(present, false);
        plan.renderOutro(block, last.mix(), cues, outputFade, safetyLevel, own, unread);
        plan.output.finish(block, noAudition, null, unread);
        out.add(own);
        framesLeft -= block.frames;
        state = framesLeft > 0 ? last : null;
    }
}
