package memwheel;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.GeneralCodingRules;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import memwheel.fitting.analysis.Analysis;
import memwheel.fitting.analysis.AnalysisFiles;
import memwheel.fitting.fit.StudyFitter;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.spikes.SpikeAnalysis;
import memwheel.io.TableReader;
import memwheel.power.PowerSimulation;
import memwheel.report.fits.FitReport;
import memwheel.running.journal.SessionWriter;
import memwheel.running.journal.StoredSession;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final List<String> GROUND = List.of("files", "circular", "trials");
    private static final List<String> RUNNING = List.of(
            "yaml",
            "rig",
            "scene",
            "experiment",
            "gaze",
            "system",
            "session",
            "display",
            "trigger",
            "sound",
            "journal",
            "calibration");
    private static final List<String> FITTING = List.of("model", "formula", "fit", "study", "analysis", "spikes");
    private static final List<String> JOINING = List.of("io", "quality", "observer", "power", "report");
    private static final List<String> FRONTS = List.of("api", "console", "cli");
    private static final List<String> ORDER = Stream.of(GROUND, RUNNING, FITTING, JOINING, List.of("workflow"), FRONTS)
            .flatMap(List::stream)
            .toList();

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
    void onlyTheDisplayAndSoundUseLwjgl() {
        noClasses()
                .that()
                .resideOutsideOfPackages("memwheel.display..", "memwheel.sound..")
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

    @Test
    void noPackagesUseEachOtherInACircle() {
        SlicesRuleDefinition.slices()
                .matching("memwheel.(**)")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }

    @Test
    void theManualsTableHasEveryPackageAndNoOther() throws IOException {
        Set<String> listed = new HashSet<>();
        Pattern.compile("(?m)^\\|[^|]*\\| `(\\w+)` \\|[^|]*\\|(.*)")
                .matcher(Files.readString(Path.of("docs/architecture.md")))
                .results()
                .forEach(row -> {
                    listed.add("memwheel." + row.group(1));
                    Pattern.compile("`(\\w+)`")
                            .matcher(row.group(2))
                            .results()
                            .forEach(beneath -> listed.add("memwheel." + row.group(1) + "." + beneath.group(1)));
                });
        assertThat(CODE.stream().map(JavaClass::getPackageName).distinct().filter(name -> !name.endsWith(".templates")))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CODE.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    /** Rule 2: a model is reached through the registry, and asked what it is. */
    @Test
    void nothingOutsideModelUsesAParticularModel() {
        noClasses()
                .that()
                .resideOutsideOfPackage("memwheel.model..")
                .should()
                .dependOnClassesThat(
                        resideInAPackage("memwheel.model.*..").and(not(resideInAPackage("memwheel.model.catalog"))))
                .check(CODE);
    }

    /** Rule 2. Prose may mention a model, but no text may be a model's name, a part of one, or one with a parameter. */
    @Test
    void nothingOutsideModelKnowsAModelsName() throws IOException {
        assertThat(List.of(
                        "\"mixture3\"",
                        "x.startsWith(\"tcc\")",
                        "\"-hierarchical\"",
                        "\"binding-via-\" + hub",
                        "\"mlds:tau\""))
                .allMatch(ArchitectureTest::namesAModel);
        try (Stream<Path> tree = Files.walk(Path.of("src/main/java/memwheel"))) {
            for (Path file : tree.filter(Files::isRegularFile)
                    .filter(file -> !file.startsWith("src/main/java/memwheel/model"))
                    .toList()) {
                assertThat(Files.readAllLines(file)).as("%s", file).noneMatch(ArchitectureTest::namesAModel);
            }
        }
    }

    private static boolean namesAModel(String line) {
        return !line.strip().startsWith("*")
                && Pattern.compile("\"([a-z0-9-]{3,})(:\\w+)?\"")
                        .matcher(line)
                        .results()
                        .map(text -> text.group(1))
                        .anyMatch(word -> ModelRegistry.standard().names().stream()
                                .anyMatch(name -> name.equals(word)
                                        || name.startsWith(word.replaceFirst("-?$", "-"))
                                        || (word.startsWith("-") && name.contains(word))));
    }

    /** Rule 5: a front can make a request and read a result, but only a workflow can carry one out. */
    @Test
    void theFrontsReachTheWorkOnlyThroughTheWorkflows() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(FRONTS))
                .should()
                .dependOnClassesThat(belongToAnyOf(
                                StudyFitter.class,
                                Fitter.class,
                                Sampler.class,
                                Analysis.class,
                                AnalysisFiles.class,
                                FitReport.class,
                                SpikeAnalysis.class,
                                PowerSimulation.class,
                                SessionWriter.class,
                                StoredSession.class,
                                TableReader.class)
                        .or(resideInAnyPackage(
                                "memwheel.session..",
                                "memwheel.display..",
                                "memwheel.observer..",
                                "memwheel.io.export..")))
                .check(CODE);
        neverUses(List.of("cli", "console"), List.of("api"));
        neverUses(
                List.of("console"),
                Stream.of(RUNNING, FITTING, JOINING).flatMap(List::stream).toList());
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
