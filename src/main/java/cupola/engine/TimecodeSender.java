package cupola.engine;

import cupola.engine.block.Block;
import cupola.engine.output.OutputBlock;
import cupola.sync.LtcEncoder;
import java.util.Arrays;

/** Writes the LTC for each block, which runs only while the piece does. Only the audio thread uses it. */
final class TimecodeSender {
    private final LtcEncoder encoder = new LtcEncoder();

    /**
     * Gives a block its LTC, if it is to have any.
     *
     * @param wantedOutput the output in the latest state. One that is given up does not wait for that state's plan.
     */
    void write(SyncState sync, int wantedOutput, Block block, OutputBlock out) {
        float[] row = out.sendTimecodeOn(sync.output() == wantedOutput ? wantedOutput : -1);
        if (row != null && block.advances) {
            double origin = sync.originAt(sync.rate());
            encoder.render(sync.rate(), origin + block.startSeconds, origin + block.endSeconds, row, block.frames);
        } else if (row != null) {
            Arrays.fill(row, 0);
        }
    }
}
