package cupola.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.device.choice.CardKeeper;
import cupola.device.driver.CallbackGate;
import cupola.fixture.Await;
import cupola.fixture.FaultLog;
import cupola.fixture.Fixtures;
import cupola.fixture.Signals;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What every output promises, shown without a sound system. */
class OutputTest {
    @Test
    void anErrorInTheCallbackIsReportedOnceAndFallsToSilenceWithoutAllocating() {
        Error error = new StackOverflowError();
        CallbackGate gate = new CallbackGate(1);
        float[][] out = new float[1][100];
        AtomicBoolean broken = new AtomicBoolean();
        gate.open((samples, _) -> {
            Arrays.fill(samples[0], broken.get() ? 1 : 0.5f);
            if (broken.get()) {
                throw error;
            }
        });
        gate.render(out, 100);
        broken.set(true);
        float[] heard = new float[300];
        com.sun.management.ThreadMXBean threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        try (FaultLog log = new FaultLog()) {
            threads.getCurrentThreadAllocatedBytes();
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int at = 0; at < 300; at += 100) {
                gate.render(out, 100);
                System.arraycopy(out[0], 0, heard, at, 100);
            }
            assertEquals(before, threads.getCurrentThreadAllocatedBytes());
            assertEquals(List.of(), log.causes);
            Fixtures.assertSays("StackOverflowError", gate.fault());
            gate.close();
            assertEquals(List.of(error), log.causes);
        }
        assertArrayEquals(Signals.of(300, i -> 0.5 * Math.max(0, 127 - i) / 128), heard);
    }

    @Test
    @SuppressWarnings("try")
    void anOutputWithItsOwnThreadShowsWhatItsCallbackThrew() throws Exception {
        Error error = new AssertionError("broken");
        try (FaultLog log = new FaultLog();
                Output output = new CardKeeper()
                        .open(DeviceRequest.AUTOMATIC.on(Backend.SILENT, ""), new Ports(2, 0, 0), 48_000)) {
            output.start((_, _) -> {
                throw error;
            });
            Await.until("it has failed", output::hasCallbackFailed);
            Fixtures.assertSays("broken", output.fault());
            output.close();
            assertEquals(List.of(error), log.causes);
        }
    }
}
