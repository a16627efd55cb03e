package cupola.engine.monitor;

import cupola.engine.block.Block;
import cupola.mix.Mix;

/** Makes two channels of the speaker feeds. Audio thread, unless said otherwise. */
public interface Downmix {
    /** Does the slow part of following a mix. A control thread. */
    default void prepare(Mix mix) {}

    /** Overwrites a row for the left and one for the right. */
    void process(Block block, float[] buses, float[] pair);
}
