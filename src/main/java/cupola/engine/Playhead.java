package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.Smoothing;
import cupola.mix.Transport;
import cupola.stream.AudioStream;

/**
 * Turns the transport's settings into a sequence of blocks. It handles play, pause, seek, scrubbing, looping, the end
 * of the piece and a late disk, each under a fade. Positions are frames from the start of the piece.
 *
 * <p>A loop's end is cross-faded into its start if there is audio after the end, which is called the tail. A whole
 * piece that was cut to loop is joined as it is. Otherwise the level dips to silence at the loop point. Only the audio
 * thread uses this class.
 */
final class Playhead {
    /** How far the loader must get ahead after a jump, so that one late turn of its thread is not a disk miss. */
    private static final int PREBUFFER_FRAMES = 6144;

    /** How long a scrub is heard before it fades. */
    private static final double SCRUB_SECONDS = 0.06;

    /** The value of {@link Transport#seek} for the last seek that has taken effect. */
    int appliedSeek;

    /** True while the playhead rests in silence at the end of the region that is played. */
    boolean ended;

    /** How many times the audio was not loaded in time while playing. */
    long diskMisses;

    private final int rate;
    private final boolean relayed;

    /** The fade for play, pause, seek and a late disk. */
    private final Ramp gate;

    /** The short fade before an end that cuts into the audio without a cross-fade, and back in after it. */
    private final Ramp loopDip;

    /** How much audio must be loaded beyond the playhead for {@link #gate} to have time to close. */
    private final int lookAheadFrames;

    /** How far before the end {@link #loopDip} starts to fall. */
    private final int loopDipFrames;

    /** True after a jump, while the playhead stands still until the audio for its new position has been read. */
    private boolean buffering = true;

    private long position;

    /** How many more frames of a scrub are to be heard. */
    private int scrubFramesLeft;

    /** The frame to which the playhead returns after a scrub, or -1 if there is no scrub. */
    private long scrubStart = -1;

    /** True if the loop's end is near and its tail is loaded, so that a cross-fade can replace the dip. */
    private boolean tailReady;

    /** True if the whole piece loops, and its start can follow its end with neither a dip nor a cross-fade. */
    private boolean seamless;

    /** The frame at which playing loops or stops. */
    private long end;

    /** True during a disk miss, so that each miss is counted once. */
    private boolean starved;

    /** True if the next block does not follow on from the last one. */
    private boolean jumped = true;

    /** True from when the transport is stopped and silent until the playhead next runs. */
    private boolean unmovedSinceStop = true;

    /**
     * Creates a playhead at the start of the piece.
     *
     * @param relayed whether the engine feeds render nodes. If so, every block has its full length and loops are never
     *     cross-faded, since nodes could follow neither a short block nor the cross-fade.
     */
    Playhead(int rate, boolean relayed) {
        this.relayed = relayed;
        this.rate = rate;
        gate = new Ramp(Smoothing.TRANSPORT, rate);
        loopDip = new Ramp(Smoothing.LOOP_EDGE, rate);
        lookAheadFrames = (int) (Smoothing.TRANSPORT * rate) + 2 * Simd.BLOCK;
        loopDipFrames = (int) Math.round(Smoothing.LOOP_EDGE * rate) + Simd.BLOCK;
    }

    /** Returns the frame of the control grid's point at or before a time. */
    static long onGrid(double seconds, int rate) {
        return Math.round(seconds * rate) / Simd.BLOCK * Simd.BLOCK;
    }

    /** Returns true unless the transport's fade had reached silence by the end of the last block. */
    boolean isSounding() {
        return gate.to() > 0;
    }

    /** Returns the frame to show the user, which stays where a scrub began while the scrub is heard. */
    long displayedFrame() {
        return scrubStart >= 0 ? scrubStart : position;
    }

    /** Returns true if the last block ended a loop whose tail must now be rendered for the cross-fade. */
    boolean needsLoopTail() {
        return tailReady && position == end && isSounding();
    }

    /**
     * Fills in one of the blocks after the loop's end, counted from 0. The playhead does not move, but its next block
     * counts as a jump, since the sources will have been moved on through the tail.
     */
    void fillTailBlock(int index, AudioStream stream, Block block) {
        long frame = end + (long) index * Simd.BLOCK;
        block.setFrames(Simd.BLOCK);
        block.tailIndex = index;
        block.gateFrom = gate.to() * loopDip.to();
        block.gateTo = block.gateFrom;
        block.page = stream.page(frame);
        block.firstRow = block.page == null ? 0 : block.page.firstRow(frame);
        block.startSeconds = (double) frame / rate;
        block.endSeconds = (double) (frame + Simd.BLOCK) / rate;
        jumped = true;
    }

    /** Goes to a frame of a stream without a fade. Call it only while nothing sounds. */
    void waitAt(AudioStream stream, long frame) {
        gate.jumpTo(0);
        jump(stream, frame);
    }

    /** Begins another piece, whose stream has been read ahead from a frame on the grid, as if it had stood there. */
    void begin(long frame, Transport transport) {
        // If the user has gone elsewhere meanwhile, that is left as a seek to be made.
        appliedSeek = onGrid(transport.target(), rate) == frame ? transport.seek() : transport.seek() - 1;
        position = frame;
        gate.jumpTo(0);
        scrubStart = -1;
        scrubFramesLeft = 0;
        buffering = true;
        jumped = true;
        unmovedSinceStop = true;
        tailReady = false;
        seamless = false;
    }

    /** Returns the gain that the fades had reached at the end of the last block. */
    float gain() {
        return gate.to() * loopDip.to();
    }

    /**
     * Fills in the next block, and moves past it if the piece is playing. During a disk miss the playhead keeps moving
     * in silence, so that the sound comes back in sync.
     */
    void advance(Transport transport, AudioStream stream, Block block) {
        boolean crossfaded = needsLoopTail();
        boolean looping = transport.loop() && transport.playing();
        end = Math.min(stream.frames(), Math.round((looping ? transport.last() : transport.end()) * rate));
        boolean hasRoomForTail = end >= 2 * LoopCrossfade.FRAMES && end + LoopCrossfade.FRAMES <= stream.frames();
        boolean hasTail = looping && !relayed && hasRoomForTail;
        end = hasTail ? end / Simd.BLOCK * Simd.BLOCK : end;
        long loopStart = Math.min(onGrid(transport.first(), rate), Math.max(0, end - 1) / Simd.BLOCK * Simd.BLOCK);
        boolean seeking = applySeek(transport, stream);
        if (position >= end && (crossfaded || canStopWithoutFade(stream))) {
            loopOrStop(transport, stream, loopStart, crossfaded);
        }
        ended = position >= end && !isSounding() && scrubStart < 0;
        stream.setPlayhead(
                Math.min(position, Math.max(0, stream.frames() - 1)),
                loopStart,
                hasTail ? end + LoopCrossfade.FRAMES : end);
        boolean nearEnd = position < end && end - position <= loopDipFrames;
        tailReady = hasTail && nearEnd && stream.isLoaded(end + LoopCrossfade.FRAMES - 1);
        boolean wholePiece = transport.loop() && !relayed && loopStart == 0 && end == stream.frames();
        stream.setLoopsWhole(wholePiece);
        // Once it is too late for a dip, the fade of a pause or a seek goes on across the join.
        seamless = wholePiece
                && nearEnd
                && (seamless || (looping && !seeking && stream.loopsSmoothly() && stream.isLoaded(0)));
        boolean shouldSound = ((transport.playing() && !seeking) || scrubFramesLeft > 0) && position < end;
        if (position >= end) {
            scrubFramesLeft = 0;
        } else if (!buffering) {
            scrubFramesLeft = Math.max(0, scrubFramesLeft - Simd.BLOCK);
        }
        boolean ready = position < stream.frames() && stream.isLoaded(position) && stream.isLoaded(lastFrameNeeded());
        if (shouldSound && !ready && !buffering && !starved) {
            diskMisses++;
        }
        buffering &= !ready;
        starved = !ready && !buffering;
        boolean startsFromTop = unmovedSinceStop && position == 0 && scrubFramesLeft == 0;
        if (shouldSound && ready && startsFromTop) {
            // The piece's own start needs no fade-in, and live playback must equal the offline render.
            gate.jumpTo(1);
        }
        gate.setTarget(shouldSound && ready ? 1 : 0);
        fillBlock(transport, stream, block, isSounding() || (shouldSound && !buffering));
    }

    /** Returns true if the sound has faded out already, or there is no more audio to fade. */
    private boolean canStopWithoutFade(AudioStream stream) {
        return !isSounding() || loopDip.to() == 0 || position >= stream.frames();
    }

    /**
     * Carries out a new seek, or the return from a scrub, once nothing sounds. Returns true if a seek is still waiting
     * for the fade-out.
     */
    private boolean applySeek(Transport transport, AudioStream stream) {
        if (transport.playing()) {
            scrubStart = -1;
            scrubFramesLeft = 0;
        }
        if (isSounding()) {
            return transport.seek() != appliedSeek;
        }
        if (transport.seek() != appliedSeek) {
            appliedSeek = transport.seek();
            jump(stream, Math.min(onGrid(transport.target(), rate), stream.frames()));
            scrubFramesLeft = transport.scrub() && !transport.playing() ? (int) (SCRUB_SECONDS * rate) : 0;
            scrubStart = scrubFramesLeft > 0 ? position : -1;
        } else if (scrubStart >= 0 && scrubFramesLeft == 0) {
            jump(stream, scrubStart);
            scrubStart = -1;
        }
        unmovedSinceStop |= !transport.playing();
        return false;
    }

    /** Handles the playhead's arrival at the end: goes back to the loop's start, or else falls silent. */
    private void loopOrStop(Transport transport, AudioStream stream, long loopStart, boolean crossfaded) {
        boolean joined = seamless && position == end;
        if (joined || (transport.loop() && transport.playing() && transport.seek() == appliedSeek && end > 0)) {
            if (position != end) {
                // The region was moved to behind the playhead, so its start has not been read ahead.
                gate.jumpTo(0);
                jump(stream, loopStart);
            }
            position = loopStart;
            // Across a seamless join, gains ramp and delay lines carry on as they do between any two blocks.
            jumped = !joined;
            unmovedSinceStop = false;
            loopDip.jumpTo(crossfaded || joined ? loopDip.to() : 0);
        } else {
            gate.jumpTo(0);
        }
    }

    /**
     * Advances the fades and writes the block's fields. If {@code moving}, it then moves the playhead past the block.
     */
    private void fillBlock(Transport transport, AudioStream stream, Block block, boolean moving) {
        long stop = position < end ? end : stream.frames();
        block.setFrames(moving && !relayed ? (int) Math.min(Simd.BLOCK, stop - position) : Simd.BLOCK);
        boolean needsDip = !tailReady && !seamless && (transport.loop() || end < stream.frames());
        loopDip.setTarget(needsDip && end - position <= loopDipFrames ? 0 : 1);
        if (!isSounding() || unmovedSinceStop) {
            loopDip.jumpToTarget();
        }
        gate.advance(block.frames);
        loopDip.advance(block.frames);
        block.gateFrom = gate.from() * loopDip.from();
        block.gateTo = gate.to() * loopDip.to();
        block.page = block.gateFrom > 0 || block.gateTo > 0 ? stream.page(position) : null;
        block.firstRow = block.page == null ? 0 : block.page.firstRow(position);
        block.jumped = jumped;
        block.frame = position;
        block.endFrame = position + block.frames;
        block.advances = moving && transport.playing() && position < end;
        block.startSeconds = (double) position / rate;
        block.endSeconds = (double) (position + (moving ? block.frames : 0)) / rate;
        if (moving) {
            position = Math.min(stop, position + block.frames);
            unmovedSinceStop = false;
        }
        jumped = false;
    }

    /** Returns the frame that must be loaded already if a fade-out is to end before the loaded audio does. */
    private long lastFrameNeeded() {
        long frame = position + lookAheadFrames + (buffering ? PREBUFFER_FRAMES : 0);
        return frame < end ? frame : Math.max(position, end - 1);
    }

    /** Moves to the grid point at or before a frame, and waits there for the stream to load it. */
    private void jump(AudioStream stream, long frame) {
        position = frame < stream.frames() ? frame / Simd.BLOCK * Simd.BLOCK : frame;
        stream.jump(frame);
        buffering = true;
        jumped = true;
    }
}
