package cupola.engine.panning;

import cupola.engine.block.Block;
import cupola.engine.block.SourceBlock;
import cupola.geometry.Point;
import cupola.pan.Panners;
import cupola.pan.Spatializer;
import cupola.pan.WfsArray;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Renders the sources that use wave field synthesis (WFS), which needs a delay as well as a gain for each speaker. WFS
 * has two forms: form 0 is the full one, and form 1 the light one that microcontroller nodes run. A source has a
 * {@link WfsVoice} for each form that it has used.
 *
 * <p>In each block, {@link #feed} the sources and then call {@link #render} once. It belongs to the audio thread,
 * except for {@link #prepare}.
 */
public final class WfsRenderer {
    /** The panner id of the full form. The light form has the next one. */
    private static final int FULL_FORM_ID = Spatializer.WFS.ordinal();

    /** A plane wave is rendered as a point source this many times as far away. */
    private static final double PLANE_WAVE_FACTOR = 1e4;

    private final GainCalculator calculator;
    private final int speakers;
    private final int rate;

    /**
     * Each source's voice for the full form, and then its voice for the light one. Each is null until it is prepared.
     */
    private final @Nullable WfsVoice[] voices;

    private final Point place = new Point();

    /** False until there is a voice, so that a plan without WFS skips the loops over {@link #voices}. */
    private volatile boolean anyPrepared;

    public WfsRenderer(int sources, int speakers, GainCalculator calculator, int rate) {
        this.calculator = calculator;
        this.speakers = speakers;
        this.rate = rate;
        voices = new WfsVoice[2 * sources];
    }

    /** Builds a source's voice for a panner, if that is a form of WFS. A control thread calls this. */
    public synchronized void prepare(int source, int pannerId) {
        if (Panners.isWaveField(pannerId) && voices[2 * source + pannerId - FULL_FORM_ID] == null) {
            voices[2 * source + pannerId - FULL_FORM_ID] =
                    new WfsVoice(calculator.panners.prepareArray(), speakers, pannerId != FULL_FORM_ID, rate);
            anyPrepared = true;
        }
    }

    /** Passes one block of a source to its voices, each at the share that the request gives its form. */
    public void feed(int source, PanRequest request, SourceBlock sourceBlock, Block block) {
        for (int form = 0; form < 2; form++) {
            WfsVoice voice = voices[2 * source + form];
            if (voice != null) {
                voice.feed(sourceBlock, request.wfsShare(FULL_FORM_ID + form), placeOf(request, form), block);
            }
        }
    }

    /** Starts each voice's loop cross-fade, which fades what was fed after a loop's end into what is fed next. */
    public void startLoopCrossfade() {
        for (int i = 0; anyPrepared && i < voices.length; i++) {
            WfsVoice voice = voices[i];
            if (voice != null) {
                voice.loopCrossfade.start();
            }
        }
    }

    /**
     * Adds one block of every voice's output to the buses.
     *
     * @param rows for each row of {@code buses}, the index of the speaker that it plays, or -1 for none
     */
    public void render(Block block, int[] rows, float[] buses) {
        for (int i = 0; anyPrepared && i < voices.length; i++) {
            WfsVoice voice = voices[i];
            if (voice != null) {
                voice.render(block, rows, buses);
            }
        }
    }

    /**
     * Adds a request's WFS gains to its other speaker gains in {@code gains}, for display. {@code waves} and
     * {@code seconds} are scratch space, with an element for each main speaker.
     */
    public void addDisplayGains(PanRequest request, float[] gains, float[] waves, double[] seconds) {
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

    /**
     * Returns a request's position in the horizontal plane, in metres, valid until the next call. The full form moves
     * it outwards as it becomes a plane wave.
     */
    private Point placeOf(PanRequest request, int form) {
        calculator.locate(request.pose, -1, place);
        double scale = form == 0 ? 1 / (1 - request.planeWaveShare + request.planeWaveShare / PLANE_WAVE_FACTOR) : 1;
        place.set(scale * place.x, scale * place.y, 0);
        return place;
    }
}
