package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.stream.AudioStream;
import cupola.stream.Varispeed;
import cupola.sync.TimecodeReceiver;
import org.jspecify.annotations.Nullable;

/**
 * A playhead that follows incoming timecode. It takes up small errors by changing its speed a little, and a jump of the
 * code by fading out, waiting a little way ahead until the audio is loaded there, and fading in as the code passes.
 * Positions are frames of the piece, and lie between samples. Only the audio thread uses it.
 */
final class Chase {
    /** The share of the error that is taken up in a second. */
    private static final double GAIN = 1;

    /** The most by which that may change the speed, which is 3.5 cents. */
    private static final double MOST_CORRECTION = 0.002;

    /** The error, in frames of timecode, beyond which it jumps. Without resampling, it jumps beyond one frame. */
    private static final double MOST_ERROR = 3;

    /** How far ahead of the code it waits for the disk. That is doubled while it proves too little. */
    private static final double LEAD_SECONDS = 0.15;

    private static final double MOST_LEAD_SECONDS = 2.4;

    /** How far past the playhead the loader always reads, so that playing can begin there at once. */
    private static final int READ_AHEAD_FRAMES = 12_288;

    /** True while the code is past the end of the piece, and the sound has ended. */
    boolean ended;

    long diskMisses;

    /** The seconds by which the piece is behind the code, or NaN unless it is following. */
    float errorSeconds = Float.NaN;

    private final int rate;
    private final Ramp gate;
    private final int lookAheadFrames;

    private double position;
    private double speed = 1;
    private double leadSeconds = LEAD_SECONDS;
    private boolean moving;

    /** True while it fades out because the code has jumped or stopped. */
    private boolean leaving;

    private boolean starved;
    private boolean jumped;
    private int locates;

    Chase(int rate) {
        this.rate = rate;
        gate = new Ramp(Smoothing.TRANSPORT, rate);
        lookAheadFrames = (int) (Smoothing.TRANSPORT * rate) + 2 * Varispeed.MARGIN;
    }

    /** Begins to wait in silence at a frame. */
    void waitAt(long frame, AudioStream stream) {
        gate.jumpTo(0);
        moving = false;
        ended = false;
        cue((double) frame, stream);
    }

    boolean isSounding() {
        return gate.to() > 0;
    }

    /** Returns true while it runs with the code, even if the disk is late. */
    boolean isMoving() {
        return moving;
    }

    long frame() {
        return Math.max(0, Math.round(position));
    }

    /**
     * Fills in the next block, and moves past it.
     *
     * @param outputFrame the number of the block's first frame among all that the device has been given
     */
    void advance(SyncState sync, RenderPlan plan, long outputFrame, Block block) {
        AudioStream stream = plan.stream;
        TimecodeReceiver code = sync.followed();
        double wanted = code == null ? Double.NaN : wantedFrame(sync, code, outputFrame, stream.frames());
        if (moving) {
            follow(code != null && code.isRunning() ? code : null, wanted, sync.resample(), stream);
        } else if (code != null && code.isRunning()) {
            locates = code.locates();
            join(sync.resample() ? wanted : Math.rint(wanted), stream);
        } else if (code != null && code.locates() != locates && !Double.isNaN(wanted)) {
            locates = code.locates();
            cue(wanted, stream);
        }
        ended = !moving && position >= (double) stream.frames();
        errorSeconds = moving && !leaving ? (float) ((wanted - position) / rate) : Float.NaN;
        stream.setPlayhead(firstFrameNeeded(stream), 0, stream.frames());
        stream.setLoopsWhole(false);
        fillBlock(plan, block);
    }

    /** Returns where the code says that the piece should be. Times outside it count from its nearer end. */
    private double wantedFrame(SyncState sync, TimecodeReceiver code, long outputFrame, long frames) {
        double half = 0.5 * (double) frames / rate;
        double fromMiddle = code.secondsAt(outputFrame) - sync.originAt(code.frameRate()) - half;
        return (Math.IEEEremainder(fromMiddle, code.frameRate().secondsPerDay()) + half) * rate;
    }

    private void follow(@Nullable TimecodeReceiver code, double wanted, boolean resample, AudioStream stream) {
        double error = (wanted - position) / rate;
        leaving |= code == null || !(Math.abs(error) * code.frameRate().perSecond() < (resample ? MOST_ERROR : 1));
        if (code != null && !leaving) {
            double deviation = code.speed() - 1 + within(GAIN * error, MOST_CORRECTION);
            speed = resample ? 1 + within(deviation, Varispeed.MOST_DEVIATION) : 1;
        }
        boolean ready = isLoaded(position, stream);
        diskMisses += !ready && !starved ? 1 : 0;
        starved = !ready;
        gate.setTarget(ready && !leaving ? 1 : 0);
        if ((leaving && !isSounding()) || position >= (double) (stream.frames() + Simd.BLOCK)) {
            gate.jumpTo(0);
            moving = false;
        }
    }

    /** Starts to move if the code has come to the audio that is loaded, and otherwise waits where it will come. */
    private void join(double wanted, AudioStream stream) {
        double past = wanted - position;
        if (wanted >= (double) stream.frames()) {
            position = (double) stream.frames();
        } else if (past > -Simd.BLOCK && past < READ_AHEAD_FRAMES && isLoaded(wanted, stream)) {
            position = wanted;
            speed = 1;
            leadSeconds = LEAD_SECONDS;
            moving = true;
            leaving = false;
            starved = false;
            jumped = true;
            // The piece's own start needs no fade-in.
            gate.setTarget(1, wanted <= 0);
        } else if (past > 0) {
            leadSeconds = past <= 2 * Simd.BLOCK ? Math.min(MOST_LEAD_SECONDS, 2 * leadSeconds) : leadSeconds;
            cue(wanted + leadSeconds * rate, stream);
        } else if (position > 0 && past < -2 * leadSeconds * rate) {
            cue(wanted < 0 ? 0 : wanted + leadSeconds * rate, stream);
        }
    }

    private void cue(double frame, AudioStream stream) {
        position = Math.max(0, Math.min((double) stream.frames(), frame));
        stream.jump(firstFrameNeeded(stream));
    }

    private void fillBlock(RenderPlan plan, Block block) {
        double next = moving ? position + speed * Simd.BLOCK : position;
        gate.advance(Simd.BLOCK);
        block.setFrames(Simd.BLOCK);
        block.gateFrom = gate.from();
        block.gateTo = gate.to();
        block.page = block.gateFrom > 0 || block.gateTo > 0 ? plan.varispeed.read(position, speed) : null;
        block.firstRow = 0;
        block.jumped = jumped || !moving;
        block.frame = Math.round(position);
        block.endFrame = Math.round(next);
        block.advances = moving && !leaving;
        block.startSeconds = position / rate;
        block.endSeconds = next / rate;
        position = next;
        jumped = false;
    }

    private long firstFrameNeeded(AudioStream stream) {
        return inPiece(position - Varispeed.MARGIN, stream);
    }

    /** Returns true if there is audio from a frame on, for long enough that a fade-out could end before it does. */
    private boolean isLoaded(double frame, AudioStream stream) {
        return stream.isLoaded(inPiece(frame - Simd.BLOCK, stream))
                && stream.isLoaded(inPiece(frame + lookAheadFrames, stream));
    }

    private static long inPiece(double frame, AudioStream stream) {
        return Math.max(0, Math.min(stream.frames() - 1, (long) frame));
    }

    private static double within(double value, double most) {
        return Math.max(-most, Math.min(most, value));
    }
}
