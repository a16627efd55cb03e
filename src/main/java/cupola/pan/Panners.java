package cupola.pan;

import cupola.layout.Layout;
import cupola.layout.Ring;
import cupola.pan.bs2127.BedRules;
import cupola.pan.bs2127.StandardRoom;
import cupola.scene.Scene;
import cupola.scene.Zone;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds all the panners of one layout, and builds each only when it is first needed. A panner id is a small integer
 * that stands for a {@link Spatializer} together with, for Ambisonics, its order. Id 0 is DBAP.
 *
 * <p>One thread pans, and uses the getters, which neither lock nor allocate. Other threads may call the {@code prepare}
 * methods, which do both.
 */
public final class Panners {
    private static final int KINDS = Spatializer.values().length;
    /** The number of panner ids, which run from 0 to one less than this. */
    public static final int PANNER_ID_COUNT = KINDS + Harmonics.MAX_ORDER + 1;

    /** The id of DBAP under the local law, whatever the law in the settings. */
    public static final int LOCAL_ID = Spatializer.AUTO.ordinal();

    /** The id of the BS.2127 renderer. In a room that is not standard it gives the same panner as {@link #LOCAL_ID}. */
    public static final int STANDARD_ID = Spatializer.BS2127.ordinal();

    /** What the ids that the user asks for come to, for the scene and the layout. */
    public final PannerChoice choice;

    /** The standard's rules for beds, or null if the room is not standard. */
    public final @Nullable BedRules bedRules;

    private final ZoneMask.Bearing[] bearings;
    private final Layout layout;
    private final Dbap dbap;
    private final PosePanner[] panners = new PosePanner[PANNER_ID_COUNT];
    private final @Nullable Ambisonics[] decoders = new Ambisonics[Harmonics.MAX_ORDER + 1];
    private @Nullable Vbap vbap;
    private @Nullable WfsArray array;

    /** Creates panners for requests whose ids have been resolved already, or for no particular piece. */
    public Panners(Layout layout) {
        this(layout, Scene.EMPTY);
    }

    public Panners(Layout layout, Scene scene) {
        this.layout = layout;
        choice = PannerChoice.of(scene, layout);
        StandardRoom room = choice.room();
        bedRules = room == null ? null : new BedRules(room);
        bearings = IntStream.range(0, layout.speakers().size())
                .mapToObj(i -> new ZoneMask.Bearing(
                        room == null ? layout.bus(i).position().unit() : room.nominalDirection(i)))
                .toArray(ZoneMask.Bearing[]::new);
        dbap = new Dbap(layout);
        VirtualSourcePanner local =
                new VirtualSourcePanner(layout, new LocalDbap(layout), VirtualSourcePanner.Input.UNIT_BALL, null);
        // Every other id starts as DBAP. The WFS ids stay so, since WFS leaves wide sources and cues to DBAP.
        Arrays.fill(panners, new VirtualSourcePanner(layout, dbap, VirtualSourcePanner.Input.METRES, local));
        panners[LOCAL_ID] = local;
        panners[STANDARD_ID] = local;
    }

    /**
     * Returns the id of a panner. The order matters only for Ambisonics, where 0 means the order that suits the layout.
     * It does not allocate.
     */
    public static int pannerId(Spatializer spatializer, int order) {
        return spatializer == Spatializer.AMBISONICS && order > 0 ? KINDS + order : spatializer.ordinal();
    }

    public static boolean isWaveField(int pannerId) {
        return pannerId == Spatializer.WFS.ordinal() || pannerId == Spatializer.WFS_LIGHT.ordinal();
    }

    /**
     * Returns the highest Ambisonic order, and at least 1, that has no more harmonics than the layout has speakers. For
     * a layout of one ring, only the horizontal harmonics are counted.
     */
    public static int suitableOrder(Layout layout) {
        int count = layout.speakers().size();
        boolean flat = Ring.of(layout).getFirst().buses().size() == count;
        return Math.clamp(flat ? (count - 1) / 2 : (int) Math.sqrt(count) - 1, 1, Harmonics.MAX_ORDER);
    }

    /** Builds whatever a panner id needs, unless it is built already. This can be slow. */
    public synchronized void prepare(int pannerId) {
        if (isWaveField(pannerId)) {
            prepareArray();
        } else if (pannerId == STANDARD_ID) {
            StandardRoom room = choice.room();
            if (room != null && bedRules != null && panners[STANDARD_ID] == panners[LOCAL_ID]) {
                panners[STANDARD_ID] = new StandardPanner(layout, room, bedRules);
            }
        } else if (pannerId != 0 && panners[pannerId] == panners[0]) {
            panners[pannerId] = new VirtualSourcePanner(
                    layout, directionalPanner(pannerId), VirtualSourcePanner.Input.DIRECTION, null);
        }
    }

    public synchronized Ambisonics prepareDecoder(int order) {
        Ambisonics decoder = decoders[order];
        decoder = decoder != null ? decoder : new Ambisonics(layout, vbap(), order);
        decoders[order] = decoder;
        return decoder;
    }

    public synchronized WfsArray prepareArray() {
        array = array != null ? array : new WfsArray(layout);
        return array;
    }

    public synchronized void prepareHull() {
        dbap.prepareHull(layout);
    }

    /** Returns the panner for an id. That is DBAP until the id has been prepared, and always for the WFS ids. */
    public PosePanner of(int pannerId) {
        return panners[pannerId];
    }

    /** Sets a mask to the speakers that lie in some zones. In a standard room their nominal directions decide. */
    public void findExcluded(List<Zone> zones, ZoneMask mask) {
        mask.set(zones, bearings);
    }

    /** Returns the bus of the subwoofer that plays a second LFE channel by itself under BS.2127, or -1. */
    public int secondSubwoofer() {
        StandardRoom room = choice.room();
        return room == null ? -1 : room.secondSubwoofer();
    }

    /** Returns the array for wave field synthesis, or null if it has not been prepared. */
    public @Nullable WfsArray array() {
        return array;
    }

    /** Returns the Ambisonic decoder of an order, or null if it has not been prepared. */
    public @Nullable Ambisonics decoder(int order) {
        return decoders[order];
    }

    private Panner directionalPanner(int pannerId) {
        if (pannerId == Spatializer.VBAP.ordinal()) {
            return vbap();
        }
        if (pannerId == Spatializer.LBAP.ordinal()) {
            return new Lbap(layout);
        }
        return prepareDecoder(pannerId < KINDS ? suitableOrder(layout) : pannerId - KINDS);
    }

    private Vbap vbap() {
        vbap = vbap != null ? vbap : new Vbap(layout);
        return vbap;
    }
}
