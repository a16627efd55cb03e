package cupola;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import cupola.workspace.nodes.NetJackLink;
import cupola.workspace.nodes.NetjuceLink;
import cupola.workspace.playback.CueBank;
import cupola.workspace.playback.DeviceSupervisor;
import cupola.workspace.playback.RunningDevice;
import cupola.workspace.room.IdentificationSignals;
import cupola.workspace.store.ProjectJson;
import cupola.workspace.tap.AllocationWatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the shape that docs/architecture.md describes: which package may use which, and how large one may grow. */
class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());
    private static final Map<String, List<String>> SUBTYPES = AudioPath.subtypesOf(CLASSES.stream()
            .map(type -> type.getName().replace('.', '/'))
            .filter(name -> !name.startsWith("cupola/ui/")));
    private static final String MODELS = "geometry scene layout mix edit";
    private static final int MOST_CLASSES = 25;

    /** Every package may also use {@code report}. A name stands for a package and all that are inside it. */
    @ParameterizedTest
    @CsvSource({
        "report,''",
        "geometry,''",
        "dsp,''",
        "scene,geometry",
        "layout,geometry",
        "mix,geometry scene pan",
        "pan,geometry scene layout dsp",
        "format," + MODELS,
        "edit," + MODELS,
        "stream,format scene dsp",
        "measure,format geometry layout mix",
        "device,''",
        "net,dsp",
        "sync,''",
        "engine,dsp pan stream sync format.audio " + MODELS,
        "osc,workspace dsp net " + MODELS,
        "midi,workspace sync " + MODELS,
        "workspace,format measure dsp pan stream sync engine device net " + MODELS,
        "cli,workspace measure osc midi sync format device net pan " + MODELS,
        "ui,workspace measure osc midi sync format.layout device pan " + MODELS
    })
    void dependenciesPointInward(String layer, String allowed) {
        String[] packages = Stream.of(
                        ("report " + layer + " " + allowed).strip().split(" "))
                .map(name -> "cupola." + name + "..")
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage("cupola." + layer + "..")
                .should()
                .dependOnClassesThat(resideInAPackage("cupola..").and(resideOutsideOfPackages(packages)))
                .check(CLASSES);
    }

    /** A back end only lists, opens and calls back, so it knows neither the rules of choice nor another back end. */
    @ParameterizedTest
    @ValueSource(strings = {"jack", "pipewire", "asio", "wasapi", "coreaudio", "portaudio", "javasound"})
    void aBackEndStandsAlone(String name) {
        String own = "cupola.device." + name;
        noClasses()
                .that()
                .resideInAPackage(own)
                .should()
                .dependOnClassesThat(resideInAPackage("cupola.device.*")
                        .and(resideOutsideOfPackages(own, "cupola.device.driver", "cupola.device.windows")))
                .check(CLASSES);
    }

    /** Within the engine and the workspace, a sub-package may use only the siblings listed, and not its parent. */
    @ParameterizedTest
    @CsvSource({
        "engine,block,''",
        "engine,panning,block",
        "engine,cue,block panning",
        "engine,relay,block panning",
        "engine,monitor,block panning",
        "engine,source,block panning cue relay",
        "engine,output,block panning monitor relay",
        "engine,node,block panning output relay",
        "workspace,job,''",
        "workspace,tap,''",
        "workspace,piece,''",
        "workspace,room,''",
        "workspace,setup,piece room",
        "workspace,measure,room",
        "workspace,concert,piece room setup",
        "workspace,store,piece room setup measure concert",
        "workspace,show,piece room setup store concert job",
        "workspace,inspect,piece room setup store concert",
        "workspace,nodes,piece room setup tap",
        "workspace,playback,piece room setup tap nodes",
        "workspace,offline,piece room setup playback concert store"
    })
    void aSubPackageUsesOnlyThoseBelowIt(String parent, String name, String allowed) {
        String prefix = "cupola." + parent + ".";
        String[] packages = Stream.of((name + " " + allowed).strip().split(" "))
                .map(prefix::concat)
                .toArray(String[]::new);
        noClasses()
                .that()
                .resideInAPackage(prefix + name)
                .should()
                .dependOnClassesThat(resideInAPackage(prefix + ".").and(resideOutsideOfPackages(packages)))
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** These classes are public only for the workspace's other packages. A front end goes through the workspace. */
    @Test
    void theFrontEndsDoNotReachPastTheWorkspace() {
        noClasses()
                .that()
                .resideInAnyPackage("cupola.ui..", "cupola.cli..", "cupola.osc..", "cupola.midi..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(
                        DeviceSupervisor.class,
                        RunningDevice.class,
                        CueBank.class,
                        NetJackLink.class,
                        NetjuceLink.class,
                        AllocationWatch.class,
                        IdentificationSignals.class,
                        ProjectJson.class)
                .check(CLASSES);
    }

    @Test
    void everyPackageIsSmallAndSaysWhatItIsFor() throws IOException {
        Map<String, Long> sizes = CLASSES.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
        for (Map.Entry<String, Long> size : sizes.entrySet()) {
            assertTrue(size.getValue() <= MOST_CLASSES, size + " classes; split it by job");
            String info =
                    Files.readString(Path.of("src/main/java", size.getKey().replace('.', '/'), "package-info.java"));
            assertTrue(info.startsWith("/**") && info.contains("@NullMarked"), size.getKey());
        }
    }

    @Test
    void onlyTheWindowSeesJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("cupola.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    /**
     * Two methods are skipped. An offline stream waits for its pages, but no device ever plays one. A trajectory joins
     * its lanes once, which a cursor has it do when a control thread makes that cursor.
     */
    private static AudioPath callsFrom(String... roots) {
        return new AudioPath(
                SUBTYPES, Set.of("cupola/stream/AudioStream.pageOnDemand", "cupola/scene/Lanes.join"), roots);
    }

    @Test
    void theAudioPathHasNoLocksAndNoOutput() {
        AudioPath path = callsFrom(
                "cupola/engine/Engine.callback",
                "cupola/engine/node/NodeOutput.render",
                "cupola/engine/output/Quantiser.process",
                "cupola/engine/output/OutputDelay.process",
                "cupola/engine/source/LiveInputs.push",
                "cupola/sync/TimecodeReceiver.process",
                "cupola/workspace/tap/OutputRecorder.capture");
        assertEquals(List.of(), path.faults);
        assertTrue(path.reached.containsAll(List.of(
                "cupola/pan/Vbap.pan",
                "cupola/stream/AudioStream.page",
                "cupola/stream/Varispeed.read",
                "cupola/sync/LtcDecoder.take",
                "cupola/engine/Outro.addTo",
                "cupola/mix/Mix.gainOf",
                "cupola/scene/TrajectoryCursor.moveTo",
                "cupola/engine/node/NetJackRenderer.render",
                "cupola/engine/output/Quantiser.dither",
                "cupola/workspace/tap/OutputRecorder.capture",
                "org/jctools/queues/atomic/MpscAtomicArrayQueue.poll")));
    }

    @ParameterizedTest
    @CsvSource({
        "cupola/engine/RenderPlan.prepare,a synchronized method",
        "cupola/workspace/tap/MeterFeed$Tap.read,a synchronized block",
        "cupola/engine/warmup/WarmUpScript.playRound,LockSupport.parkNanos",
        "cupola/format/audio/WaveWriter.write,FileChannel.write"
    })
    void theSearchOfTheAudioPathFindsLocksAndOutputWhereTheyAre(String root, String fault) {
        assertTrue(callsFrom(root).faults.stream().anyMatch(found -> found.contains(fault)));
    }
}
