package cupola.dsp;

import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The machine's vector shape. The JVM flags force these methods inline, so no vector is ever boxed. */
public final class Simd {
    /** Frames between two points of the control grid, and so the length of every signal row. */
    public static final int BLOCK = 64;

    /** The index in an {@link #aligned} array at which a cache line starts. */
    public static final int START = 12;
    /** ZGC starts an array of more than 256 KB on a page of its own. */
    private static final int LARGE = 65_600;

    static final VectorSpecies<Float> FLOATS =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;
    static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
    static final int LANES = FLOATS.length();
    /** Without the instruction, Java emulates a fused multiply-add a thousand times slower. */
    private static final boolean FUSED =
            Boolean.parseBoolean(ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
                    .getVMOption("UseFMA")
                    .getValue());

    private Simd() {}

    /** Room for so many floats from {@link #START} on, where no vector straddles two cache lines. */
    public static float[] aligned(int length) {
        return new float[Math.max(LARGE, START + length)];
    }

    /** The next whole number of vectors. */
    public static int padded(int length) {
        return Math.ceilDiv(length, LANES) * LANES;
    }

    /** Gives a x b + c. */
    static FloatVector fma(FloatVector a, FloatVector b, FloatVector c) {
        return FUSED ? a.fma(b, c) : a.mul(b).add(c);
    }

    static FloatVector load(float[] array, int at) {
        return FloatVector.fromArray(FLOATS, array, at);
    }

    static FloatVector all(float value) {
        return FloatVector.broadcast(FLOATS, value);
    }

    /** Adds one vector's worth of floats in a fixed order; {@code reduceLanes} changes its order once compiled. */
    static float sum(float[] lanes, int at) {
        float sum = 0;
        for (int i = 0; i < LANES; i += 2) {
            sum += lanes[at + i] + lanes[at + i + 1];
        }
        return sum;
    }
}
