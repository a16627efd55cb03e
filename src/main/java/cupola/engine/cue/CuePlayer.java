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

/**
 * Plays cues on a fixed pool of voices. When a clip, or the whole player, has too many voices, the oldest is stolen: it
 * fades out quickly while the new one starts in a spare slot. If even those are busy, the new one waits for the first
 * that is free, while stops take effect at once.
 *
 * <p>Commands come in through {@link #submit}, and starts and stops go out through {@link #drain}, each by a bounded
 * lock-free queue. All other methods belong to the audio thread.
 */
public final class CuePlayer {
    private static final int COMMAND_CAPACITY = 256;
    private static final int EVENT_CAPACITY = 1024;

    private final Queue<CueCommand> commands = new MpscAtomicArrayQueue<>(COMMAND_CAPACITY);
    private final Queue<Event> events = new SpscAtomicArrayQueue<>(EVENT_CAPACITY);

    /**
     * The event objects, reused in turn so that nothing is allocated. There are twice as many as the queue holds, so
     * none is rewritten while it can still be read.
     */
    private final Event[] spareEvents =
            Stream.generate(Event::new).limit(2 * EVENT_CAPACITY).toArray(Event[]::new);

    private final CueVoice[] voices = new CueVoice[Cue.SLOTS];
    private final WaitingClips waiting = new WaitingClips(COMMAND_CAPACITY + Cue.MAX_CUES);

    /** One row of audio for each slot. */
    private final float[] rows = new float[Cue.SLOTS * Simd.BLOCK];

    private final Point place = new Point();
    private final int rate;
    private long nextSerial;
    private int nextEvent;

    /** How many slots are in use, including those whose voices are fading out. */
    private int busySlots;

    /** A cue's start or stop, on its way from the audio thread to {@link #drain}. */
    private static final class Event {
        @Nullable
        Cue cue;

        boolean start;
    }

    public CuePlayer(int rate) {
        this.rate = rate;
        Arrays.setAll(voices, _ -> new CueVoice(rate));
    }

    /** Queues a command for the next block, and returns false if the queue is full. Any thread may call this. */
    public boolean submit(CueCommand command) {
        return commands.offer(command);
    }

    /**
     * Reports each voice that has started (true) or stopped (false) since the last call to the listener, with its cue.
     * Call it from one thread at a time.
     */
    public void drain(BiConsumer<Cue, Boolean> listener) {
        for (Event event = events.poll(); event != null; event = events.poll()) {
            listener.accept(Objects.requireNonNull(event.cue), event.start);
        }
    }

    /** Forgets the voices' speaker gains when the plan changes, so that they play on without ramping from old gains. */
    public void invalidateGains() {
        for (CueVoice voice : voices) {
            voice.hasGains = false;
        }
    }

    /**
     * Starts a block: carries out the waiting commands, and fires each of {@code clips} whose time the playhead passes
     * in this block.
     */
    public void begin(Block block, List<CueClip> clips) {
        for (int i = 0; i < COMMAND_CAPACITY; i++) {
            CueCommand command = commands.poll();
            if (command == null) {
                break;
            }
            carryOut(command);
        }
        for (int i = 0; i < clips.size() && block.advances; i++) {
            long delay = clips.get(i).triggerFrame - block.frame;
            if (delay >= 0 && delay < block.endFrame - block.frame) {
                waiting.add(clips.get(i), (int) delay);
            }
        }
        startWaiting();
        waiting.advance(block.frames);
    }

    /** Fades every voice out quickly, and forgets the cues that have not started. */
    public void cutAll() {
        stop(null, false);
    }

    /** Returns true if any voice is playing, fading out or waiting to start. */
    public boolean isBusy() {
        return busySlots > 0;
    }

    /**
     * Passes one block of each voice to a sink, raises the cues' peaks in {@code meters}, and frees the voices that
     * have ended. The mixer behind the sink must have begun the block.
     */
    public void mix(Block block, Mix mix, CueSink into, EngineReadout meters) {
        for (int slot = 0; slot < voices.length && busySlots > 0; slot++) {
            CueVoice voice = voices[slot];
            CueClip clip = voice.clip;
            if (clip == null) {
                continue;
            }
            boolean more = voice.read(clip, rows, slot * Simd.BLOCK, block.frames);
            voice.level.setTarget(clip.gain * mix.groupGain(clip.cue.group()), !voice.hasGains);
            voice.level.advance(block.frames);
            float[] gains = voice.formerGains;
            voice.formerGains = voice.gains;
            voice.gains = gains;
            into.addCue(slot, voice, clip.cue.group(), rows, slot * Simd.BLOCK, block);
            voice.hasGains = true;
            meters.cuePeaks[slot] =
                    Math.max(meters.cuePeaks[slot], RowKernel.peak(rows, slot * Simd.BLOCK) * voice.level.to());
            if (!more) {
                voice.clip = null;
                busySlots--;
                postEvent(clip.cue, false);
            }
        }
    }

    /** Writes each slot's cue, or null, and its position in metres to a readout. */
    public void writeReadout(PanSettingsSmoother panSmoother, EngineReadout readout) {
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

    private void carryOut(CueCommand command) {
        if (command instanceof CueCommand.Fire fire) {
            waiting.add(fire.clip(), fire.delay());
            startWaiting();
        } else if (command instanceof CueCommand.Stop stop) {
            stop(stop.cue(), true);
        } else {
            stop(command instanceof CueCommand.Cut cut ? cut.cue() : null, false);
        }
    }

    /** Starts as many of the waiting clips as there are free slots for. */
    private void startWaiting() {
        while (busySlots < voices.length && !waiting.isEmpty()) {
            int delay = waiting.nextDelay();
            fire(waiting.take(), delay);
        }
    }

    /** Starts a voice, after stealing others if the limits require it. A slot must be free. */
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

    /**
     * Makes room for one more voice, by fading out the oldest if {@code limit} are playing already. It counts only the
     * voices that play {@code samples}, or all voices if that is null.
     */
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

    /**
     * Fades out a cue's voices or, if {@code cue} is null, all voices, and forgets those that have not started.
     *
     * @param ownFade whether the fade takes the cue's fade-out time, rather than a short one
     */
    private void stop(@Nullable Cue cue, boolean ownFade) {
        waiting.remove(cue);
        int shortest = (int) (Smoothing.TRANSPORT * rate);
        for (CueVoice voice : voices) {
            CueClip clip = voice.clip;
            if (clip != null && (cue == null || cue.isSame(clip.cue))) {
                voice.stop(ownFade ? Math.max(shortest, clip.fadeOut) : shortest);
            }
        }
    }

    /** Queues a start or stop for {@link #drain}. The event is lost if the queue is full. */
    private void postEvent(Cue cue, boolean start) {
        Event event = spareEvents[nextEvent];
        event.cue = cue;
        event.start = start;
        if (events.offer(event)) {
            nextEvent = (nextEvent + 1) % spareEvents.length;
        }
    }
}
