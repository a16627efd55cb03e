package cupola.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class WarningsTest {
    private final Warnings warnings = new Warnings("a.wav");

    @Test
    void aRepeatIsCountedOnceEvenWhenItIsNotListed() {
        for (int i = 0; i < 1000; i++) {
            warnings.add("clipped", "track " + i % 11);
        }
        assertEquals(9, warnings.list().size());
        assertEquals(
                "a.wav: and 3 more of the kind clipped",
                warnings.list().getLast().message());
    }

    @Test
    void aFloodIsCountedOnlyUpToALimitWhichItsWordsAdmit() {
        for (int i = 0; i < 30_000; i++) {
            warnings.add("clipped", "block " + i);
        }
        assertEquals(
                "a.wav: and at least 10000 more of the kind clipped",
                warnings.list().getLast().message());
    }
}
