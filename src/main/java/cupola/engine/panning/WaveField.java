package cupola.engine.panning;

import cupola.engine.block.Block;
import cupola.engine.block.Row;
import cupola.geometry.Point;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import cupola.pan.WaveArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The wave field synthesis of every source that has any. Audio thread. */
public final class WaveField {
    private static final int FULL = Spatializer.WFS.ordinal();
    /** A plane wave is a point source this many times as far. */
    private static final double FAR = 1e4;

    private final PanStage stage;
    private final int speakers;
    private final int rate;
    /** For each source, the full form and then the light one; null until it is needed. */
    private final @Nullable WaveVoice[] voices;

    private final Point place = new Point();
    private volatile boolean used;

    public WaveField(int sources, int speakers, PanStage stage, int rate) {
        this.stage = stage;
        this.speakers = speakers;
        this.rate = rate;
        voices = new WaveVoice[2 * sources];
    }

    /** Builds what a source needs under a method. A control thread. */
    public synchronized void prepare(int source, int method) {
        if (Panners.isWaveField(method) && voices[2 * source + method - FULL] == null) {
            voices[2 * source + method - FULL] =
                    new WaveVoice(stage.panners.prepareArray(), speakers, method != FULL, rate);
            used = true;
        }
    }

    public void feed(int source, PanOrder order, Row row, Block block) {
        for (int form = 0; form < 2; form++) {
            WaveVoice voice = voices[2 * source + form];
            if (voice != null) {
                voice.feed(row, order.waveShare(FULL + form), placeOf(order, form), block);
            }
        }
    }

    /** What was fed past a loop's end is faded into what comes next. */
    public void join() {
        for (int i = 0; used && i < voices.length; i++) {
            WaveVoice voice = voices[i];
            if (voice != null) {
                voice.joiner.start();
            }
        }
    }

    /** Adds to the rows of some speakers; {@code rows} names the one of each row, or holds -1. */
    public void render(Block block, int[] rows, float[] buses) {
        for (int i = 0; used && i < voices.length; i++) {
            WaveVoice voice = voices[i];
            if (voice != null) {
                voice.render(block, rows, buses);
            }
        }
    }

    /** Adds an order's wave gains to its others, for the picture; the two arrays are scratch. */
    public void describe(PanOrder order, float[] gains, float[] waves, double[] seconds) {
        WaveArray array = stage.panners.array();
        for (int form = 0; form < 2 && array != null; form++) {
            Point at = placeOf(order, form);
            float share = order.waveShare(FULL + form);
            Arrays.fill(waves, 0);
            if (form == 0) {
                array.drive(at.x, at.y, waves, seconds);
            } else {
                array.driveLight(at.x, at.y, waves, seconds);
            }
            for (int i = 0; i < speakers; i++) {
                gains[i] += share * waves[i];
            }
        }
    }

    private Point placeOf(PanOrder order, int form) {
        stage.locate(order.pose, -1, place);
        double scale = form == 0 ? 1 / (1 - order.plane + order.plane / FAR) : 1;
        place.set(scale * place.x, scale * place.y, 0);
        return place;
    }
}
