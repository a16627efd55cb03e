package cupola.device;

import static org.junit.jupiter.api.Assertions.assertEquals;

import cupola.fixture.Call;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Core Audio back end, against a stand-in in C for Apple's frameworks. It shows nothing of a real Mac. */
@Tag("processes")
class CoreAudioTest {
    @TempDir
    static Path frameworks;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildTheStandIn() throws Exception {
        Path library = frameworks.resolve("stand-in.so");
        Call.run(Call.tool(
                        "gcc",
                        "-shared",
                        "-fPIC",
                        "-O1",
                        "-Wno-multichar",
                        "-o",
                        library,
                        "src/test/c/core-audio-stand-in.c",
                        "-lpthread"))
                .succeeded();
        for (String name : List.of("CoreAudio", "AudioToolbox", "CoreFoundation")) {
            Files.createSymbolicLink(
                    Files.createDirectory(frameworks.resolve(name + ".framework"))
                            .resolve(name),
                    library);
        }
    }

    @Test
    void theLargeCardGetsEveryOutputInOrderThroughLossesAndChanges() throws Exception {
        StandIn card = new StandIn(folder);
        String right = StandIn.inOrder("hall", 60, 64);
        try (Child probe = probe(card, "coreaudio", "-", "-", 60, 4, 0)) {
            probe.await("opened: uid:hall, 60 outputs, 48000 Hz");
            card.awaitHearing(1, right);
            card.command("overload");
            probe.awaitReport("1 xruns, inputs \\[-1, 2, -3, 4]");
            probe.assertAllocatesNothing();

            card.command("unplug");
            probe.await("lost: it is gone");
            probe.await("absent: Core Audio: Salle à MADI: it is gone");
            card.command("plug");
            card.awaitHearing(2, right);

            card.command("rate");
            probe.await("lost: its sample rate changed");
            probe.await("44100 Hz");
            card.command("restart");
            card.awaitHearing(4, right);
            probe.finish();
        }
        card.assertNothingWrong();
        assertEquals(
                List.of(),
                card.events().stream()
                        .filter(line -> line.matches("rate set.*|built-in hears (?!0 0).*"))
                        .toList());
    }

    @Test
    void aNamedRateIsSetAndTheCardsAreListed() throws Exception {
        StandIn card = new StandIn(folder);
        try (Child probe = probe(card, "coreaudio", "Speakers", "-", 60, 0, 96_000)) {
            probe.await("opened: uid:built-in, 2 outputs, 96000 Hz");
            card.awaitHearing(1, "built-in hears 1 -2");
            probe.tell("list");
            probe.await("unavailable: Core Audio: it has not yet been tried on a Mac");
            probe.await("listed: Core Audio: Salle à MADI, 64 out, 8 in, [44100, 48000, 88200, 96000]");
        }
    }

    @Test
    void itIsNotUsedUnlessItIsNamed() throws Exception {
        try (Child probe = probe(new StandIn(folder), "-", "uid:hall", "-", 60, 0, 0)) {
            probe.await("absent: uid:hall: no output device has this name");
        }
    }

    private Child probe(StandIn card, Object... words) throws IOException {
        return new Child(card.aimed(Child.probe(List.of("-Dcupola.frameworks=" + frameworks), words)), folder);
    }
}
