package memwheel.report.fits;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import memwheel.testing.Cli;
import memwheel.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The sentences and tables of a fit say whom they are about, and claim no more than the data support. */
class WordingOfFindingsTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);
    private final List<String> rows = new ArrayList<>(List.of("id,set_size,cue_side,error"));

    /** R's cor.test gives the interval −0.3116 to 0.3116 for an r of 0 in 40 pairs. */
    @Test
    void fortyTrialsCannotShowIndependence() throws IOException {
        rows.set(0, "target_color,response_color,target_orientation,response_orientation");
        for (int i = 0; i < 40; i++) {
            rows.add("0," + (i % 2 == 0 ? 0.1 : -0.4) + ",0," + (i % 4 < 2 ? 0.2 : -0.5));
        }
        assertThat(fit("--model", "mixture2").out())
                .contains("show no reliable correlation", "r = 0.00 (95% interval −0.31 to 0.31 over 40 trials)");
    }

    @Test
    void aBindingAccountIsNotCalledBestWhenAnotherModelBeatsIt() {
        Path table = folder.resolve("simulated.csv");
        Cli.ok(
                "simulate",
                "dual-report-location-cue",
                "--model",
                "joint2:p_tt=0.6,p_tu=0,p_ut=0,p_uu=0.4",
                "--participants",
                1,
                "--out",
                table);
        Cli fit = Cli.ok(
                "fit",
                table,
                "--model",
                "joint2,binding-via-location,binding-via-color",
                "--no-intervals",
                "--no-report",
                "--out",
                folder.resolve("fit"));
        assertThat(fit.out())
                .contains("Of the binding accounts, binding via", "Among all the models, joint2 has the lowest AIC");
    }

    @Test
    void aComparisonOfSomeParticipantsSaysWhom() throws IOException {
        for (int id = 1; id <= 3; id++) {
            add(id, 2, "left", 40, 0.3);
            add(id, 4, "left", 40, 0.5);
        }
        add(4, 2, "left", 40, 0.3);
        add(4, 4, "left", 2, 0.5);
        assertThat(fit("--model", "mixture2,neural,slots").out())
                .contains(
                        "Over 240 trials from 3 of the 4 participants",
                        "Over 42 trials from participant 4",
                        "All trials (3 of the 4 participants)",
                        "All trials (42 trials from participant 4)",
                        "mixture2 (set size 4), n = 3:");
    }

    @Test
    void onlyThoseWhoWereFittedAreCounted() throws IOException {
        add(1, 2, "left", 40, 0.3);
        add(2, 2, "left", 2, 0.3);
        assertThat(fit("--model", "mixture2").out()).contains("was fitted to 1 of the 2 participants.");
    }

    @Test
    void aMedianAmongEstimatesOnABoundIsMarked() throws IOException {
        add(1, 2, "left", 40, 0.3);
        add(2, 2, "left", 40, 0.3);
        add(3, 2, "left", 40, 0);
        assertThat(fit("--model", "mixture2").out())
                .containsPattern("kappa \\d\\d\\.\\d\\*, p_guess [^*]+\\* includes an estimate on a bound");
    }

    @Test
    void trialsWithNoLevelAreCounted() throws IOException {
        add(1, 2, "left", 40, 0.3);
        add(1, 2, "", 35, 0.3);
        assertThat(fit("--model", "mixture2", "--by", "cue_side").err()).contains("cue_side is empty in 35 trials");
    }

    @Test
    void theMethodsNameThePriors() throws IOException {
        Path table = folder.resolve("simulated.csv");
        Cli.ok("simulate", "binding-clinical", "--model", "binding", "--participants", 1, "--out", table);
        Cli.ok(
                "fit",
                table,
                "--model",
                "binding,neural",
                "--priors",
                "clinical",
                "--no-intervals",
                "--out",
                folder.resolve("fit"));
        assertThat(Files.readString(folder.resolve("fit/report.html")))
                .contains("For binding we maximised the likelihood times a Gamma(shape 2, scale 8) prior");
    }

    @Test
    void modelsThatTheDesignMakesTheSameCountAsOne() throws IOException {
        add(1, 1, "left", 60, 0.3);
        add(2, 1, "left", 60, 0.5);
        assertThat(fit("--model", "mixture2,mixture3").out())
                .contains(
                        "There is nothing to compare",
                        "mixture2 and mixture3 are the same model",
                        "mixture2 = mixture3")
                .doesNotContain("cannot tell");
    }

    @Test
    void realDualReportsShowTheirFinding() throws IOException {
        Path data = Shared.file("data/cooper2020-dual-report.csv");
        assertThat(Cli.ok("fit", data, "--no-intervals", "--no-report", "--out", folder)
                        .out())
                .contains(
                        "The joint2 model fits best",
                        "joint2 leads mixture3 by 6.7",
                        "joint2 and joint3 are the same model");
        assertThat(Files.readAllLines(folder.resolve("comparisons.csv")))
                .filteredOn(row -> row.contains(",joint3,joint2,"))
                .hasSize(27)
                .allMatch(row -> row.endsWith(",joint2"));
    }

    private void add(int id, int setSize, String side, int trials, double sdRadians) {
        for (int i = 0; i < trials; i++) {
            rows.add(id + "," + setSize + "," + side + "," + sdRadians * random.nextGaussian());
        }
    }

    private Cli fit(String... flags) throws IOException {
        Path table = Files.write(folder.resolve("trials.csv"), rows);
        return Cli.ok(Stream.concat(
                        Stream.of(
                                "fit",
                                table,
                                "--units",
                                "radians",
                                "--no-intervals",
                                "--no-report",
                                "--out",
                                folder.resolve("fit")),
                        Stream.of(flags))
                .toArray());
    }
}
