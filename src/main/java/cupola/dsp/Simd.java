package cupola.dsp;

import java.lang.management.ManagementFactory;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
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
    private static final boolean FUSED = option("UseFMA").equals("true");
    /** On x86 without AVX, the JIT compiles no vector roots or masks, so they would allocate. */
    static final boolean SSE_ONLY = option("UseAVX").equals("0");
    /** Adding it rounds a small float to an integer, which then stands in its low bits. */
    private static final float ROUNDER = 12_582_912f;

    private static final int ROUNDER_BITS = 0x4B400000;
    private static final int ROOT_HALF_BITS = 0x3F3504F3;
    /** Less half a float's bits, it is within 4% of the inverse of its root. */
    private static final int INVERSE_ROOT_BITS = 0x5F375A86;

    private static final int MANTISSA_BITS = 23;

    private Simd() {}

    /** Room for so many floats from {@link #START} on, where no vector straddles two cache lines. */
    public static float[] aligned(int length) {
        return new float[Math.max(LARGE, START + length)];
    }

    /** The next whole number of vectors. */
    public static int padded(int length) {
        return Math.ceilDiv(length, LANES) * LANES;
    }

    /** An index as it is, in a form that tells the JIT that offsets cannot overflow, so they cost no instructions. */
    static int bounded(int index) {
        return index & 0x0FFF_FFFF;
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

    static FloatVector sqrt(FloatVector value) {
        if (!SSE_ONLY) {
            return value.sqrt();
        }
        FloatVector inverse = IntVector.broadcast(INTS, INVERSE_ROOT_BITS)
                .sub(value.reinterpretAsInts().lanewise(VectorOperators.LSHR, 1))
                .reinterpretAsFloats();
        return value.mul(newton(value, newton(value, newton(value, inverse))));
    }

    private static FloatVector newton(FloatVector value, FloatVector inverse) {
        return inverse.mul(all(3).sub(value.mul(inverse).mul(inverse))).mul(all(0.5f));
    }

    /** Within 1e-7. This and the next are Chebyshev fits, since the Vector API's give other last bits once compiled. */
    static FloatVector log2(FloatVector value) {
        IntVector bits = value.reinterpretAsInts();
        IntVector octave = bits.sub(ROOT_HALF_BITS).lanewise(VectorOperators.ASHR, MANTISSA_BITS);
        FloatVector u = bits.sub(octave.lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                .reinterpretAsFloats()
                .sub(all(1));
        FloatVector high =
                fma(u, fma(u, fma(u, all(-0.14275973f), all(0.23265257f)), all(-0.24927182f)), all(0.28728887f));
        FloatVector series = fma(
                u, fma(u, fma(u, fma(u, high, all(-0.36022517f)), all(0.4809167f)), all(-0.72135293f)), all(1.442695f));
        return fma(u, series, octave.add(ROUNDER_BITS).reinterpretAsFloats().sub(all(ROUNDER)));
    }

    /** Within 2e-7 of its value. */
    static FloatVector exp2(FloatVector exponent) {
        FloatVector rounded = exponent.add(all(ROUNDER));
        FloatVector r = exponent.sub(rounded.sub(all(ROUNDER)));
        FloatVector high = fma(r, fma(r, all(0.0013390863f), all(0.009676032f)), all(0.05550357f));
        FloatVector series = fma(r, fma(r, fma(r, high, all(0.24022107f)), all(0.6931472f)), all(1.0000001f));
        return series.reinterpretAsInts()
                .add(rounded.reinterpretAsInts().lanewise(VectorOperators.LSHL, MANTISSA_BITS))
                .reinterpretAsFloats();
    }

    /** Adds one vector's worth of floats in a fixed order; {@code reduceLanes} changes its order once compiled. */
    static float sum(float[] lanes, int at) {
        float sum = 0;
        for (int i = 0; i < LANES; i += 2) {
            sum += lanes[at + i] + lanes[at + i + 1];
        }
        return sum;
    }

    /** Empty if this processor's JVM does not have it. */
    private static String option(String name) {
        try {
            return ManagementFactory.getPlatformMXBean(com.sun.management.HotSpotDiagnosticMXBean.class)
                    .getVMOption(name)
                    .getValue();
        } catch (IllegalArgumentException absent) {
            return "";
        }
    }
}
