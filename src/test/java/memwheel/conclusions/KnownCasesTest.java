package memwheel.conclusions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import memwheel.fitting.analysis.group.Correlation;
import memwheel.fitting.analysis.group.Variable;
import memwheel.testing.Cli;
import memwheel.testing.Csv;
import memwheel.testing.Shared;
import memwheel.trials.Labels;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data from which a wrong conclusion is easily drawn. The numbers are those of the rows in the README beside the data. */
class KnownCasesTest {
    @TempDir
    Path folder;

    /** Of mixture2, unless the flags name a model. */
    private Object[] command(Path table, String... flags) {
        return Stream.of(
                        Stream.of("fit", table, "--no-intervals", "--no-report", "--out", folder.resolve("out")),
                        Stream.of("--model", "mixture2")
                                .filter(any -> !List.of(flags).contains("--model")),
                        Stream.of(flags))
                .flatMap(words -> words)
                .toArray();
    }

    private static Path known(String name) {
        return Shared.file("data/conclusions/" + name + ".csv");
    }

    private static Path real(String name) {
        return Shared.file("data/" + name + ".csv");
    }

    private Cli fit(Path table, String... flags) {
        return Cli.ok(command(table, flags));
    }

    private Csv file(String name) throws IOException {
        return Csv.read(folder.resolve("out/" + name + ".csv"));
    }

    private Csv effect(String quantity, String term) throws IOException {
        return file("findings").where("quantity", quantity).where("term", term);
    }

    private String said(String quantity, String term, String column) throws IOException {
        assertThat(effect(quantity, term).rows()).hasSize(1);
        return effect(quantity, term).rows().get(0).get(column);
    }

    /** Those on parameters, as {@code quantity:term}. */
    private List<String> found() throws IOException {
        return file("findings").where("kind", "effect").where("verdict", "yes").rows().stream()
                .filter(row -> !row.get("model").isEmpty())
                .map(row -> row.get("quantity") + ":" + row.get("term"))
                .toList();
    }

    @Test
    void row1AParameterThatIsNotNamedKeepsItsOwnEffect() throws IOException {
        fit(known("guess-only"), "--formula", "kappa ~ cond");
        assertThat(found()).containsExactly("p_guess:cond");
        assertThat(effect("kappa", "cond").number("p")).isCloseTo(0.15, within(0.01));
        assertThat(file("findings").rows().get(0).get("quantity")).isEqualTo("mean_absolute_error");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--formula=kappa + p_guess ~ factor(cue_type)",
                "--formula=kappa + p_guess ~ cue_type",
                "--by=cue_type,set_size"
            })
    void rows2To4SetSizeIsNotTakenForTheCue(String flag) throws IOException {
        fit(known("uneven-set-sizes"), flag);
        assertThat(found()).containsExactly("p_guess:set_size");
        assertThat(said("p_guess", "cue_type", "verdict")).isEqualTo("unclear");
        assertThat(said("p_guess", "cue_type", "estimate"))
                .as("three levels have no one size, as a slope would")
                .isEmpty();
        assertThat(said("mean_absolute_error", "cue_type:set_size", "sentence"))
                .contains("cannot be tested", "cue_type -1 and set_size 1");
    }

    @Test
    void row5ATestDoesNotDependOnItsCoding() throws IOException {
        fit(known("no-interaction"), "--formula", "kappa ~ cuing * delay");
        double p = effect("kappa", "cuing:delay").number("p");
        for (String terms : List.of("0 + cuing:delay", "cuing + cuing:delay", "cuing:delay")) {
            fit(known("no-interaction"), "--formula", "kappa ~ " + terms);
            assertThat(found()).containsExactly("kappa:cuing");
            assertThat(effect("kappa", "cuing:delay").number("p")).isCloseTo(p, within(0.002));
            assertThat(file("group_means").where("quantity", "kappa").rows()).hasSize(4);
        }
    }

    @Test
    void row6AnEmptyCellLeavesTheOthers() throws IOException {
        fit(known("empty-cell"), "--formula", "kappa ~ 0 + cuing:delay");
        assertThat(file("group_means").where("quantity", "kappa").rows().stream()
                        .mapToDouble(row -> Math.log(Double.parseDouble(row.get("median"))))
                        .toArray())
                .containsExactly(new double[] {Math.log(12), Math.log(12), Math.log(6)}, within(0.25));
        assertThat(said("kappa", "cuing:delay", "verdict")).isEqualTo("untestable");
    }

    @Test
    void rows7And25TheBestModelSpeaksAndEachShareForItself() throws IOException {
        fit(known("swaps-only"), "--model", "mixture2,mixture3", "--by", "validity,delay");
        assertThat(found()).containsExactly("p_swap:validity");
        fit(known("swaps-only"), "--model", "mixture3", "--formula", "kappa + p_guess + p_swap ~ validity");
        assertThat(found()).containsExactly("p_swap:validity");
    }

    @Test
    void row8AColumnCalledCueOrTaskSplitsTheFits() throws IOException {
        Path asTask = Files.writeString(
                folder.resolve("task.csv"),
                Files.readString(known("cue-column")).replace("id,cue,", "id,task,"));
        fit(asTask, "--model", "mixture3", "--by", "task");
        assertThat(file("fits").rows()).hasSize(16);
        fit(known("cue-column"), "--model", "mixture3", "--by", "cue", "--contrast", "cue: invalid - valid");
        assertThat(file("contrasts").where("parameter", "p_swap").rows())
                .singleElement()
                .matches(row -> Double.parseDouble(row.get("estimate")) > 0);
        fit(known("cue-column"), "--model", "mixture3", "--formula", ". ~ cue", "--levels", "cue=invalid,valid");
        assertThat(effect("p_swap", "source_cue").number("estimate")).isNegative();
        assertThat(Cli.refused(command(known("cue-column"), "--by", "cue", "--ignore", "cue")))
                .contains("give only one");
        fit(known("cue-column"), "--model", "mixture3", "--ignore", "cue");
        assertThat(file("fits").rows()).hasSize(8);
        fit(
                known("cue-column"),
                "--model",
                "mixture2",
                "--formula",
                "kappa ~ cue + (1 | id)",
                "--prior",
                "kappa:cue ~ normal(1, 0.001)",
                "--draws",
                "100");
        assertThat(Math.abs(effect("kappa", "source_cue").number("estimate"))).isCloseTo(Math.sqrt(2), within(0.01));
        assertThat(Cli.refused(command(known("guess-only"), "--by", "cue"))).contains("no trial has a value of it");
    }

    @Test
    void row9PrecisionFallsInChangeDetection() throws IOException {
        Cli fit = fit(real("lin2022-change-detection"));
        assertThat(fit.out())
                .containsPattern("set size 1\\): kappa (59|60)\\.")
                .containsPattern("set size 6\\): kappa [78]\\.");
        assertThat(file("group_tests")
                        .where("quantity", "kappa")
                        .where("test", "paired_t")
                        .rows())
                .isNotEmpty()
                .noneMatch(row -> Double.parseDouble(row.get("effect")) > 0 && Double.parseDouble(row.get("p")) < 0.05);
    }

    @Test
    void row10FewPeopleAndManyLevelsShowNothing() throws IOException {
        fit(known("few-people"), "--formula", "kappa ~ cond");
        assertThat(found()).isEmpty();
    }

    @Test
    void row11ThePriorOfABiasIsOnItsOwnScale() throws IOException {
        fit(
                known("small-bias"),
                "--model",
                "mixture2+bias",
                "--formula",
                "bias ~ cond + (cond || id)",
                "--draws",
                "300");
        assertThat(effect("bias", "cond").number("bf10")).isBetween(4.0, 15.0);
    }

    @Test
    void row12ModelsAreSplitAlike() throws IOException {
        fit(real("oberauer2017"), "--where", "id<=6", "--model", "imm,mixture3");
        assertThat(effect("aic", "imm").number("estimate")).isCloseTo(4.3, within(0.1));
    }

    @Test
    void row13TheChargeForAParameterIsNoEvidence() throws IOException {
        InventedStudy study = new InventedStudy(1);
        study.people("p", 12, 0.5).forEach(person -> study.report(person, "cond=a", 150, person.mixture(8, 0.2, 0)));
        assertThat(fit(Files.writeString(folder.resolve("none.csv"), study.csv()), "--model", "mixture2,mixture3")
                        .out())
                .contains("The data do not need swaps")
                .doesNotContain("BF₁₀");
        assertThat(file("group_comparisons").rows())
                .isNotEmpty()
                .allMatch(row -> row.get("bf10").isEmpty());
    }

    @Test
    void row14ClonesAreNotReliablyDifferent() throws IOException {
        fit(known("clones"), "--correlate", "mixture2:p_guess,age", "--reliability", "20");
        assertThat(file("correlations").number("reliability_x")).isCloseTo(0, within(0.25));
    }

    @Test
    void row15APersonCountsOnceOverTheirFeatures() {
        Random random = new Random(1);
        List<Variable> variables = new ArrayList<>();
        for (String name : List.of("x", "y")) {
            for (String feature : List.of("color", "shape")) {
                variables.add(Variable.of(
                        "",
                        name,
                        Labels.NONE.with("feature", feature),
                        IntStream.range(0, 14)
                                .boxed()
                                .collect(Collectors.toMap(String::valueOf, id -> id + random.nextDouble()))));
            }
        }
        assertThat(Correlation.pooled(Correlation.among(List.of("x", "y"), variables)))
                .singleElement()
                .satisfies(pooled -> {
                    assertThat(pooled.evidence().n()).isEqualTo(14);
                    assertThat(pooled.evidence().effect()).isGreaterThan(0.99);
                });
    }

    @Test
    void row16AFindingThatTurnsOnGuessersGivesBoth() throws IOException {
        fit(known("three-guessers"), "--by", "group,retro_cue");
        assertThat(said("mean_absolute_error", "group", "sentence"))
                .containsPattern("no clear effect.*p = \\.2.*without the sessions that are not usable.*p < \\.001");
        assertThat(said("mean_absolute_error", "retro_cue", "sentence")).doesNotContain("usable");
        assertThat(said("tests", "", "sentence"))
                .contains("9 tests", "group between participants", "retro_cue within participants", "2 survive Holm's");
    }

    @Test
    void row17ReusedIdsAreRefusedAndBothCuresWork() throws IOException {
        assertThat(Cli.refused(command(known("ids-reused"), "--formula", "kappa ~ group")))
                .contains("an id of their own", "--column condition=group");
        assertThat(fit(known("ids-reused"), "--column", "condition=group", "--by", "condition")
                        .out())
                .contains("condition within participants");
        Path own = Files.writeString(
                folder.resolve("own.csv"),
                Files.readString(known("ids-reused")).replaceAll("(?m)^(\\d+),(\\w+)", "$2-$1,$2"));
        assertThat(fit(own, "--formula", "kappa ~ group").out())
                .contains("8 participants", "group between participants");
    }

    @Test
    void row18NoBoundOrIdleParameterDecidesASummary() throws IOException {
        assertThat(fit(real("bays2009"), "--model", "binding").out()).contains("kappa_cue undetermined");
        fit(real("bays2009"), "--model", "mixture3", "--formula", "p_swap ~ set_size");
        assertThat(file("cells")
                        .where("set_size", "1")
                        .where("parameter", "p_swap")
                        .rows())
                .allMatch(row -> Double.parseDouble(row.get("estimate")) == 0);
        assertThat(file("cells")
                        .where("set_size", "6")
                        .where("parameter", "p_swap")
                        .rows())
                .hasSize(12);
    }

    @Test
    void row19ASmallSlopeKeepsItsDigits() {
        assertThat(fit(real("bays2009"), "--formula", "p_guess ~ linear(duration)", "--ignore", "set_size")
                        .out())
                .containsPattern("p_guess +linear\\(duration\\) +\\w+ +−?0\\.000[1-9]\\d\\d");
    }

    /** Row 20 is LevelOrderTest's. */
    @Test
    void rows21And23AFormulaIsToldWhatItLeavesOutInWhoseDegrees() {
        String said = fit(real("loaiza2018"), "--formula", "kappa ~ retro_cue").out();
        assertThat(said).contains("Reports have a bias that depends on the target's value");
        assertThat(said.lines().filter(line -> line.contains("°")))
                .isNotEmpty()
                .allMatch(line -> line.contains("of the full circle"));
        assertThat(fit(real("tomic2024-memory"), "--where", "id<=5")
                        .out()
                        .lines()
                        .filter(line -> line.contains("°")))
                .isNotEmpty()
                .allMatch(line -> line.contains("of the full circle"));
    }

    @Test
    void rows22And26ADualReportSaysAmongWhatAndSpeaksOfItsDelay() throws IOException {
        Path table = folder.resolve("dual.csv");
        Cli.ok(
                "simulate",
                "dual-report-location-cue",
                "--model",
                "binding-via-location",
                "--participants",
                1,
                "--out",
                table);
        Cli fit = fit(table, "--model", "mixture3,binding-via-location,binding-via-color");
        assertThat(fit.out())
                .contains(
                        "Of the binding accounts, binding via location fits best",
                        "The best of the other models is mixture3");
        assertThat(said("decoding_sd", "delay", "sentence")).contains("χ²(4)", "° for color", "with delay long");
        assertThat(effect("gamma", "delay").rows()).isEmpty();
    }

    @Test
    void row24PowerAsksHowPeopleDiffer() {
        assertThat(Cli.refused(
                        "power",
                        "dual-report-orientation-cue",
                        "--model",
                        "mixture2",
                        "--effect",
                        "kappa:delay=0.3",
                        "--participants",
                        8,
                        "--out",
                        folder))
                .contains("--spread kappa=0.4");
    }
}
