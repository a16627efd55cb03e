package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.LoopCrossfade;
import cupola.engine.block.Smoothing;
import cupola.mix.Transport;
import cupola.stream.AudioStream;

/** The transport: play, pause, seek, loop, the end of the piece and a late disk, each under a fade. Audio thread. */
final class Playhead {
    /** The frames that the loader gets ahead after a jump, so that one late turn of its thread is no miss. */
    private static final int PREBUFFER_FRAMES = 6144;
    /** How long a scrub is heard before it fades. */
    private static final double SCRUB_SECONDS = 0.06;

    int seek;
    boolean ended;
    long misses;

    private final int rate;
    private final boolean relayed;
    private final Ramp gate;
    private final Ramp loopDip;
    private final int lookAheadFrames;
    private final int loopDipFrames;
    /** Whether the playhead stands until the audio for its place has been read. */
    private boolean buffering = true;

    private long position;
    /** The frames that are left of a scrub's sound, and where the playhead returns to after it, or -1. */
    private int scrubFramesLeft;

    private long scrubStart = -1;
    /** Whether the loop's end has audio after it to fade into its start; if not, the join is a dip. */
    private boolean tailReady;

    private long end;
    private boolean starved;
    private boolean jumped = true;
    /** Whether nothing has sounded since it was last stopped. */
    private boolean unmovedSinceStop = true;

    /** For nodes, every block is whole and no loop's end is faded into its start, which they could not follow. */
    Playhead(int rate, boolean relayed) {
        this.relayed = relayed;
        this.rate = rate;
        gate = new Ramp(Smoothing.TRANSPORT, rate);
        loopDip = new Ramp(Smoothing.JOIN, rate);
        lookAheadFrames = (int) (Smoothing.TRANSPORT * rate) + 2 * Simd.BLOCK;
        loopDipFrames = (int) Math.round(Smoothing.JOIN * rate) + Simd.BLOCK;
    }

    /** The point of the control grid at or before a time. */
    static long onGrid(double seconds, int rate) {
        return Math.round(seconds * rate) / Simd.BLOCK * Simd.BLOCK;
    }

    boolean isSounding() {
        return gate.to() > 0;
    }

    /** The frame that the user is shown. */
    long shown() {
        return scrubStart >= 0 ? scrubStart : position;
    }

    /** Whether the last block ended a loop whose tail is now to be rendered. */
    boolean joinsNext() {
        return tailReady && position == end && isSounding();
    }

    /** Describes one of the blocks after the loop's end. */
    void describeTail(int index, AudioStream stream, Block block) {
        long frame = end + (long) index * Simd.BLOCK;
        block.setFrames(Simd.BLOCK);
        block.tail = index;
        block.gateFrom = gate.to() * loopDip.to();
        block.gateTo = block.gateFrom;
        block.page = stream.page(frame);
        block.firstRow = block.page == null ? 0 : block.page.firstRow(frame);
        block.start = (double) frame / rate;
        block.end = (double) (frame + Simd.BLOCK) / rate;
        jumped = true;
    }

    /** Goes on in another stream, while the outputs are faded out. */
    void change(AudioStream stream) {
        gate.jumpTo(0);
        jump(stream, position);
    }

    /** Describes the next block and moves past it. */
    void advance(Transport transport, AudioStream stream, Block block) {
        boolean crossfaded = joinsNext();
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
        stream.follow(
                Math.min(position, Math.max(0, stream.frames() - 1)),
                loopStart,
                hasTail ? end + LoopCrossfade.FRAMES : end);
        boolean nearEnd = position < end && end - position <= loopDipFrames;
        tailReady = hasTail && nearEnd && stream.has(end + LoopCrossfade.FRAMES - 1);
        boolean shouldSound = ((transport.playing() && !seeking) || scrubFramesLeft > 0) && position < end;
        if (position >= end) {
            scrubFramesLeft = 0;
        } else if (!buffering) {
            scrubFramesLeft = Math.max(0, scrubFramesLeft - Simd.BLOCK);
        }
        boolean ready = position < stream.frames() && stream.has(position) && stream.has(lastFrameNeeded());
        if (shouldSound && !ready && !buffering && !starved) {
            misses++;
        }
        buffering &= !ready;
        starved = !ready && !buffering;
        boolean startsFromTop = unmovedSinceStop && position == 0 && scrubFramesLeft == 0;
        if (shouldSound && ready && startsFromTop) {
            // The piece's own start needs no fade, and live playback must equal the render.
            gate.jumpTo(1);
        }
        gate.setTarget(shouldSound && ready ? 1 : 0);
        fillBlock(transport, stream, block, isSounding() || (shouldSound && !buffering));
    }

    private boolean canStopWithoutFade(AudioStream stream) {
        return !isSounding() || loopDip.to() == 0 || position >= stream.frames();
    }

    /** Goes where it is asked once nothing sounds, and tells whether a seek still waits for that. */
    private boolean applySeek(Transport transport, AudioStream stream) {
        if (transport.playing()) {
            scrubStart = -1;
            scrubFramesLeft = 0;
        }
        if (isSounding()) {
            return transport.seek() != seek;
        }
        if (transport.seek() != seek) {
            seek = transport.seek();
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

    private void loopOrStop(Transport transport, AudioStream stream, long loopStart, boolean crossfaded) {
        if (transport.loop() && transport.playing() && transport.seek() == seek && end > 0) {
            if (position != end) {
                // The region was moved to behind the playhead, so its start has not been read ahead.
                gate.jumpTo(0);
                jump(stream, loopStart);
            }
            position = loopStart;
            jumped = true;
            unmovedSinceStop = false;
            loopDip.jumpTo(crossfaded ? loopDip.to() : 0);
        } else {
            gate.jumpTo(0);
        }
    }

    private void fillBlock(Transport transport, AudioStream stream, Block block, boolean moving) {
        long stop = position < end ? end : stream.frames();
        block.setFrames(moving && !relayed ? (int) Math.min(Simd.BLOCK, stop - position) : Simd.BLOCK);
        boolean needsDip = !tailReady && (transport.loop() || end < stream.frames());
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
        block.advances = moving && transport.playing() && position < end;
        block.start = (double) position / rate;
        block.end = (double) (position + (moving ? block.frames : 0)) / rate;
        if (moving) {
            position = Math.min(stop, position + block.frames);
            unmovedSinceStop = false;
        }
        jumped = false;
    }

    /** The frame that must be there already if a fade is to end before the audio does. */
    private long lastFrameNeeded() {
        long frame = position + lookAheadFrames + (buffering ? PREBUFFER_FRAMES : 0);
        return frame < end ? frame : Math.max(position, end - 1);
    }

    private void jump(AudioStream stream, long frame) {
        position = frame < stream.frames() ? frame / Simd.BLOCK * Simd.BLOCK : frame;
        stream.jump(frame);
        buffering = true;
        jumped = true;
    }
}
