package memwheel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final List<String> GROUND = List.of("files", "circular", "trials");
    private static final List<String> RUNNING = List.of(
            "yaml", "rig", "scene", "experiment", "gaze", "session", "display", "trigger", "journal", "calibration");
    private static final List<String> FITTING = List.of("model", "fit", "study", "analysis", "spikes");
    private static final List<String> JOINING = List.of("io", "observer", "report", "api", "cli");
    private static final List<String> ORDER =
            Stream.of(GROUND, RUNNING, FITTING, JOINING).flatMap(List::stream).toList();

    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("memwheel");

    @Test
    void everyClassIsInAListedPackage() {
        classes().should().resideInAnyPackage(packages(ORDER)).check(CODE);
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        for (int i = 1; i < ORDER.size(); i++) {
            neverUses(ORDER.subList(0, i), ORDER.subList(i, ORDER.size()));
        }
    }

    @Test
    void fittingNeverUsesRunning() {
        neverUses(FITTING, RUNNING);
    }

    @Test
    void onlyTheDisplayUsesOpenGl() {
        noClasses()
                .that()
                .resideOutsideOfPackage("memwheel.display..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.lwjgl..")
                .check(CODE);
    }

    @Test
    void onlyTheCommandLinePrints() {
        noClasses()
                .that()
                .resideOutsideOfPackage("memwheel.cli..")
                .should(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
                .check(CODE);
    }

    private static void neverUses(List<String> users, List<String> used) {
        noClasses()
                .that()
                .resideInAnyPackage(packages(users))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(used))
                .allowEmptyShould(true)
                .check(CODE);
    }

    private static String[] packages(List<String> names) {
        return names.stream().map(name -> "memwheel." + name + "..").toArray(String[]::new);
    }
}
