package cupola.workspace;

import cupola.device.Backend;
import cupola.device.Output;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.Links;
import cupola.engine.LiveInputs;
import cupola.engine.MonitorTap;
import cupola.engine.Outputs;
import cupola.engine.RenderPlan;
import cupola.engine.TestSignal;
import cupola.mix.Decibels;
import cupola.mix.Monitor;
import cupola.mix.Parameter;
import cupola.mix.Transport;
import cupola.report.BadInputException;
import cupola.stream.AudioStream;
import cupola.stream.StemOpener;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One open device with its engine. The player's thread opens, adjusts and closes it; any thread may push to it. */
final class Rig {
    private static final long STALL_NANOS = 3_000_000_000L;
    private static final long FADE_PATIENCE_NANOS = 500_000_000;
    private static final long SETTLING_CALLBACKS = 16;

    final Output output;
    final Engine engine;

    final @Nullable MonitorTap tap;
    /** Takes the outputs, or is null. */
    volatile @Nullable Recorder recorder;

    private final Links links;
    private final CueBank bank;
    private final Setup opened;
    private final Transport resumed;
    private final boolean held;
    private Planned planned;
    private float[] clip = new float[0];
    private List<Object> clipKey = List.of();
    private float @Nullable [] preview;
    private final AtomicLong callbacks = new AtomicLong();
    private volatile @Nullable Thread audioThread;
    private long seenCallbacks;
    private long seenAt = System.nanoTime();
    private long allocatedAtStart = -1;

    private record Planned(Setup setup, AudioStream stream, RenderPlan plan, Outputs outputs) {}

    /** Starts at {@code seconds} unless a seek is asked for later. A {@code held} rig never plays. */
    Rig(Output output, Setup setup, double seconds, boolean held, CueBank bank, boolean metered) {
        this.bank = bank;
        tap = metered ? new MonitorTap() : null;
        this.output = output;
        this.held = held;
        links = new Links(output.inputs().length == 0 ? null : new LiveInputs(output.inputs().length));
        opened = setup;
        resumed = setup.transport().aimedAt(seconds, setup.transport().seek(), false);
        planned = plan(setup, AudioStream.prefetching(setup.scene(), output.sampleRate(), StemOpener.DISK));
        // Else a cue that is timed for the first moments would be missed.
        bank.allClips(setup.rehearsal().cues(), output.sampleRate());
        engine = new Engine(state(setup), output.sampleRate());
    }

    static int wantedRate(Setup setup) {
        return setup.device().sampleRate() > 0
                ? setup.device().sampleRate()
                : setup.scene().sampleRate();
    }

    void start() throws BadInputException {
        LiveInputs live = links.inputs();
        float[][] inputs = output.inputs();
        output.start((out, frames) -> {
            if (live != null) {
                live.push(inputs, frames);
            }
            engine.callback(out, frames);
            Recorder recording = recorder;
            if (recording != null) {
                recording.take(out, frames);
            }
            audioThread = Thread.currentThread();
            callbacks.setRelease(callbacks.getPlain() + 1);
        });
    }

    /** Whether the device need not be opened again for a set-up. JACK sets its own rate. */
    boolean suits(Setup setup) {
        return setup.device().equals(opened.device())
                && setup.restarts() == opened.restarts()
                && setup.ports().equals(opened.ports())
                && (output.info().backend() == Backend.JACK || wantedRate(setup) == wantedRate(opened));
    }

    /** Hands a set-up to the engine, if that needs no new plan, and tells whether it did. */
    synchronized boolean push(Setup setup) {
        boolean fits = isPlanned(setup);
        if (fits) {
            planned.plan().follow(setup.scene());
            engine.set(state(setup));
        }
        return fits;
    }

    synchronized boolean isPlanned(Setup setup) {
        Setup old = planned.setup();
        return old.scene().soundsLike(setup.scene())
                && old.piece().original() == setup.piece().original()
                && old.layout() == setup.layout()
                && old.monitor() == setup.monitor()
                && old.room().routing() == setup.room().routing()
                && old.phones().head() == setup.phones().head()
                && old.phones().output() == setup.phones().output();
    }

    /** Builds the plan for another scene, layout or routing; the next push brings it in. */
    void replan(Setup setup) {
        Planned old = current();
        boolean sameAudio = old.setup().scene().soundsLike(setup.scene())
                && old.setup().piece().original() == setup.piece().original();
        Planned fresh = plan(
                setup,
                sameAudio
                        ? old.stream()
                        : AudioStream.prefetching(setup.scene(), output.sampleRate(), StemOpener.DISK));
        synchronized (this) {
            planned = fresh;
        }
        if (!sameAudio) {
            old.stream().close();
        }
    }

    long planId() {
        return current().plan().id();
    }

    /** Whether the layout is folded down for lack of channels. */
    boolean isFolded() {
        return current().outputs().monitor() != current().setup().monitor();
    }

    /** Whether any outputs carry the monitor mix. */
    boolean hasPhones() {
        return current().outputs().monitor() != Monitor.SPEAKERS
                || current().outputs().phones() >= 0;
    }

    /** From the next push on; null ends it. */
    synchronized void preview(float @Nullable [] samples) {
        preview = samples;
    }

    AudioStream stream() {
        return current().stream();
    }

    /** Why the device can no longer be used, or empty. */
    String fault() {
        long now = System.nanoTime();
        if (callbacks.get() != seenCallbacks) {
            seenCallbacks = callbacks.get();
            seenAt = now;
        }
        String fault = output.fault();
        return fault.isEmpty() && now - seenAt > STALL_NANOS ? "it has stopped asking for audio" : fault;
    }

    /** Bytes that the audio thread has allocated since its first few callbacks. */
    long allocatedBytes() {
        Thread thread = audioThread;
        if (thread == null || callbacks.get() < SETTLING_CALLBACKS) {
            return 0;
        }
        long bytes = ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                .getThreadAllocatedBytes(thread.threadId());
        allocatedAtStart = allocatedAtStart < 0 ? bytes : allocatedAtStart;
        return Math.max(0, bytes - allocatedAtStart);
    }

    /** Fades out, if the device still runs, and closes it. */
    void close() {
        engine.fadeOut();
        long start = System.nanoTime();
        while (callbacks.get() > 0
                && !engine.isFadedOut()
                && System.nanoTime() - start < FADE_PATIENCE_NANOS
                && fault().isEmpty()) {
            LockSupport.parkNanos(2_000_000);
        }
        output.close();
        stream().close();
    }

    private synchronized Planned current() {
        return planned;
    }

    private Planned plan(Setup setup, AudioStream stream) {
        int channels = output.info().channels();
        boolean fits =
                setup.monitor() == Monitor.SPEAKERS ? setup.room().routing().width() <= channels : channels > 1;
        Outputs outputs = new Outputs(
                setup.room().routing(),
                fits ? setup.monitor() : channels > 1 ? Monitor.BINAURAL : Monitor.STEREO,
                channels,
                setup.channels() <= channels ? setup.phonesOutput() : -1,
                setup.phones().head(),
                tap);
        return new Planned(
                setup,
                stream,
                new RenderPlan(setup.scene(), stream, setup.layout(), outputs, links, output.sampleRate()),
                outputs);
    }

    private EngineState state(Setup setup) {
        Transport wanted = setup.transport();
        Transport transport = (wanted.seek() == resumed.seek()
                        ? wanted.aimedAt(resumed.target(), wanted.seek(), false)
                        : wanted)
                .withPlaying(wanted.playing() && !held);
        double master = setup.mix().isOn(Parameter.MUTE_ALL)
                ? 0
                : Decibels.toGain(setup.mix().get(Parameter.GAIN_DB));
        return new EngineState(
                planned.plan(),
                setup.mix(),
                transport,
                setup.room().calibration(),
                testSignal(setup),
                setup.selected(),
                bank.clips(setup.rehearsal().cues(), output.sampleRate()),
                preview == null ? null : new TestSignal(0, preview, master * Math.sqrt(0.5), false));
    }

    private @Nullable TestSignal testSignal(Setup setup) {
        ChannelTest test = setup.test();
        if (!test.running()) {
            return null;
        }
        boolean sub = setup.layout().isSubwoofer(test.bus());
        int number = test.signal() == ChannelTest.Signal.BEEPS
                ? setup.room().routing().firstOutput(test.bus(), -1) + 1
                : 0;
        List<Object> key = List.of(test.signal(), sub, number);
        if (!key.equals(clipKey)) {
            clipKey = key;
            clip = TestClips.make(test.signal(), sub, number, output.sampleRate());
        }
        return new TestSignal(test.bus(), clip, Decibels.toGain(test.levelDb()), true);
    }
}
