package cupola.engine.source;

import cupola.dsp.Ramp;
import cupola.engine.block.Block;
import cupola.engine.block.Smoothing;
import cupola.scene.Scene;
import java.util.stream.IntStream;

/** The sources of a scene that play device inputs, with their fade. Only the audio thread uses it. */
public final class LiveSources {
    /** Takes the place of the transport's fade for them. It is open except where one piece takes over from another. */
    public final Ramp fade;

    /** Their indices in the scene. */
    final int[] indices;

    private final Block liveBlock = new Block();

    LiveSources(Scene scene, int rate) {
        indices = IntStream.range(0, scene.sources().size())
                .filter(i -> scene.sources().get(i).input() > 0)
                .toArray();
        fade = new Ramp(Smoothing.TRANSPORT, rate);
        fade.jumpTo(1);
    }

    /** Advances the fade, and returns a block that stands in for the given one. It is valid until the next call. */
    Block blockFor(Block block) {
        fade.advance(block.frames);
        liveBlock.setFrames(block.frames);
        liveBlock.startSeconds = block.startSeconds;
        liveBlock.endSeconds = block.endSeconds;
        liveBlock.gateFrom = fade.from();
        liveBlock.gateTo = fade.to();
        return liveBlock;
    }
}
