package cupola.workspace.playback;

import cupola.mix.Mix;
import cupola.mix.Parameter;
import cupola.workspace.room.Room;
import cupola.workspace.setup.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is played when the engine cannot be built for the user's set-up, as when memory runs out. That is the
 * last set-up that worked, which goes on obeying the transport, the master and Mute All, and the faders if it can. It
 * also decides when the user's set-up is worth another try. Any thread but the audio thread may use it.
 */
final class SetupFallback {
    private static final long RETRY_NANOS = 1_000_000_000;

    /** How much of the user's set-up is played. Each fault goes one step further down. */
    private enum Step {
        ALL,
        MIX,
        MASTER,
        NOTHING
    }

    private Step step = Step.ALL;
    private @Nullable Setup good;
    private @Nullable Setup refused;
    private String cause = "";
    /** True if another try would not interrupt the sound, because it needs no new device or plan. */
    private boolean retryIsCheap;

    private long refusedAt;

    /** Returns the set-up to hand to the engine in place of the user's, which is that one itself if all is well. */
    synchronized Setup playable(Setup wanted) {
        if (step == Step.ALL || good == null) {
            return wanted;
        }
        boolean sameLayout = good.layout() == wanted.layout();
        Room room = good.room();
        return good.with(
                        wanted.room().ceilingDb() < room.ceilingDb()
                                ? room.withCeiling(wanted.room().ceilingDb())
                                : room)
                .with(mixFor(good, wanted))
                .with(
                        sameLayout
                                ? wanted.identification()
                                : good.identification().withRunning(false))
                .with(good.measuring().stopped())
                .with(wanted.transport())
                .with(
                        good.show().begun() == wanted.show().begun() && good.piece() == wanted.piece()
                                ? wanted.show()
                                : good.show());
    }

    /** Notes that the engine has taken a set-up. A substitute is not kept, so it cannot drift from the original. */
    synchronized void accept(Setup played) {
        if (step == Step.ALL) {
            good = played;
        }
    }

    /**
     * Notes that what {@link #playable} gave for a set-up has failed, and falls back one step.
     *
     * @param cheap true if it failed without a new device or plan being built
     */
    synchronized void refuse(Setup wanted, String why, boolean cheap) {
        if (step == Step.ALL) {
            refused = wanted;
            cause = why;
            retryIsCheap = cheap;
            refusedAt = System.nanoTime();
        }
        step = switch (step) {
            case ALL -> good == null ? Step.NOTHING : Step.MIX;
            case MIX -> Step.MASTER;
            case MASTER, NOTHING -> Step.NOTHING;
        };
    }

    /** Plays nothing until the user restarts the engine or chooses something else to be built. */
    synchronized void giveUp(Setup wanted, String why) {
        step = Step.NOTHING;
        refused = wanted;
        cause = why;
    }

    /** Goes back to the user's set-up if it has changed in a way that may help, and returns true if it did. */
    synchronized boolean retryIfChanged(Setup wanted) {
        if (refused == null || wanted == refused) {
            return false;
        }
        boolean due = retryIsCheap && step != Step.NOTHING && System.nanoTime() - refusedAt > RETRY_NANOS;
        if (!due && buildsTheSame(refused, wanted)) {
            return false;
        }
        step = Step.ALL;
        refused = null;
        cause = "";
        return true;
    }

    /** Returns why the user's set-up is not played, or an empty string if it is. */
    synchronized String cause() {
        return cause;
    }

    /** Returns true if one more fault would leave nothing to play. */
    synchronized boolean isLastResort() {
        return step == Step.MASTER;
    }

    synchronized boolean hasFailed() {
        return step == Step.NOTHING;
    }

    private Mix mixFor(Setup last, Setup wanted) {
        if (step == Step.MIX && last.scene().hasSameAudio(wanted.scene())) {
            return wanted.mix().with(Parameter.SPATIALIZER, last.mix().get(Parameter.SPATIALIZER));
        }
        // The user's master may have been set for another piece, so it can only make this one quieter.
        return last.mix()
                .with(Parameter.MUTE_ALL, wanted.mix().get(Parameter.MUTE_ALL))
                .with(
                        Parameter.GAIN_DB,
                        Math.min(last.mix().get(Parameter.GAIN_DB), wanted.mix().get(Parameter.GAIN_DB)));
    }

    private static boolean buildsTheSame(Setup one, Setup other) {
        boolean samePiece = one.piece().original() == other.piece().original()
                && one.piece().media() == other.piece().media()
                && one.scene().hasSameAudio(other.scene());
        boolean sameRoom = one.layout() == other.layout()
                && one.room().routing() == other.room().routing()
                && one.room().dead().equals(other.room().dead());
        boolean sameOutput = one.device().equals(other.device())
                && one.restarts() == other.restarts()
                && one.net().equals(other.net())
                && one.monitor() == other.monitor()
                && one.headphones().hrtf() == other.headphones().hrtf()
                && one.headphones().output() == other.headphones().output();
        return samePiece
                && sameRoom
                && sameOutput
                && one.mix().get(Parameter.SPATIALIZER) == other.mix().get(Parameter.SPATIALIZER);
    }
}
