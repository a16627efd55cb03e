package cupola.workspace.playback;

import cupola.device.Output;
import cupola.device.jack.JackClient;
import cupola.dsp.Simd;
import cupola.engine.EngineState;
import cupola.engine.ExternalLinks;
import cupola.engine.RenderPlan;
import cupola.engine.monitor.MonitorTap;
import cupola.engine.output.OutputConfig;
import cupola.mix.Transport;
import cupola.report.Faults;
import cupola.stream.AudioStream;
import cupola.sync.TimecodeReceiver;
import cupola.workspace.piece.Piece;
import cupola.workspace.setup.Setup;
import cupola.workspace.setup.Slot;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds and holds the render plans of one open device: that of the present piece and, in a concert, that of the piece
 * which is loaded ahead. It turns each {@link Setup} into a state of the engine for both.
 *
 * <p>The workspace's control thread does the building, and never under the lock. So any other thread but the audio
 * thread may ask for a state at any time, and does not wait.
 */
final class Planner {
    private final Output output;
    private final ExternalLinks links;
    private final @Nullable MonitorTap monitorTap;
    private final CueBank cueBank;
    private final TimecodeReceiver receiver;
    private final boolean hasNetJackNodes;

    private volatile StateMaker present;
    private volatile @Nullable StateMaker next;

    /** The plan for the next piece while its audio and its cues are still being read, or null. */
    private @Nullable StateMaker loading;

    /** The next piece, if its plan could not be built. */
    private volatile @Nullable Piece refused;

    /** The {@link Show#begun} count of the newest set-up. The control thread may still be working on an older one. */
    private int begun;

    Planner(
            Output output,
            Setup setup,
            ExternalLinks links,
            @Nullable MonitorTap monitorTap,
            CueBank cueBank,
            TimecodeReceiver receiver) {
        this.output = output;
        this.links = links;
        this.monitorTap = monitorTap;
        this.cueBank = cueBank;
        this.receiver = receiver;
        hasNetJackNodes = output instanceof JackClient jack && jack.sends().length > 0;
        begun = setup.show().begun();
        present = planWithNewStream(setup, -1);
    }

    DevicePlan present() {
        return present.planned;
    }

    /** Returns true if the plan of a set-up's next piece is ready, so that the piece can start at once. */
    boolean isNextReady(Setup setup) {
        StateMaker ahead = next;
        Slot slot = setup.show().next();
        return ahead != null && slot != null && ahead.planned.fits(slot.on(setup));
    }

    boolean isNextRefused(Setup setup) {
        Slot slot = setup.show().next();
        return slot != null && slot.piece() == refused;
    }

    /** Returns true if a plan's id is that of a set-up's next piece. */
    boolean isNext(long planId, Setup setup) {
        StateMaker ahead = next;
        Slot slot = setup.show().next();
        return ahead != null
                && slot != null
                && ahead.planned.plan().id() == planId
                && ahead.planned.setup().piece() == slot.piece();
    }

    /** Returns the state for a set-up, with a transport in place of its own and a clip for the monitor, or null. */
    synchronized EngineState stateFor(Setup setup, Transport transport, float @Nullable [] preview) {
        catchUp(setup);
        int rate = output.sampleRate();
        StateMaker ahead = next;
        Slot slot = setup.show().next();
        Setup following = ahead == null || slot == null ? null : slot.on(setup);
        EngineState nextState = ahead == null || following == null || !ahead.planned.hasAudioOf(following)
                ? null
                : ahead.make(
                        following,
                        following.transport().withPlaying(transport.playing()),
                        cueBank.clipsAhead(),
                        null,
                        null);
        return present.make(setup, transport, cueBank.clips(setup.rehearsal().cues(), rate), preview, nextState);
    }

    /**
     * Builds the render plan for another scene, layout or routing, unless the set-up has been overtaken. If this
     * throws, the present plan plays on.
     */
    void replan(Setup setup) {
        StateMaker old;
        synchronized (this) {
            catchUp(setup);
            old = present;
            if (setup.show().begun() < begun || old.planned.fits(setup)) {
                return;
            }
        }
        boolean sameAudio = old.planned.hasAudioOf(setup);
        StateMaker fresh = sameAudio ? plan(setup, old.planned.stream(), -1) : planWithNewStream(setup, -1);
        StateMaker spent;
        synchronized (this) {
            spent = present == old ? old : fresh;
            present = present == old ? fresh : present;
        }
        if (!sameAudio) {
            spent.planned.stream().close();
        }
    }

    /** Takes a step towards having the set-up's next piece ready. A fault in that leaves the present piece alone. */
    void loadAhead(Setup setup) {
        Slot slot = setup.show().next();
        Setup following = slot == null || isNextRefused(setup) ? null : slot.on(setup);
        synchronized (this) {
            catchUp(setup);
            if (setup.show().begun() < begun) {
                return;
            }
            next = keptIfFit(next, following);
        }
        loading = keptIfFit(loading, following);
        boolean hasCues = cueBank.loadAhead(
                following == null ? List.of() : following.rehearsal().cues(), output.sampleRate());
        if (following == null || next != null) {
            return;
        }
        long frame = Math.round(following.transport().target() * output.sampleRate()) / Simd.BLOCK * Simd.BLOCK;
        if (loading == null
                && !Faults.survive("Loading the next piece", () -> loading = planWithNewStream(following, frame))) {
            refused = following.piece();
        }
        if (loading != null && hasCues && loading.planned.stream().readAheadFrom(frame)) {
            next = loading;
            loading = null;
        }
    }

    void close() {
        Stream.of(present, next, loading).filter(Objects::nonNull).forEach(maker -> maker.planned.stream()
                .close());
    }

    /** Makes the plan that was loaded ahead the present one, if its piece has taken the stage. */
    private void catchUp(Setup setup) {
        StateMaker ahead = next;
        if (setup.show().begun() > begun) {
            begun = setup.show().begun();
            if (ahead != null && ahead.planned.hasAudioOf(setup)) {
                present.planned.stream().close();
                present = ahead;
                next = null;
            }
        }
    }

    private static @Nullable StateMaker keptIfFit(@Nullable StateMaker maker, @Nullable Setup wanted) {
        if (maker != null && (wanted == null || !maker.planned.fits(wanted))) {
            maker.planned.stream().close();
            return null;
        }
        return maker;
    }

    /** Opens a set-up's audio and builds a plan for it. The audio is closed again if that fails. */
    private StateMaker planWithNewStream(Setup setup, long cuedFrame) {
        AudioStream stream = AudioStream.prefetching(
                setup.scene(), output.sampleRate(), setup.piece().media());
        try {
            return plan(setup, stream, cuedFrame);
        } catch (RuntimeException | Error fault) {
            stream.close();
            throw fault;
        }
    }

    private StateMaker plan(Setup setup, AudioStream stream, long cuedFrame) {
        int channels = output.info().channels();
        SpeakerChoice choice = SpeakerChoice.forDevice(setup, output.info(), hasNetJackNodes);
        OutputConfig outputs = new OutputConfig(
                setup.room().routing(),
                choice.monitor(),
                channels,
                setup.phonesOutput() + 2 <= channels ? setup.phonesOutput() : -1,
                setup.headphones().hrtf(),
                monitorTap,
                choice.leftOut());
        RenderPlan plan = new RenderPlan(setup.scene(), stream, setup.layout(), outputs, links, output.sampleRate());
        plan.prepare(setup.mix());
        return new StateMaker(
                new DevicePlan(setup, stream, plan, outputs, choice.warnings()),
                cuedFrame,
                receiver,
                output.sampleRate());
    }
}
