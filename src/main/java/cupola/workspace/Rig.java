package cupola.workspace;

import cupola.device.Backend;
import cupola.device.Output;
import cupola.engine.Engine;
import cupola.engine.EngineState;
import cupola.engine.RenderPlan;
import cupola.engine.TestSignal;
import cupola.mix.Decibels;
import cupola.mix.Monitor;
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

    private final Setup opened;
    private final Transport resumed;
    private final boolean held;
    private Planned planned;
    private float[] clip = new float[0];
    private List<Object> clipKey = List.of();
    private final AtomicLong callbacks = new AtomicLong();
    private volatile @Nullable Thread audioThread;
    private long seenCallbacks;
    private long seenAt = System.nanoTime();
    private long allocatedAtStart = -1;

    private record Planned(Setup setup, AudioStream stream, RenderPlan plan, boolean folded) {}

    /** Starts at {@code seconds} unless a seek is asked for later. A {@code held} rig never plays. */
    Rig(Output output, Setup setup, double seconds, boolean held) {
        this.output = output;
        this.held = held;
        opened = setup;
        resumed = new Transport(false, false, 0, 0, seconds, setup.transport().seek());
        planned = plan(setup, AudioStream.prefetching(setup.scene(), output.sampleRate(), StemOpener.DISK));
        engine = new Engine(state(setup), output.sampleRate());
    }

    static int wantedRate(Setup setup) {
        return setup.device().sampleRate() > 0 ? setup.device().sampleRate() : setup.scene().sampleRate();
    }

    void start() throws BadInputException {
        output.start((out, frames) -> {
            engine.callback(out, frames);
            audioThread = Thread.currentThread();
            callbacks.setRelease(callbacks.getPlain() + 1);
        });
    }

    /** Whether the device need not be opened again for a set-up. JACK sets its own rate. */
    boolean suits(Setup setup) {
        return setup.device().equals(opened.device()) && setup.restarts() == opened.restarts()
                && setup.channels() == opened.channels()
                && (output.info().backend() == Backend.JACK || wantedRate(setup) == wantedRate(opened));
    }

    /** Hands a set-up to the engine, if that needs no new plan, and tells whether it did. */
    synchronized boolean push(Setup setup) {
        boolean fits = isPlanned(setup);
        if (fits) {
            engine.set(state(setup));
        }
        return fits;
    }

    synchronized boolean isPlanned(Setup setup) {
        Setup old = planned.setup();
        return old.scene() == setup.scene() && old.layout() == setup.layout() && old.monitor() == setup.monitor()
                && old.room().routing() == setup.room().routing();
    }

    /** Builds the plan for another scene, layout or routing; the next push brings it in. */
    void replan(Setup setup) {
        Planned old = current();
        boolean sameAudio = old.setup().scene() == setup.scene();
        Planned fresh = plan(setup, sameAudio ? old.stream()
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
        return current().folded();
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
        while (callbacks.get() > 0 && !engine.isFadedOut() && System.nanoTime() - start < FADE_PATIENCE_NANOS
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
        boolean folded = setup.monitor() == Monitor.SPEAKERS && setup.channels() > channels;
        return new Planned(setup, stream, new RenderPlan(setup.scene(), stream, setup.layout(), setup.room().routing(),
                folded ? Monitor.STEREO : setup.monitor(), channels, output.sampleRate()), folded);
    }

    private EngineState state(Setup setup) {
        Transport wanted = setup.transport();
        Transport transport = new Transport(wanted.playing() && !held, wanted.loop(), wanted.start(), wanted.end(),
                wanted.seek() == resumed.seek() ? resumed.target() : wanted.target(), wanted.seek());
        return new EngineState(planned.plan(), setup.mix(), transport, setup.room().calibration(), testSignal(setup),
                setup.selected());
    }

    private @Nullable TestSignal testSignal(Setup setup) {
        ChannelTest test = setup.test();
        if (!test.running()) {
            return null;
        }
        boolean sub = setup.layout().isSubwoofer(test.bus());
        int number = test.signal() == ChannelTest.Signal.BEEPS ? setup.room().routing().firstOutput(test.bus(), -1) + 1
                : 0;
        List<Object> key = List.of(test.signal(), sub, number);
        if (!key.equals(clipKey)) {
            clipKey = key;
            clip = TestClips.make(test.signal(), sub, number, output.sampleRate());
        }
        return new TestSignal(test.bus(), clip, Decibels.toGain(test.levelDb()));
    }
}
