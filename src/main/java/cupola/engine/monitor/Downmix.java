package cupola.engine.monitor;

import cupola.engine.block.Block;
import cupola.mix.Mix;

/** Mixes the speaker feeds down to two channels. It belongs to the audio thread, except for {@link #prepare}. */
public interface Downmix {
    /** Does any work for a new mix that is too slow for the audio thread. A control thread calls this. */
    default void prepare(Mix mix) {}

    /** Mixes one block of the buses, and overwrites {@code pair} with a row for the left and a row for the right. */
    void process(Block block, float[] buses, float[] pair);
}
