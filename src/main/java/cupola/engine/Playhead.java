package cupola.engine;

import cupola.dsp.Ramp;
import cupola.dsp.Simd;
import cupola.mix.Transport;
import cupola.stream.AudioStream;

/** The transport: play, pause, seek, loop, the end of the piece and a late disk, each under a fade. Audio thread. */
final class Playhead {
    long position;
    int seek;
    boolean ended;
    long misses;

    private final int rate;
    private final Ramp gate;
    private final Ramp join;
    private final int lookAhead;
    private final int joinFrames;
    /** Whether the playhead stands until the audio for its place has been read. */
    private boolean waiting = true;
    private boolean starved;
    private boolean jumped = true;
    /** Whether nothing has sounded since it was last stopped. */
    private boolean fresh = true;

    Playhead(int rate) {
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

    /** Goes on in another stream, while the outputs are faded out. */
    void change(AudioStream stream) {
        gate.jump(0);
        jump(stream, position);
    }

    /** Describes the next block and moves past it. */
    void advance(Transport transport, AudioStream stream, Block block) {
        long end = Math.min(stream.frames(), Math.round(transport.end() * rate));
        long start = Math.min(onGrid(transport.start(), rate), Math.max(0, end - 1) / Simd.BLOCK * Simd.BLOCK);
        boolean seeking = transport.seek() != seek;
        if (!isSounding()) {
            if (seeking) {
                seek = transport.seek();
                seeking = false;
                jump(stream, Math.min(onGrid(transport.target(), rate), stream.frames()));
            }
            fresh |= !transport.playing();
        }
        if (position >= end && (!isSounding() || join.to() == 0 || position >= stream.frames())) {
            finish(transport, stream, start, end);
        }
        ended = position >= end && !isSounding();
        stream.follow(Math.min(position, Math.max(0, stream.frames() - 1)), start, end);
        boolean wanted = transport.playing() && !seeking && position < end;
        boolean ready = position < stream.frames() && stream.has(position) && stream.has(ahead(end));
        if (wanted && !ready && !waiting && !starved) {
            misses++;
        }
        waiting &= !ready;
        starved = !ready && !waiting;
        if (wanted && ready && fresh && position == 0) {
            // The piece's own start needs no fade, and live playback must equal the render.
            gate.jump(1);
        }
        gate.aim(wanted && ready ? 1 : 0);
        describe(transport, stream, block, end, isSounding() || (wanted && !waiting));
    }

    private void finish(Transport transport, AudioStream stream, long start, long end) {
        if (transport.loop() && transport.playing() && transport.seek() == seek && end > 0) {
            if (position != end) {
                // The region was moved to behind the playhead, so its start has not been read ahead.
                gate.jump(0);
                jump(stream, start);
            }
            position = start;
            jumped = true;
            fresh = false;
            join.jump(0);
        } else {
            gate.jump(0);
        }
    }

    private void describe(Transport transport, AudioStream stream, Block block, long end, boolean moving) {
        long stop = position < end ? end : stream.frames();
        block.setFrames(moving ? (int) Math.min(Simd.BLOCK, stop - position) : Simd.BLOCK);
        boolean cut = transport.loop() || end < stream.frames();
        join.aim(cut && end - position <= joinFrames ? 0 : 1);
        if (!isSounding() || fresh) {
            join.settle();
        }
        gate.advance(block.frames);
        join.advance(block.frames);
        block.gateFrom = gate.from() * join.from();
        block.gateTo = gate.to() * join.to();
        block.page = block.gateFrom > 0 || block.gateTo > 0 ? stream.page(position) : null;
        block.firstRow = block.page == null ? 0 : block.page.firstRow(position);
        block.jumped = jumped;
        block.start = (double) position / rate;
        if (moving) {
            position += block.frames;
            fresh = false;
        }
        block.end = (double) position / rate;
        jumped = false;
    }

    /** The frame that must be there already if a fade is to end before the audio does. */
    private long ahead(long end) {
        long frame = position + lookAhead;
        return frame < end ? frame : Math.max(position, end - 1);
    }

    private void jump(AudioStream stream, long frame) {
        position = frame < stream.frames() ? frame / Simd.BLOCK * Simd.BLOCK : frame;
        stream.jump(frame);
        waiting = true;
        jumped = true;
    }
}
