package cupola;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("cupola");
    private static final String MODELS = "geometry scene layout mix edit";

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
        "device,''",
        "net,dsp",
        "engine,dsp pan stream format.audio " + MODELS,
        "osc,workspace dsp net " + MODELS,
        "workspace,format dsp pan stream engine device net " + MODELS,
        "cli,workspace osc format device net pan " + MODELS,
        "ui,workspace osc format.layout device pan " + MODELS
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

    @Test
    void theAudioPathHasNoLocksAndNoOutput() {
        noClasses()
                .that()
                .resideInAnyPackage("cupola.engine..", "cupola.dsp", "cupola.pan")
                .and()
                .doNotHaveSimpleName("WarmUp")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.util.concurrent.locks", "java.nio.channels", "java.util.logging")
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .accessField(System.class, "err")
                .check(CLASSES);
    }
}
