package cupola.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Call;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("processes")
class AllocationTest {
    /** The probe has a JVM of its own, since what other tests have run changes what the JIT has compiled. */
    @ParameterizedTest
    @ValueSource(strings = {"-Dnative", "-XX:UseAVX=2", "-XX:UseAVX=0"})
    void theAudioThreadAllocatesNothing(String vectors) throws Exception {
        ProcessBuilder probe = Call.fullyWarmed(
                AllocationProbe.class,
                List.of("--add-modules=jdk.incubator.vector", "-XX:+IgnoreUnrecognizedVMOptions", vectors));

        assertEquals("0 bytes, sounding", Call.run(probe).succeeded().out().strip());
    }
}
