package cupola.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import cupola.report.BadInputException;
import cupola.report.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HexFormat;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetjuceTest {
    private static final StreamFormat MONO = new StreamFormat(32, 48_000, 1);
    private final ByteBuffer packet = ByteBuffer.allocate(StreamFormat.MAX_BYTES);

    private static String hex(ByteBuffer bytes, int count) {
        return HexFormat.of().formatHex(bytes.array(), 0, count);
    }

    @Test
    void theProtocolsExamplesAreWrittenAndReadExactly() {
        StreamFormat format = new StreamFormat(16, 44_100, 2);
        format.write(7391, new float[][] {Signals.steady(16, 1), Signals.steady(16, -0.25)}, packet);
        assertEquals(
                List.of("df1c04020202ff7f", 70, "00e0"),
                List.of(hex(packet, 8), packet.limit(), hex(packet, 40).substring(76)));
        assertEquals(
                List.of(format, 7391, (short) -8192),
                List.of(StreamFormat.of(packet), StreamFormat.sequence(packet), format.sample(packet, 1, 15)));
        String example = "2362756e646c65000000000000000001000000142f736f757263652f302f78002c6600003d1b5fa2";
        float value = Float.intBitsToFloat(0x3d1b5fa2);
        ByteBuffer message = new ControlMessages().write(ControlMessages.source(0, 'x'), value);
        assertEquals(example, hex(message, message.limit()));
        List<Object> read = new ArrayList<>();
        for (String bytes : List.of(example, example.substring(40), example.substring(0, 50), "")) {
            new ControlMessages()
                    .read(
                            ByteBuffer.wrap(HexFormat.of().parseHex(bytes)),
                            (address, one) -> read.add(List.of(address, one)));
        }
        assertEquals(Collections.nCopies(2, List.of("/source/0/x", value)), read);
    }

    @Test
    void whatIsMalformedOrTooLargeIsRefused() throws IOException {
        for (String header : List.of("df1c040202", "df1c04020201", "df1c04020102", "df1c04080202", "df1c7f020202")) {
            assertNull(
                    StreamFormat.of(ByteBuffer.wrap(Arrays.copyOf(HexFormat.of().parseHex(header), 70))));
        }
        new StreamFormat(32, 48_000, 22).check();
        Fixtures.assertSays(
                "1 to 22",
                assertThrows(BadInputException.class, new StreamFormat(32, 48_000, 23)::check)
                        .getMessage());
    }

    /** A node with a clock of its own, which gets each packet up to 0.5 ms late and wakes up to 0.1 ms late. */
    private final class Simulated {
        final JitterBuffer buffer = new JitterBuffer(MONO);
        final Playout playout = new Playout(buffer, 48_000, 0.005);
        final float[][] out = new float[1][64];
        final Random random;
        final double speed;
        final double start;
        final double loss;
        final PriorityQueue<double[]> flying = new PriorityQueue<>(Comparator.comparingDouble(one -> one[0]));
        final float[][] tone = {new float[32]};
        long sent;
        long blocks;

        Simulated(int seed, double ppm, double loss) {
            random = new Random(seed);
            speed = 1 + ppm / 1e6;
            start = random.nextDouble(0.01);
            this.loss = loss;
        }

        /** A packet is lost, or else doubled, each with the chance of a loss. */
        private int copiesThatArrive() {
            if (random.nextDouble() < loss) {
                return 0;
            }
            return random.nextDouble() < loss ? 2 : 1;
        }

        /** Plays a block, and gives how many frames its reading was behind the sender. */
        double play(double jitter) {
            double now = start + blocks++ * 64 / (48_000 * speed);
            for (; sent / 1500.0 < now; sent++) {
                for (int copy = copiesThatArrive(); copy > 0; copy--) {
                    flying.add(new double[] {sent / 1500.0 + random.nextDouble(jitter), sent});
                }
            }
            while (!flying.isEmpty() && flying.peek()[0] < now) {
                double[] arrival = flying.poll();
                long number = (long) arrival[1];
                for (int i = 0; i < 32 && loss > 0; i++) {
                    tone[0][i] = (float) (0.5 * Math.sin(2 * Math.PI * (32 * number + i) / 240));
                }
                buffer.put(MONO.write(number, tone, packet), arrival[0] * speed + 1000 * start);
            }
            playout.onCallback((now + random.nextDouble(1e-4)) * speed + 1000 * start, 0);
            double behind = now * 48_000 - (playout.position() - 32 * 65_536);
            playout.read(out, 64);
            return behind;
        }
    }

    /** The figures in docs/network.md. The sequence wraps eleven times. */
    @Test
    void eightSimulatedNodesStayWithinOneSampleForEightMinutes() {
        List<Simulated> nodes = IntStream.range(0, 8)
                .mapToObj(i -> new Simulated(i, -100 + i * 200 / 7.0, 0))
                .toList();
        DoubleSummaryStatistics spread = new DoubleSummaryStatistics();
        double change = 0;
        for (int block = 0; block < 8 * 60 * 750; block++) {
            double least = Double.POSITIVE_INFINITY;
            double most = 0;
            for (Simulated node : nodes) {
                double ratio = node.playout.ratio();
                double behind = node.play(5e-4);
                least = Math.min(least, behind);
                most = Math.max(most, behind);
                change = block < 750 ? 0 : Math.max(change, Math.abs(node.playout.ratio() - ratio) * 750);
            }
            if (block > 10 * 750) {
                spread.accept(most - least);
            }
        }
        System.out.println(
                Words.format("Spread after 10 s: mean %.2f, most %.2f samples", spread.getAverage(), spread.getMax()));
        assertTrue(spread.getMax() < 1, spread.toString());
        assertTrue(change < 201e-6);
        nodes.forEach(node -> assertEquals(
                List.of(0L, true),
                List.of(node.buffer.lost(), Math.abs(node.playout.ratio() * node.speed - 1) < 5e-6)));
    }

    @Test
    void lossIsConcealedAndCountedAmongReorderedAndRepeatedPackets() {
        Simulated node = new Simulated(1, 80, 0.02);
        float[] heard = new float[64 * 7500];
        for (int block = 0; block < 7500; block++) {
            node.play(0.003);
            System.arraycopy(node.out[0], 0, heard, 64 * block, 64);
        }
        assertEquals(0.02 * 1500 * 9.5, node.buffer.lost(), 50);
        assertEquals(0.5 / Math.sqrt(2), Signals.rms(heard, 48_000, heard.length), 0.01);
        // The tone's own steepest step is 0.013.
        assertTrue(Signals.largestStep(heard) < 0.035, "" + Signals.largestStep(heard));
    }
}
