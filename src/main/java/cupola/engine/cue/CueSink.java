package cupola.engine.cue;

import cupola.engine.block.Block;

/** Takes the cue voices that sound in a block, to pan and mix them. It is called on the audio thread. */
public interface CueSink {
    /**
     * Adds one block of a voice to the mix.
     *
     * @param slot the voice's place in the player's pool
     * @param group the mix group that the cue belongs to, or -1
     * @param samples holds the voice's block, starting at the index {@code at}
     */
    void addCue(int slot, CueVoice voice, int group, float[] samples, int at, Block block);
}
