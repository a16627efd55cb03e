package cupola.engine.relay;

import cupola.dsp.Simd;
import cupola.engine.panning.GainCalculator;
import cupola.engine.panning.PanRequest;
import cupola.layout.Layout;
import cupola.layout.Routing;
import cupola.mix.Cue;
import cupola.report.Limits;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Where things lie in the ports that go to NetJACK2 nodes. Control travels as samples, a block's worth in each block,
 * so it cannot come apart from its audio. After three fixed ports, each port of orders is followed by its three rows.
 */
public final class RelayFormat {
    /** Ports: the header; the subwoofers' feed or the LFE for the mains; the channel test's signal. */
    public static final int HEADER = 0;

    public static final int LOW = 1;
    public static final int TEST = 2;
    private static final int FIXED_PORTS = 3;
    private static final int ROWS_PER_GROUP = 3;
    /** Rows before the scene's sources, for the cues' voices. */
    public static final int CUE_ROWS = Math.ceilDiv(Cue.SLOTS, ROWS_PER_GROUP) * ROWS_PER_GROUP;

    /** Changes with any of this. */
    public static final float MARK = 4_350_001;
    // Places in the header, and of the first two in a node's answer too.
    public static final int MARK_AT = 0;
    public static final int SEQUENCE = 1;
    public static final int ROOM = 2;
    public static final int ROWS = 3;
    /** The master's first and last value. */
    public static final int GAIN = 4;

    public static final int TEST_BUS = 6;
    /** The bass cut's first and last share, and its frequency. */
    public static final int BASS = 7;
    /** A node's id, and the first output that it is to play. */
    public static final int ASSIGNMENT = 10;

    public static final int STAGE = 12;
    /** A bus, then the trim and delay of it and those after it. */
    public static final int CALIBRATION = STAGE + GainCalculator.SIZE;

    public static final int CALIBRATED_PER_BLOCK = (Simd.BLOCK - CALIBRATION - 1) / 2;
    /** Counts stay exact in a float up to here. */
    public static final int WRAP = 1 << 24;

    // Places in a node's answer.
    public static final int LOST = 2;
    public static final int BLOCKS = 3;
    public static final int FAULT = 4;
    public static final int FIRST_OUTPUT = 5;
    public static final int OUTPUT_COUNT = 6;

    /** Before a row's order: 0 if it is silent, 1 if it starts, 2 if it sounds on; and its first and last level. */
    public static final int ROW_HEAD = 3;

    /** Why a node does not play all of its part. */
    public enum Fault {
        NONE,
        NO_SIGNAL,
        OTHER_ROOM,
        TOO_FEW_PORTS
    }

    private RelayFormat() {}

    public static int ports(int rows) {
        return FIXED_PORTS + Math.ceilDiv(rows, ROWS_PER_GROUP) * (ROWS_PER_GROUP + 1);
    }

    public static boolean isAnswer(float[] block) {
        return block[MARK_AT] == MARK;
    }

    /** Tells rooms apart whose speakers stand, weigh or are wired otherwise. */
    public static int fingerprint(Layout layout, Routing routing) {
        Stream<Double> numbers = layout.speakers().stream()
                .flatMap(one -> Stream.of(
                        one.position().x(), one.position().y(), one.position().z(), one.weight()));
        return Math.floorMod(
                Objects.hash(
                        numbers.map(number -> Math.round(number * 1e4 + 0.123)).toList(),
                        layout.busCount(),
                        routing.routes().stream()
                                .map(route -> route.bus() * Limits.OUTPUTS + route.output())
                                .sorted()
                                .toList()),
                WRAP);
    }

    public static int signalPort(int row) {
        return orderPort(row) + 1 + row % ROWS_PER_GROUP;
    }

    public static int orderPort(int row) {
        return FIXED_PORTS + row / ROWS_PER_GROUP * (ROWS_PER_GROUP + 1);
    }

    public static int orderAt(int row) {
        return row % ROWS_PER_GROUP * (ROW_HEAD + PanRequest.SIZE);
    }
}
