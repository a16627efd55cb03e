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
    private static final int HEAD_START = 6144;
    /** How long a scrub is heard before it fades. */
    private static final double GRAIN_SECONDS = 0.06;

    int seek;
    boolean ended;
    long misses;

    private final int rate;
    private final boolean relayed;
    private final Ramp gate;
    private final Ramp join;
    private final int lookAhead;
    private final int joinFrames;
    /** Whether the playhead stands until the audio for its place has been read. */
    private boolean waiting = true;

    private long position;
    /** The frames that are left of a scrub's sound, and where the playhead returns to after it, or -1. */
    private int grain;

    private long grainStart = -1;
    /** Whether the loop's end has audio after it to fade into its start; if not, the join is a dip. */
    private boolean seamless;

    private long end;
    private boolean starved;
    private boolean jumped = true;
    /** Whether nothing has sounded since it was last stopped. */
    private boolean fresh = true;

    /** For nodes, every block is whole and no loop's end is faded into its start, which they could not follow. */
    Playhead(int rate, boolean relayed) {
        this.relayed = relayed;
        this.rate = rate;
        gate = new Ramp(Smoothing.TRANSPORT, rate);
        join = new Ramp(Smoothing.JOIN, rate);
        lookAhead = (int) (Smoothing.TRANSPORT * rate) + 2 * Simd.BLOCK;
        joinFrames = (int) Math.round(Smoothing.JOIN * rate) + Simd.BLOCK;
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
        return grainStart >= 0 ? grainStart : position;
    }

    /** Whether the last block ended a loop whose tail is now to be rendered. */
    boolean joinsNext() {
        return seamless && position == end && isSounding();
    }

    /** Describes one of the blocks after the loop's end. */
    void describeTail(int index, AudioStream stream, Block block) {
        long frame = end + (long) index * Simd.BLOCK;
        block.setFrames(Simd.BLOCK);
        block.tail = index;
        block.gateFrom = gate.to() * join.to();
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
        boolean joined = joinsNext();
        boolean looping = transport.loop() && transport.playing();
        end = Math.min(stream.frames(), Math.round((looping ? transport.last() : transport.end()) * rate));
        boolean hasRoomForTail = end >= 2 * LoopCrossfade.FRAMES && end + LoopCrossfade.FRAMES <= stream.frames();
        boolean hasTail = looping && !relayed && hasRoomForTail;
        end = hasTail ? end / Simd.BLOCK * Simd.BLOCK : end;
        long start = Math.min(onGrid(transport.first(), rate), Math.max(0, end - 1) / Simd.BLOCK * Simd.BLOCK);
        boolean seeking = followSeek(transport, stream);
        if (position >= end && (joined || canStopWithoutFade(stream))) {
            finish(transport, stream, start, joined);
        }
        ended = position >= end && !isSounding() && grainStart < 0;
        stream.follow(
                Math.min(position, Math.max(0, stream.frames() - 1)),
                start,
                hasTail ? end + LoopCrossfade.FRAMES : end);
        boolean nearEnd = position < end && end - position <= joinFrames;
        seamless = hasTail && nearEnd && stream.has(end + LoopCrossfade.FRAMES - 1);
        boolean wanted = ((transport.playing() && !seeking) || grain > 0) && position < end;
        if (position >= end) {
            grain = 0;
        } else if (!waiting) {
            grain = Math.max(0, grain - Simd.BLOCK);
        }
        boolean ready = position < stream.frames() && stream.has(position) && stream.has(ahead());
        if (wanted && !ready && !waiting && !starved) {
            misses++;
        }
        waiting &= !ready;
        starved = !ready && !waiting;
        boolean startsFromTop = fresh && position == 0 && grain == 0;
        if (wanted && ready && startsFromTop) {
            // The piece's own start needs no fade, and live playback must equal the render.
            gate.jumpTo(1);
        }
        gate.setTarget(wanted && ready ? 1 : 0);
        describe(transport, stream, block, isSounding() || (wanted && !waiting));
    }

    private boolean canStopWithoutFade(AudioStream stream) {
        return !isSounding() || join.to() == 0 || position >= stream.frames();
    }

    /** Goes where it is asked once nothing sounds, and tells whether a seek still waits for that. */
    private boolean followSeek(Transport transport, AudioStream stream) {
        if (transport.playing()) {
            grainStart = -1;
            grain = 0;
        }
        if (isSounding()) {
            return transport.seek() != seek;
        }
        if (transport.seek() != seek) {
            seek = transport.seek();
            jump(stream, Math.min(onGrid(transport.target(), rate), stream.frames()));
            grain = transport.scrub() && !transport.playing() ? (int) (GRAIN_SECONDS * rate) : 0;
            grainStart = grain > 0 ? position : -1;
        } else if (grainStart >= 0 && grain == 0) {
            jump(stream, grainStart);
            grainStart = -1;
        }
        fresh |= !transport.playing();
        return false;
    }

    private void finish(Transport transport, AudioStream stream, long start, boolean joined) {
        if (transport.loop() && transport.playing() && transport.seek() == seek && end > 0) {
            if (position != end) {
                // The region was moved to behind the playhead, so its start has not been read ahead.
                gate.jumpTo(0);
                jump(stream, start);
            }
            position = start;
            jumped = true;
            fresh = false;
            join.jumpTo(joined ? join.to() : 0);
        } else {
            gate.jumpTo(0);
        }
    }

    private void describe(Transport transport, AudioStream stream, Block block, boolean moving) {
        long stop = position < end ? end : stream.frames();
        block.setFrames(moving && !relayed ? (int) Math.min(Simd.BLOCK, stop - position) : Simd.BLOCK);
        boolean cut = !seamless && (transport.loop() || end < stream.frames());
        join.setTarget(cut && end - position <= joinFrames ? 0 : 1);
        if (!isSounding() || fresh) {
            join.jumpToTarget();
        }
        gate.advance(block.frames);
        join.advance(block.frames);
        block.gateFrom = gate.from() * join.from();
        block.gateTo = gate.to() * join.to();
        block.page = block.gateFrom > 0 || block.gateTo > 0 ? stream.page(position) : null;
        block.firstRow = block.page == null ? 0 : block.page.firstRow(position);
        block.jumped = jumped;
        block.frame = position;
        block.advances = moving && transport.playing() && position < end;
        block.start = (double) position / rate;
        block.end = (double) (position + (moving ? block.frames : 0)) / rate;
        if (moving) {
            position = Math.min(stop, position + block.frames);
            fresh = false;
        }
        jumped = false;
    }

    /** The frame that must be there already if a fade is to end before the audio does. */
    private long ahead() {
        long frame = position + lookAhead + (waiting ? HEAD_START : 0);
        return frame < end ? frame : Math.max(position, end - 1);
    }

    private void jump(AudioStream stream, long frame) {
        position = frame < stream.frames() ? frame / Simd.BLOCK * Simd.BLOCK : frame;
        stream.jump(frame);
        waiting = true;
        jumped = true;
    }
}
