package cupola.engine.warmup;

import static org.junit.jupiter.api.Assertions.assertFalse;

import cupola.fixture.Await;
import cupola.fixture.Call;
import cupola.fixture.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    /** Prints what a caller learns in a JVM of its own. */
    static final class Probe {
        private Probe() {}

        public static void main(String[] arguments) {
            System.out.println(WarmUp.ensureRelay() + " " + WarmUp.ensure() + " " + WarmUp.warnings());
            System.out.println("threads: "
                    + Thread.getAllStackTraces().keySet().stream()
                            .map(Thread::getName)
                            .toList());
        }
    }

    @Test
    void aWarmUpThatRunsOutOfTimeWarnsAndFinishesInTheBackground() {
        WarmUp warmUp = new WarmUp(false);
        Fixtures.assertWarns("warm-up", warmUp.ownWarnings());
        warmUp.run(0);
        Await.until("it finishes", () -> warmUp.ownWarnings().isEmpty());
    }

    @Test
    @Tag("processes")
    void withoutTheOptimisingCompilerItWarnsForGoodAndLeavesNoThreadRunning() throws Exception {
        String out = Call.run(Call.forked(
                        Probe.class,
                        List.of(
                                "--add-modules=jdk.incubator.vector",
                                "-XX:TieredStopAtLevel=1",
                                "-Dcupola.warmUpSeconds=1")))
                .succeeded()
                .out();
        Fixtures.assertSays("false false [Warning[code=warm-up, message=The engine cannot warm up", out);
        assertFalse(out.contains("cupola-warm-up"), out);
    }
}
