package cupola.engine.cue;

import cupola.dsp.RowKernel;
import cupola.dsp.Simd;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.engine.panning.PanSettingsSmoother;
import cupola.geometry.Point;
import cupola.mix.Cue;
import cupola.mix.EngineReadout;
import cupola.mix.Mix;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;

/** A fixed pool of voices for cues. Orders come and events leave through lock-free queues. */
public final class CuePlayer {
    private static final int COMMAND_CAPACITY = 256;
    private static final int EVENT_CAPACITY = 1024;

    private final Queue<CueCommand> commands = new MpscAtomicArrayQueue<>(COMMAND_CAPACITY);
    private final Queue<Event> events = new SpscAtomicArrayQueue<>(EVENT_CAPACITY);
    /** Reused in turn; twice the queue's length, so that none is rewritten while it can still be read. */
    private final Event[] spareEvents =
            Stream.generate(Event::new).limit(2 * EVENT_CAPACITY).toArray(Event[]::new);

    private final CueVoice[] voices = new CueVoice[Cue.SLOTS];
    private final float[] rows = new float[Cue.SLOTS * Simd.BLOCK];
    private final Point place = new Point();
    private final int rate;
    private long nextSerial;
    private int nextEvent;
    private int busySlots;

    private static final class Event {
        @Nullable
        Cue cue;

        boolean start;
    }

    public CuePlayer(int rate) {
        this.rate = rate;
        Arrays.setAll(voices, _ -> new CueVoice(rate));
    }

    /** Tells whether there was room for it. Any thread. */
    public boolean submit(CueCommand command) {
        return commands.offer(command);
    }

    /** Gives each cue that has started (true) or stopped since the last call. One thread at a time. */
    public void drain(BiConsumer<Cue, Boolean> listener) {
        for (Event event = events.poll(); event != null; event = events.poll()) {
            listener.accept(Objects.requireNonNull(event.cue), event.start);
        }
    }

    /** The voices go on in another room. Audio thread, like all below. */
    public void replan() {
        for (CueVoice voice : voices) {
            voice.panned = false;
        }
    }

    /** Starts what was ordered, and what the playhead passes in this block. */
    public void begin(Block block, List<CueClip> clips) {
        for (CueCommand command = nextCommand(); command != null; command = nextCommand()) {
            if (command instanceof CueCommand.Fire fire) {
                fire(fire.clip(), fire.delay());
            } else {
                stop(command instanceof CueCommand.Stop stop ? stop.cue() : null);
            }
        }
        for (int i = 0; i < clips.size() && block.advances; i++) {
            long delay = clips.get(i).at - block.frame;
            if (delay >= 0 && delay < block.frames && busySlots < voices.length) {
                fire(clips.get(i), (int) delay);
            }
        }
    }

    public boolean isBusy() {
        return busySlots > 0;
    }

    /** Adds the voices to a block that the mixer has begun. */
    public void mix(Block block, Mix mix, CueSink into, EngineReadout meters) {
        for (int slot = 0; slot < voices.length && busySlots > 0; slot++) {
            CueVoice voice = voices[slot];
            CueClip clip = voice.clip;
            if (clip == null) {
                continue;
            }
            boolean more = voice.read(clip, rows, slot * Simd.BLOCK, block.frames);
            voice.level.setTarget(clip.gain * mix.groupGain(clip.cue.group()), !voice.panned);
            voice.level.advance(block.frames);
            float[] gains = voice.formerGains;
            voice.formerGains = voice.gains;
            voice.gains = gains;
            into.addCue(slot, voice, clip.cue.group(), rows, slot * Simd.BLOCK, block);
            voice.panned = true;
            meters.cuePeaks[slot] =
                    Math.max(meters.cuePeaks[slot], RowKernel.peak(rows, slot * Simd.BLOCK) * voice.level.to());
            if (!more) {
                voice.clip = null;
                busySlots--;
                postEvent(clip.cue, false);
            }
        }
    }

    public void describe(PanSettingsSmoother panSmoother, EngineReadout readout) {
        for (int slot = 0; slot < voices.length; slot++) {
            CueClip clip = voices[slot].clip;
            readout.cues[slot] = clip == null ? null : clip.cue;
            if (clip != null) {
                panSmoother.calculator.locate(voices[slot].pose, -1, place);
                readout.cuePlaces[3 * slot] = (float) place.x;
                readout.cuePlaces[3 * slot + 1] = (float) place.y;
                readout.cuePlaces[3 * slot + 2] = (float) place.z;
            }
        }
    }

    /** An order waits while no slot is free. */
    private @Nullable CueCommand nextCommand() {
        return busySlots < voices.length ? commands.poll() : null;
    }

    private void fire(CueClip clip, int delay) {
        stealOldest(clip.samples, Cue.VOICES_PER_CLIP);
        stealOldest(null, Cue.VOICES);
        int slot = 0;
        while (voices[slot].clip != null) {
            slot++;
        }
        voices[slot].start(clip, nextSerial++, delay);
        busySlots++;
        postEvent(clip.cue, true);
    }

    /** Makes room for one more among the voices of a clip, or with null among all. */
    private void stealOldest(float @Nullable [] samples, int limit) {
        CueVoice oldest = null;
        int count = 0;
        for (CueVoice voice : voices) {
            CueClip clip = voice.clip;
            if (clip != null && !voice.stolen && (samples == null || clip.samples == samples)) {
                count++;
                oldest = oldest == null || voice.serial < oldest.serial ? voice : oldest;
            }
        }
        if (count >= limit && oldest != null) {
            oldest.stolen = true;
            oldest.stop((int) (Smoothing.FADER * rate));
        }
    }

    /** With null, all. */
    private void stop(@Nullable Cue cue) {
        int shortest = (int) (Smoothing.TRANSPORT * rate);
        for (CueVoice voice : voices) {
            CueClip clip = voice.clip;
            if (clip != null && (cue == null || cue.isSame(clip.cue))) {
                voice.stop(cue == null ? shortest : Math.max(shortest, clip.fadeOut));
            }
        }
    }

    private void postEvent(Cue cue, boolean start) {
        Event event = spareEvents[nextEvent];
        event.cue = cue;
        event.start = start;
        if (events.offer(event)) {
            nextEvent = (nextEvent + 1) % spareEvents.length;
        }
    }
}
