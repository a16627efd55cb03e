package cupola.engine.panning;

import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.geometry.Point;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import cupola.pan.WfsArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The wave field synthesis of every source that has any. Audio thread. */
public final class WfsRenderer {
    private static final int FULL_FORM_ID = Spatializer.WFS.ordinal();
    /** A plane wave is a point source this many times as far. */
    private static final double PLANE_WAVE_FACTOR = 1e4;

    private final GainCalculator calculator;
    private final int speakers;
    private final int rate;
    /** For each source, the full form and then the light one; null until it is needed. */
    private final @Nullable WfsVoice[] voices;

    private final Point place = new Point();
    private volatile boolean anyPrepared;

    public WfsRenderer(int sources, int speakers, GainCalculator calculator, int rate) {
        this.calculator = calculator;
        this.speakers = speakers;
        this.rate = rate;
        voices = new WfsVoice[2 * sources];
    }

    /** Builds what a source needs under a method. A control thread. */
    public synchronized void prepare(int source, int pannerId) {
        if (Panners.isWaveField(pannerId) && voices[2 * source + pannerId - FULL_FORM_ID] == null) {
            voices[2 * source + pannerId - FULL_FORM_ID] =
                    new WfsVoice(calculator.panners.prepareArray(), speakers, pannerId != FULL_FORM_ID, rate);
            anyPrepared = true;
        }
    }

    public void feed(int source, PanRequest request, SourceBlock sourceBlock, Block block) {
        for (int form = 0; form < 2; form++) {
            WfsVoice voice = voices[2 * source + form];
            if (voice != null) {
                voice.feed(sourceBlock, request.wfsShare(FULL_FORM_ID + form), placeOf(request, form), block);
            }
        }
    }

    /** What was fed past a loop's end is faded into what comes next. */
    public void join() {
        for (int i = 0; anyPrepared && i < voices.length; i++) {
            WfsVoice voice = voices[i];
            if (voice != null) {
                voice.loopCrossfade.start();
            }
        }
    }

    /** Adds to the rows of some speakers; {@code rows} names the one of each row, or holds -1. */
    public void render(Block block, int[] rows, float[] buses) {
        for (int i = 0; anyPrepared && i < voices.length; i++) {
            WfsVoice voice = voices[i];
            if (voice != null) {
                voice.render(block, rows, buses);
            }
        }
    }

    /** Adds an order's wave gains to its others, for the picture; the two arrays are scratch. */
    public void describe(PanRequest request, float[] gains, float[] waves, double[] seconds) {
        WfsArray array = calculator.panners.array();
        for (int form = 0; form < 2 && array != null; form++) {
            Point at = placeOf(request, form);
            float share = request.wfsShare(FULL_FORM_ID + form);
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

    private Point placeOf(PanRequest request, int form) {
        calculator.locate(request.pose, -1, place);
        double scale = form == 0 ? 1 / (1 - request.plane + request.plane / PLANE_WAVE_FACTOR) : 1;
        place.set(scale * place.x, scale * place.y, 0);
        return place;
    }
}
