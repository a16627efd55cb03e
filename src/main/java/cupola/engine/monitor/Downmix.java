package cupola.engine.monitor;

import cupola.dsp.MatrixMixer;
import cupola.engine.block.Block;
import cupola.mix.Mix;

/**
 * Mixes the speaker feeds down to two channels. It belongs to the audio thread, except where a method says otherwise.
 */
public interface Downmix {
    /**
     * Has the sources' mixer write a correction for each main speaker, in the rows after the buses. Added to the buses,
     * these make every source as loud in this mix as it is in the room, on however many speakers it plays. Call it
     * before {@link #prepare}.
     */
    void levelSources(MatrixMixer mixer);

    /**
     * Does the work for a new mix that is too slow for the audio thread. A control thread calls this, and the downmix
     * is silent until it first has.
     */
    void prepare(Mix mix);

    /** Returns true if {@link #prepare} has nothing to do for a mix. Any thread may call this, and it does not wait. */
    boolean isPrepared(Mix mix);

    /** Mixes one block of the buses, and overwrites {@code pair} with a row for the left and a row for the right. */
    void process(Block block, float[] buses, float[] pair);
}
