package cupola.engine;

/** Takes the buses to the device's channels. Audio thread. */
interface OutputStage {
    /** Renders a block. */
    void process(Block block, float[] buses);

    /** Copies frames of the block to one device channel. */
    void copy(int channel, int from, float[] out, int at, int frames);
}
