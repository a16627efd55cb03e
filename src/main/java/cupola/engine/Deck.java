package cupola.engine;

import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.layout.Calibration;
import cupola.mix.EngineReadout;
import cupola.mix.Transport;
import cupola.stream.AudioStream;
import java.util.List;

/**
 * Moves through the piece: by the transport, with a {@link Playhead}, or by timecode, with a {@link Chase}. It changes
 * from one to the other in silence, at the same place. Only the audio thread uses it.
 */
final class Deck {
    final Playhead playhead;

    private final int rate;
    private final Chase chase;
    private boolean chasing;

    /** The frames of all blocks so far, which is where the next one lies in the device's output. */
    private long outputFrame;

    /** Where in the output the last block with any of a piece's audio ended. */
    private long soundedUntil = Integer.MIN_VALUE;

    /** How long the piece has stood at its end, waiting for the next one to follow. It is 0 at any other time. */
    private long pausedFrames;

    Deck(int rate, boolean relayed) {
        this.rate = rate;
        playhead = new Playhead(rate, relayed);
        chase = new Chase(rate);
    }

    /** Fills in the next block. While a state follows timecode, its transport must be paused. */
    void advance(EngineState state, Block block) {
        AudioStream stream = state.plan().stream;
        boolean follows = state.sync().followed() != null;
        if (follows && !chasing && !playhead.isSounding()) {
            chase.waitAt(playhead.displayedFrame(), stream);
            chasing = true;
        } else if (!follows && chasing && !chase.isMoving()) {
            playhead.waitAt(stream, chase.frame());
            chasing = false;
        }
        if (chasing) {
            playhead.appliedSeek = follows ? state.transport().seek() : playhead.appliedSeek;
            chase.advance(state.sync(), state.plan(), outputFrame, block);
        } else {
            playhead.advance(state.transport(), stream, block);
        }
        outputFrame += block.frames;
        soundedUntil = block.page == null ? soundedUntil : outputFrame;
    }

    /** Goes on at a frame of another stream. Call it only while the outputs are faded out. */
    void switchStream(AudioStream stream, long frame) {
        playhead.waitAt(stream, frame);
        chasing = false;
    }

    /** Begins a piece that was loaded ahead. The sound of the piece before it must have been taken care of. */
    void begin(EngineState state) {
        playhead.begin(state.show().cuedFrame(), state.transport());
        pausedFrames = 0;
        chasing = false;
    }

    /** Returns for how many more frames the speakers' delays hold audio that has been played. */
    int framesStillDelayed(List<Calibration> calibration) {
        double millis = 0;
        for (int bus = 0; bus < calibration.size(); bus++) {
            millis = Math.max(millis, calibration.get(bus).delayMillis());
        }
        return (int) Math.max(0, soundedUntil + (long) (millis * rate / 1000) + Simd.BLOCK - outputFrame);
    }

    boolean isChasing() {
        return chasing;
    }

    boolean isSounding() {
        return chasing ? chase.isSounding() : playhead.isSounding();
    }

    /** Counts a block of the pause after a piece, and returns true when the next piece is to follow. */
    boolean isNextDue(EngineState state) {
        if (!isInPause(state)) {
            pausedFrames = 0;
            return false;
        }
        boolean due =
                state.transport().playing() && pausedFrames >= state.show().pauseFrames();
        pausedFrames += state.transport().playing() ? Simd.BLOCK : 0;
        return due;
    }

    /** Returns true if a state's piece has been played to its last frame, and another is to follow by itself. */
    private boolean isInPause(EngineState state) {
        Transport transport = state.transport();
        return !chasing
                && state.show().next() != null
                && state.show().pauseFrames() >= 0
                && !transport.loop()
                && transport.seek() == playhead.appliedSeek
                && playhead.displayedFrame() >= state.plan().stream.frames();
    }

    long frame() {
        return chasing ? chase.frame() : playhead.displayedFrame();
    }

    void writeReadout(EngineState state, EngineReadout readout) {
        boolean inPause = isInPause(state);
        readout.pauseSeconds =
                inPause ? (float) Math.max(0, state.show().pauseFrames() - pausedFrames) / rate : Float.NaN;
        readout.frame = frame();
        readout.seek = playhead.appliedSeek;
        readout.sounding = isSounding();
        readout.ended = !inPause && (chasing ? chase.ended : playhead.ended);
        readout.diskMisses = playhead.diskMisses + chase.diskMisses;
        readout.chaseErrorSeconds = chasing ? chase.errorSeconds : Float.NaN;
    }
}
