package memwheel;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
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
import memwheel.fitting.analysis.effects.EffectTable;
import memwheel.fitting.analysis.group.GroupStatistics;
import memwheel.fitting.findings.Answer;
import memwheel.fitting.findings.Finding;
import memwheel.fitting.fit.Fit;
import memwheel.fitting.fit.FitResult;
import memwheel.fitting.fit.FitRunner;
import memwheel.fitting.inference.Workers;
import memwheel.fitting.inference.optimising.Fitter;
import memwheel.fitting.inference.regression.MaximumLikelihood;
import memwheel.fitting.inference.regression.MultilevelSampler;
import memwheel.fitting.inference.sampling.Sampler;
import memwheel.fitting.model.catalog.ModelRegistry;
import memwheel.fitting.plan.FitJob;
import memwheel.fitting.plan.FitPlanner;
import memwheel.fitting.plan.FitRequest;
import memwheel.fitting.spikes.SpikeAnalysis;
import memwheel.fitting.statistics.AnovaTypeTest;
import memwheel.fitting.statistics.FactorialAnova;
import memwheel.fitting.statistics.TestResult;
import memwheel.fitting.tables.AnalysisFiles;
import memwheel.io.TableReader;
import memwheel.power.PowerSimulation;
import memwheel.report.fits.FitReport;
import memwheel.running.journal.SessionWriter;
import memwheel.running.journal.StoredSession;
import memwheel.trials.Task;
import org.junit.jupiter.api.Test;

/** Holds the arrows of docs/architecture.md. */
class ArchitectureTest {
    private static final List<String> GROUND = List.of("files", "circular", "trials");
    private static final List<String> RUNNING = under(
            "running",
            "grammar",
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
            "register",
            "calibration");
    private static final List<String> FITTING = under(
            "fitting",
            "model",
            "formula",
            "statistics",
            "inference",
            "plan",
            "fit",
            "analysis",
            "findings",
            "tables",
            "spikes",
            "eyes");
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
                .resideOutsideOfPackages("memwheel.running.display..", "memwheel.running.sound..")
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
        Pattern.compile("(?m)^\\|[^|]*\\| `([a-z.]+)` \\|[^|]*\\|(.*)")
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
                .resideOutsideOfPackage("memwheel.fitting.model..")
                .should()
                .dependOnClassesThat(resideInAPackage("memwheel.fitting.model.*..")
                        .and(not(resideInAPackage("memwheel.fitting.model.catalog"))))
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
                    .filter(file -> !file.startsWith("src/main/java/memwheel/fitting/model"))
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
                        .filter(word -> Task.named(word).isEmpty())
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
                                FitRunner.class,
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
                                "memwheel.running.session..",
                                "memwheel.running.display..",
                                "memwheel.observer..",
                                "memwheel.io.export..")))
                .check(CODE);
        neverUses(List.of("cli", "console"), List.of("api"));
        neverUses(
                List.of("console"),
                Stream.of(RUNNING, FITTING, JOINING).flatMap(List::stream).toList());
    }

    /** Rule 6: a job comes only from the planner, a fit only from the runner, and each method of fitting has one caller. */
    @Test
    void everyFitIsPlannedAndRunByTheSameCode() {
        assertThat(makers(FitJob.class)).containsExactly("JobMaker");
        assertThat(makers(Fit.class)).containsExactly("JobSolver");
        assertThat(makers(FitResult.class)).containsExactly("FitResult", "FitRunner");
        assertThat(makers(MaximumLikelihood.class)).containsExactly("JobSolver");
        assertThat(makers(MultilevelSampler.class)).containsExactly("JobSolver");
        assertThat(makers(FitRequest.class)).containsExactly("FitRequest");
    }

    /** Rule 6: only a workflow, or a simulation in its place, starts the runner, and a fit has one pool of threads. */
    @Test
    void analysisNeverEntersTheRunnerAgain() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        packages(List.of("fitting.analysis", "fitting.findings", "fitting.tables", "report")))
                .should()
                .dependOnClassesThat(belongToAnyOf(FitRunner.class, FitPlanner.class))
                .check(CODE);
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of("fitting", "report", "power")))
                .and()
                .doNotBelongToAnyOf(Workers.class)
                .and()
                .resideOutsideOfPackage("memwheel.fitting.spikes")
                .should()
                .callConstructor(Workers.class, int.class)
                .check(CODE);
    }

    /** Rule 7: what renders results can read a test, but can make no test, fit, ranking or finding. */
    @Test
    void onlyStatisticsMakeTables() {
        String[] renderers = packages(List.of("report", "fitting.tables", "cli", "console"));
        noClasses()
                .that()
                .resideInAnyPackage(renderers)
                .should()
                .dependOnClassesThat(resideInAnyPackage(
                                "org.apache.commons.math3..",
                                "org.apache.commons.numbers..",
                                "memwheel.fitting.inference.*..")
                        .or(belongToAnyOf(AnovaTypeTest.class)))
                .check(CODE);
        List<Class<?>> tables = List.of(
                TestResult.class,
                FactorialAnova.class,
                EffectTable.class,
                Finding.class,
                Answer.class,
                Analysis.class,
                GroupStatistics.class);
        noClasses()
                .that()
                .resideInAnyPackage(renderers)
                .should()
                .callCodeUnitWhere(DescribedPredicate.describe(
                        "it makes a table",
                        (JavaCall<?> call) -> tables.stream().anyMatch(call.getTargetOwner()::isEquivalentTo)
                                && call.getTarget()
                                        .resolveMember()
                                        .filter(made -> made.isConstructor()
                                                || made.getModifiers().contains(JavaModifier.STATIC))
                                        .isPresent()))
                .check(CODE);
    }

    /** The classes that call a constructor of this one. */
    private static List<String> makers(Class<?> made) {
        return CODE.get(made).getConstructorCallsToSelf().stream()
                .map(call -> call.getOriginOwner().getName().replaceAll(".*\\.|\\$.*", ""))
                .distinct()
                .sorted()
                .toList();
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

    private static List<String> under(String folder, String... names) {
        return Stream.of(names).map(name -> folder + "." + name).toList();
    }
}
